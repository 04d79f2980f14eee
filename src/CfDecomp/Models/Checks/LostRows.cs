namespace CfDecomp;

/// <summary>Points to imputation when leaving out incomplete rows may well change a gap.</summary>
internal static class LostRows
{
    private const double Many = 0.1;
    private const double Unequal = 0.05;

    // Fewer rows than this make a group's share lost a matter of chance.
    private const int Several = 10;

    public static void Advise(CfData given, CfModel model, Feedback feedback)
    {
        // A panel keeps rows with blanks, and cells are not people.
        if (model.Frame.Waves is not null || model.Spec.PersonYears is not null || given.RowCount == model.RowCount)
        {
            return;
        }
        int[] all = Rows.All(given.RowCount);
        int Lost(int[] rows) => rows.Length - given.RowsWith(model.Frame.Used, rows).Length;
        var group = model.Group is null ? null : given.Column(model.Group);
        (string Level, double Share)[] byGroup = group is null
            ? []
            :
            [
                .. given
                    .RowsWith([group.Name], all)
                    .GroupBy(
                        row => group.Values[row],
                        (value, rows) => (group.Label(value), (double)Lost([.. rows]) / rows.Count())
                    ),
            ];
        bool isUnequal = byGroup.Length > 0 && byGroup.Max(own => own.Share) - byGroup.Min(own => own.Share) >= Unequal;
        if (Lost(all) >= Several && (isUnequal || Lost(all) >= Many * all.Length))
        {
            string shares = isUnequal
                ? Text.List(byGroup.Select(own => $"{Text.Percent(own.Share, 0)} of {Text.Quote(own.Level)}"), 12)
                : Text.Percent((double)Lost(all) / all.Length, 0);
            feedback.Warn(
                $"The rows left out for missing values are {(isUnequal ? "unequal by group" : "many")} ({shares}), "
                    + "which can bias the result. Fill them with New-CfImputation before New-CfModel."
            );
        }
    }
}
