namespace CfDecomp;

/// <summary>One or several results as one HTML page for a reader who was not there.</summary>
internal sealed class Report
{
    private const int MostFindings = 12;

    private readonly CfResult _result;
    private readonly ResultData _data;
    private readonly ResultData _labelled;
    private readonly HtmlPage _page;

    private Report(CfResult result, HtmlPage page) =>
        (_result, _data, _labelled, _page) = (result, result.Data, Labelled(result.Data), page);

    private bool IsWeighting => _data.Settings.Estimator == nameof(CfEstimator.Weighting);

    public static string Of(IReadOnlyList<CfResult> results, string? title)
    {
        ResultData[] labelled = [.. results.Select(result => Labelled(result.Data))];
        var page = new HtmlPage(title ?? Title(labelled));
        if (results is [var only])
        {
            new Report(only, page).AddSections();
            return page.ToString();
        }
        // A grid of effects has no one estimate to set beside another.
        if (!results.Any(Plots.IsGrid))
        {
            AddComparison(page, labelled);
        }
        foreach (var (result, heading) in results.Zip(ReportComparison.Headings(labelled)))
        {
            page.Chapter(heading, new Report(result, page).AddSections);
        }
        return page.ToString();
    }

    private static string Title(ResultData[] results) =>
        results.Select(data => KindView.Of(data).Title).Distinct().ToArray() is [var shared]
            ? shared
            : Text.Count(results.Length, "analysis", "analyses");

    /// <summary>A copy for titles, sentences and tables, with variable labels in place of names.</summary>
    private static ResultData Labelled(ResultData data)
    {
        string? Label(string? column) => column is null ? null : data.LabelOf(column);
        var model = data.Model;
        return data with
        {
            Model = model with
            {
                Outcome = data.LabelOf(model.Outcome),
                Group = Label(model.Group),
                Time = Label(model.Time),
                Variables = Array.ConvertAll(model.Variables, own => own with { Name = data.LabelOf(own.Name) }),
            },
            Estimates = Array.ConvertAll(data.Estimates, row => row with { Mediator = Label(row.Mediator) }),
            By = Label(data.By),
            Labels = null,
        };
    }

    private static void AddComparison(HtmlPage page, ResultData[] results)
    {
        page.Add("h2", "Comparison");
        foreach (var (caption, table) in ReportComparison.Tables(results))
        {
            page.Add("h3", caption);
            page.Add(table);
        }
        string[] levels =
        [
            .. results
                .Where(data => data.Estimates.Any(row => row.Lower is not null))
                .Select(data => $"{Text.Short(100 * data.Settings.Confidence)}%")
                .Distinct(),
        ];
        page.Add(
            "p",
            (
                levels.Length == 0
                    ? ""
                    : $"In brackets are {string.Join(" or ", levels)} intervals; their overlap is no test of a difference. "
            ) + "Each result's warnings and methods are in its own part below.",
            "note"
        );
        var shared = results
            .Select(data => data.Estimates.Select(row => row.Summary))
            .Aggregate((these, those) => these.Intersect(those));
        foreach (string summary in shared.Distinct())
        {
            try
            {
                page.Add(Plots.Make([.. results.Select(data => new CfResult(data))], CfPlotKind.Forest, new(summary)));
            }
            catch (CfException unlike)
            {
                page.Add("p", $"There is no figure of {Text.Quote(summary)}. {unlike.Message}", "note");
            }
        }
    }

    private void AddSections()
    {
        AddFindings();
        AddEstimates();
        AddLifeTables();
        AddMethods();
        AddDiagnostics();
        AddModels();
        AddAssumptions();
        AddSettings();
    }

    private void AddMethods()
    {
        var (paragraph, references) = MethodsParagraph.Of(_data);
        _page.Add("h2", "Methods");
        _page.Add("p", paragraph);
        _page.Add(
            "p",
            "To use this in a manuscript, add where the data come from, how they were selected and prepared, and why "
                + "these covariates were chosen.",
            "note"
        );
        _page.Add("h3", "References");
        Array.ForEach(references, reference => _page.Add("p", reference, "note"));
    }

