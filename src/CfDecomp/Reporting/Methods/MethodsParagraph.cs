namespace CfDecomp;

/// <summary>
/// What was run, in the words of a manuscript. It reads only the stored result, so it holds for a saved one too.
/// </summary>
internal sealed partial class MethodsParagraph
{
    private readonly ResultData _data;
    private readonly Parameter[] _options;
    private readonly HashSet<string> _described = [];
    private readonly HashSet<Citation> _cited = [];

    private MethodsParagraph(ResultData data) =>
        (_data, _options) = (data, [.. data.Model.Options, .. data.Settings.Options]);

    private ModelInfo Model => _data.Model;

    private Settings Settings => _data.Settings;

    private bool IsDecomposition => KindView.Of(_data) is DecompositionView;

    private bool IsWeighting => Settings.Estimator == nameof(CfEstimator.Weighting);

    /// <summary>The paragraph, and the sources that it cites in alphabetical order.</summary>
    public static (string Paragraph, string[] References) Of(ResultData data)
    {
        var methods = new MethodsParagraph(data);
        string paragraph = string.Join(' ', methods.Topics().SelectMany(sentences => sentences));
        return (paragraph, [.. methods._cited.Select(source => source.Reference).Order(StringComparer.Ordinal)]);
    }

    // A new feature adds a topic here. It reads its options with Has or Value, and names its sources with Cite.
    private IEnumerable<string>[] Topics() =>
        [
            Approach(),
            Sample(),
            MissingValues(),
            Models(),
            Propensities(),
            Learners(),
            Standardization(),
            Noise(),
            Waves(),
            Survivorship(),
            Scenarios(),
            Summaries(),
            Contrasts(),
            Confounder(),
            Replicates(),
            Intervals(),
            UndescribedOptions(),
            Software(),
        ];

    private IEnumerable<string> Confounder()
    {
        if (Value("Prevalence") is { } prevalence)
        {
            yield return $"We repeated the analysis under an unmeasured binary confounder with prevalence {prevalence}, fixed within a person and a priori independent of the group and the unmodelled covariates.";
            yield return $"It added {string.Join(", ", Values("MediatorEffect"))} to the linear predictor of each changed mediator and {string.Join(", ", Values("OutcomeEffect"))} to that of the outcome, in every combination.";
            yield return "The other coefficients were estimated by maximum likelihood with the EM algorithm, and each person counted with and without the confounder by their posterior probabilities.";
        }
        if (Has("Benchmark"))
        {
            yield return $"The effects of {string.Join(", ", Values("Benchmark"))} served as benchmarks.";
        }
    }

    private IEnumerable<string> Approach()
    {
        string method = Value("Estimator") switch
        {
            nameof(CfEstimator.Weighting) =>
                $"inverse probability weighting {Cite(Citation.DiNardoFortinLemieux, Citation.Jackson)}",
            nameof(CfEstimator.DoublyRobust) =>
                $"a doubly robust estimator {Cite(Citation.BangRobins)}, which adds the weighted mean residual to the "
                    + "g-formula",
            _ => $"the parametric g-formula {Cite(Citation.Robins, Citation.SudharsananBijlsma)}",
        };
        yield return IsDecomposition
            ? $"We did a causal decomposition {Cite(Citation.JacksonVanderWeele)} of the gap in {Named(Model.Outcome)} "
                + $"by {Named(Model.Group!)}, with {Text.Quote(Model.Reference!)} as the reference group, using "
                + $"{method}."
            : $"We estimated the effect of a hypothetical intervention on {Named(Model.Outcome)}"
                + $"{(Model.Group is null ? "" : $" in each level of {Named(Model.Group)}")}, using {method}.";
    }

    private IEnumerable<string> Sample()
    {
        string size = Wording.Size(_data.Data, Model with { Weight = null });
        yield return $"The analysis used {size}"
            + (_data.By is { } by ? $", limited to {Named(by)} = {_data.Name}." : ".");
        if (Value("Frequency") is { } frequency)
        {
            yield return $"Each row stood for the number of people in {Named(frequency)}.";
        }
        if (Value("PersonYears") is { } years)
        {
            yield return $"Rows were cells of events and person-years, with the time lived in {Named(years)}.";
        }
        if (Value("Weight") is { } weight)
        {
            yield return $"Models and summaries were weighted by {Named(weight)}.";
        }
    }

    private IEnumerable<string> MissingValues()
    {
        _described.Add("Imputation");
        yield return _data.ByImputation is { } sets
            ? $"Missing values had been multiply imputed. The analysis was run in each of {sets.Length} data sets, "
                + $"among which any replicates were divided, and pooled by Rubin's rules {Cite(Citation.Rubin)}."
        : Model.Time is null ? "Any rows with a missing value in a column of the model were left out."
        : "Missing values were not imputed.";
    }

    // An option that has no sentence is still stated, so that the paragraph never hides a part of the analysis.
    private IEnumerable<string> UndescribedOptions()
    {
        if (Array.FindAll(_options, option => !_described.Contains(option.Name)) is [_, ..] others)
        {
            yield return $"Further settings were {CommandText.Of(others)}.";
        }
    }

    private IEnumerable<string> Software()
    {
        string seed = Settings.Seed.ToString(CultureInfo.InvariantCulture);
        yield return $"We used CfDecomp {_data.ModuleVersion} with the seed {seed}.";
    }

    private string Cite(params Citation[] sources)
    {
        _cited.UnionWith(sources);
        return $"({string.Join("; ", sources.Select(source => source.InText))})";
    }

    private bool Has(string option) => Find(option) is not null;

    private string? Value(string option) => Values(option).FirstOrDefault();

    private string[] Values(string option) => [.. (Find(option)?.Values ?? []).Select(Plain)];

    private Parameter? Find(string option)
    {
        _described.Add(option);
        return Array.Find(_options, own => own.Name == option);
    }

    private static string Plain(ParameterValue value) =>
        value.Number is { } number ? Text.Exact(number) : value.Text ?? value.Word ?? value.Script!;

    /// <summary>A label comes with its column's name, which the formulas and scenarios use.</summary>
    private string Named(string column) =>
        _data.LabelOf(column) is var label && label != column ? $"{label} [{column}]" : column;

    private static string Listed(IEnumerable<string> items) =>
        items.ToArray() is [_, _, ..] all ? $"{string.Join(", ", all[..^1])} and {all[^1]}" : string.Concat(items);
}