    private void AddFindings()
    {
        if (Wording.Name(_labelled) is { } name)
        {
            _page.Add("p", $"Name: {name}.", "note");
        }
        _page.Add(
            "p",
            $"{Wording.Size(_data.Data, _data.Model)}{(_data.Data.Source is null ? "" : $". Source: {_data.Data.Source}")}.",
            "note"
        );
        if (Wording.GroupSizes(_data) is { } sizes)
        {
            _page.Add("p", $"{sizes}.", "note");
        }
        _page.Add("h2", "Finding");
        Findings.Of(_labelled).Take(MostFindings).ToList().ForEach(finding => _page.Add("p", finding, "finding"));
        _page.Add("p", "These figures are causal only under the assumptions given below.", "note");
        _result.Warnings.ToList().ForEach(warning => _page.Add("p", $"Warning: {warning}", "warning"));

        // Failed checks are among the warnings.
        foreach (
            string note in CheckNotes.Of(
                _data,
                _result.Diagnostics.Where(check => check.Verdict == CfDiagnostic.Caution)
            )
        )
        {
            _page.Add("p", note, "note");
        }
    }

    private void AddEstimates()
    {
        _page.Add("h2", "Estimates");
        _page.Add("p", Wording.Intervals(_result), "note");
        foreach (var summary in ResultTables.Of(_labelled).GroupBy(panel => panel.Summary))
        {
            _page.Add("h3", $"{summary.First().Title}, by {summary.First().Method}");
            foreach (var panel in summary)
            {
                _page.Add("p", Wording.Change(_data, panel.Scenario), "note");
                Array.ForEach(panel.Tables, _page.Add);
            }
            AddPlots(
                new(summary.Key),
                CfPlotKind.Gap,
                CfPlotKind.Mediator,
                CfPlotKind.Trajectory,
                CfPlotKind.Sensitivity
            );
        }
    }

    private void AddLifeTables()
    {
        if (_data.LifeTables is not [var first, ..])
        {
            return;
        }
        _page.Add("h2", "Life tables");
        AddPlots(new(), CfPlotKind.DeathDistribution, CfPlotKind.Survival);
        foreach (
            var (summary, rows) in _data.LifeTables.Where(own => own == first || own.Rows[0].HealthyShare is not null)
        )
        {
            foreach (var table in rows.GroupBy(row => (row.Group, row.Scenario)))
            {
                string title = $"{table.Key.Group ?? "All"}: {Plots.WorldName(_data, table.Key.Scenario!)}";
                _page.Fold(summary == first.Summary ? title : $"{title} ({summary})", () =>
                    _page.Add(LifeTableView.Of([.. table]))
                );
            }
        }
    }

    private void AddDiagnostics()
    {
        Table Listed(IEnumerable<CfDiagnostic> checks) =>
            new(
                ["Verdict", "Check", "Of", "Finding"],
                [
                    .. checks.Select(check =>
                        (TableCell[])
                            [
                                check.Verdict,
                                check.Check,
                                string.Join(
                                    ", ",
                                    new[]
                                    {
                                        check.Variable,
                                        check.Group,
                                        CheckNotes.When(_data, check),
                                    }.OfType<string>()
                                ),
                                $"{check.Finding} {check.Remedy}".Trim(),
                            ]
                    ),
                ],
                4
            );
        _page.Add("h2", "Diagnostics");
        var passed = _result.Diagnostics.ToLookup(check => check.Verdict == CfDiagnostic.Pass);
        if (passed[false].Any())
        {
            _page.Add(Listed(passed[false].OrderBy(check => check.Verdict != CfDiagnostic.Fail)));
        }
        _page.Fold(
            $"{Text.Count(passed[true].Count())} of {Text.Count(_result.Diagnostics.Count(), "check")} passed",
            () => _page.Add(Listed(passed[true]))
        );
        foreach (string variable in _data.Distributions.Select(histogram => histogram.Variable).Distinct())
        {
            AddPlots(new(Variable: variable), CfPlotKind.Distribution);
        }
        foreach (string variable in (_data.Overlaps ?? []).Select(bins => bins.Variable).Distinct())
        {
            AddPlots(new(Variable: variable), CfPlotKind.Overlap);
        }
        AddPlots(new(), CfPlotKind.MonteCarlo, CfPlotKind.Bootstrap);
    }

    private void AddModels()
    {
        _page.Add("h2", "Models");
        if (_data.Labels is [_, ..] labels)
        {
            _page.Add(
                new Table(["Column", "Label"], [.. labels.Select(own => (TableCell[])[own.Column, own.Label])], 2)
            );
        }
        foreach (string formula in _data.Settings.Propensities ?? [])
        {
            _page.Add("h3", $"Propensity: {formula}");
            _page.Add("p", "Its density at a row's observed value is the denominator of that row's weight.", "note");
        }
        if (Wording.Standardized(_data) is { } terms)
        {
            _page.Add("h3", $"Standardization: {terms}");
            _page.Add("p", "A logit model of the group on these terms weights every summary, and no fit.", "note");
        }

        // Weighting takes all but the mediators as they were observed.
        foreach (var variable in _data.Model.Variables.Where(own => !IsWeighting || own.Role == nameof(Role.Mediator)))
        {
            _page.Add("h3", $"{variable.Role}: {variable.Formula}");
            _page.Add("p", Wording.Distribution(variable, _data.Model.Time), "note");
            foreach (
                var fit in _data.Coefficients.Where(row => row.Response == variable.Name).GroupBy(row => row.Group)
            )
            {
                _page.Fold($"Coefficients{(fit.Key is null ? "" : $" for {fit.Key}")}", () =>
                    _page.Add(
                        new Table(
                            ["Term", "Estimate", "Standard error", "95% interval"],
                            [
                                .. fit.Select(row =>
                                    (TableCell[])
                                        [
                                            row.Term,
                                            row.Estimate is null ? "dropped" : CfDisplay.Number(row.Estimate),
                                            CfDisplay.Number(row.StandardError),
                                            row.Lower is null
                                                ? ""
                                                : $"{CfDisplay.Number(row.Lower)} to {CfDisplay.Number(row.Upper)}",
                                        ]
                                ),
                            ]
                        )
                    )
                );
            }
        }
    }

    private void AddAssumptions()
    {
        _page.Add("h2", "Assumptions");
        _page.Add(
            "p",
            $"Exchangeability. The {(IsWeighting ? "propensity models" : "models")} include every common cause of the "
                + $"changed variables and {_labelled.Model.Outcome}. "
                + "No check can confirm this; a cause that was left out biases the counterfactual."
                + KindView.Of(_data).ExchangeabilityNote
        );
        _page.Add(
            "p",
            "Positivity. The values that the scenario gives people also occur among people like them. "
                + (
                    IsWeighting
                        ? "Where they do not, no weights can stand for the scenario. "
                        : "Where they do not, the result rests on the form of the model. "
                )
                + "The common support check looks at one covariate at a time."
        );
        _page.Add(
            "p",
            "Consistency. A given value has the same effect however it comes about. "
                + "If the way matters, as between never smoking and quitting, the result describes a thought "
                + "experiment and not a policy."
        );
        _page.Add(
            "p",
            $"{RightForm()}, and rows or waves that are missing must be missing at random given the modelled variables."
        );
        if (Wording.Standardized(_data) is { } terms)
        {
            _page.Add(
                "p",
                $"Standardization. The model of the group on {terms} must have the right form, whatever the estimator, "
                    + "and every group must have people like those of the standard population."
            );
        }
    }

    private string RightForm() =>
        _data.Settings.Estimator switch
        {
            nameof(CfEstimator.Weighting) =>
                "No model of the outcome is used. The propensity models and those of any equalized mediators must have "
                    + "the right form",
            nameof(CfEstimator.DoublyRobust) =>
                "Either the outcome's model or the propensity models must have the right form. So must, in any case, "
                    + "the models of equalized mediators and of variables between a changed one and the outcome",
            _ => "The models must also have the right form",
        };

    private void AddSettings()
    {
        _page.Add("h2", "Reproducing this result");
        _page.Add("p", $"With CfDecomp {_data.ModuleVersion} and the same table in $data:");
        _page.Add("pre", Recipe.Of(_data));
        _page.Add("p", $"SHA-256 fingerprint of the columns used: {_data.Data.Fingerprint}", "note");
    }

    private void AddPlots(PlotChoice choice, params CfPlotKind[] kinds) =>
        kinds.Select(kind => Plots.TryDraw(_result, kind, choice)).OfType<Chart>().ToList().ForEach(_page.Add);
}
