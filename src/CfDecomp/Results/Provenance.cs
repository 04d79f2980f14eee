using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace CfDecomp;

/// <summary>Records what an analysis was run on, well enough to repeat it and to tell it from any other.</summary>
internal static class Provenance
{
    public static string ModuleVersion { get; } = typeof(Provenance).Assembly.GetName().Version!.ToString(3);

    /// <summary>A result that has no replicates yet.</summary>
    public static ResultData Record(
        SummaryEstimator estimator,
        long seed,
        PointEstimates point,
        ModelDiagnosis diagnosis,
        string[] warnings
    )
    {
        var model = estimator.Question.Model;
        return new()
        {
            ModuleVersion = ModuleVersion,
            Data = Of(
                model,
                estimator.Question.Measures,
                estimator.Question.Worlds.Changed.SelectMany(world => world.Reads)
            ),
            Model = Of(model),
            Settings = Of(estimator, seed),
            Name = model.Name,
            By = model.Spec.By,
            Labels = Labels(model) is [_, ..] labels ? labels : null,
            Estimates = Array.ConvertAll(point.Rows, row => row with { Name = model.Name }),
            Nulls = point.Nulls,
            ByImputation = point.ByImputation,
            Coefficients = model.Coefficients,
            LifeTables = point.LifeTables,
            Diagnostics = diagnosis.Checks,
            Distributions = diagnosis.Distributions,
            Overlaps = diagnosis.Overlaps,
            MonteCarloTrace = point.Trace,
            Warnings = warnings,
        };
    }

    /// <param name="alsoRead">The columns that scenarios read.</param>
    public static DataInfo Of(CfModel model, Measure[] measures, IEnumerable<string>? alsoRead = null)
    {
        // A script block may read any column.
        var data = model.Data;
        var used = measures.Any(measure => measure.Needs == Needs.Rows)
            ? data.ColumnNames
            : model.Frame.Used.Union(measures.SelectMany(measure => measure.Columns)).Union(alsoRead ?? []);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        double[] block = new double[16 * Simd.Block];
        foreach (var column in model.Sets.SelectMany(set => used.Order(StringComparer.Ordinal).Select(set.Data.Column)))
        {
            hash.AppendData(Encoding.UTF8.GetBytes(string.Join('\0', [column.Name, .. column.Levels, ""])));
            for (int start = 0; start < column.Values.Length; start += block.Length)
            {
                hash.AppendData(
                    MemoryMarshal.AsBytes(
                        Canonical(
                            column.Values.AsSpan(start, Math.Min(block.Length, column.Values.Length - start)),
                            block
                        )
                    )
                );
            }
        }
        return new(
            data.Source,
            data.IsSimulated,
            data.RowCount,
            People(model.Frame),
            Convert.ToHexStringLower(hash.GetHashAndReset())
        )
        {
            Groups = model.Group is null ? null : Sizes(model.Frame),
            EmptyUnits = model.Frame.Sampling.Units.EmptyCount,
            Units = UnitsFingerprint(model),
        };
    }

    // The same number of rows with the same groups and design columns are taken for the same rows.
    private static string UnitsFingerprint(CfModel model)
    {
        var spec = model.Spec;
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        string?[] design = [spec.Id, spec.Cluster, spec.Stratum, spec.Frequency, spec.PersonYears];
        hash.AppendData(Encoding.UTF8.GetBytes(string.Join('\0', design)));
        string[] telling =
        [
            spec.PersonYears is null ? model.Group ?? model.Outcome : model.Outcome,
            .. design.OfType<string>(),
        ];
        foreach (
            double[] values in model.Frame.Sampling.Units.SharedOrder is { } order
                ? [order]
                : telling.Select(name => model.Data.Column(name).Values)
        )
        {
            hash.AppendData(MemoryMarshal.AsBytes(values.AsSpan()));
        }
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private static ColumnLabel[] Labels(CfModel model) =>
        [
            .. from column in model
                .Frame.Used.Append(model.Spec.By)
                .OfType<string>()
                .Distinct()
                .Select(model.Data.Column)
            where column.VariableLabel is not null
            select new ColumnLabel(column.Name, column.VariableLabel!),
        ];

    public static GroupSize[] Sizes(ModelFrame frame) =>
        [
            .. frame
                .ByGroup(frame.AllRows)
                .Select(
                    (rows, group) =>
                        new GroupSize(
                            frame.Groups.Levels[group]!,
                            rows.Length,
                            People(frame, frame.StartsByGroup[group]),
                            frame.Sampling.PersonYears is { } time ? rows.Sum(row => time[row]) : null
                        )
                ),
        ];

    private static long? People(ModelFrame frame, int[] rows) =>
        frame.People is { } people ? (long)frame.Sampling.Expanded([.. rows.DistinctBy(people.Of)])
        : frame.Sampling.Frequencies is not null ? (long)frame.Sampling.Expanded(rows)
        : null;

    public static int? People(ModelFrame frame) => frame.Waves is null ? frame.People?.Count : frame.StartRows.Length;

    public static ModelInfo Of(CfModel model)
    {
        var spec = model.Spec;

        // Observed is recorded only when asked for, so that a run of version 1.0.0 has the same options.
        var usualSurvivorship = spec.Survivorship is null ? CfSurvivorship.Observed : (CfSurvivorship?)null;
        var options = new ParameterList()
            .Switch("PerGroup", spec.PerGroup)
            .Texts("Id", spec.Id)
            .Texts("Time", spec.Time)
            .Texts("Advance", spec.Advance)
            .Switch("Survival", spec.Survival)
            .Texts("Absorbing", spec.Absorbing)
            .Texts("Weight", spec.Weight)
            .Texts("Cluster", spec.Cluster)
            .Texts("Stratum", spec.Stratum)
            .Choice("SingleCluster", spec.SingleCluster, CfSingleCluster.Fail)
            .Texts("ReplicateWeight", spec.ReplicateWeights)
            .Number("ReplicateScale", spec.ReplicateScale)
            .Texts("Frequency", spec.Frequency)
            .Texts("PersonYears", spec.PersonYears)
            .Choice("Survivorship", model.Survivorship, usualSurvivorship)
            .Texts("Within", spec.Within)
            .Number("Bin", spec.Within.Length > 0 ? spec.Bins : null)
            .Choice("ResidualSpread", spec.ResidualSpread, CfResidualSpread.Group)
            .Switch("SampleResidual", spec.SampleResidual)
            .Texts("Imputation", spec.Imputation)
            .Texts("Propensity", spec.Propensities)
            .Texts("Standardize", spec.Standardize)
            .Texts("StandardizeTo", spec.StandardizeTo);
        return new(
            model.Outcome,
            model.Group,
            model.Reference,
            spec.Time,
            spec.Weight,
            spec.Survival,
            [.. model.Variables.Select(variable => Of(variable, model.Frame))],
            options.ToArray()
        )
        {
            PersonYears = spec.PersonYears,
        };
    }

    public static Settings Of(SummaryEstimator estimator, long seed)
    {
        var (spec, worlds) = (estimator.Question.Spec, estimator.Question.Worlds);
        return new()
        {
            Analysis = spec.Kind.Name,
            Seed = seed,
            Bootstrap = spec.Bootstrap,
            MonteCarlo = spec.MonteCarlo,
            Confidence = spec.Confidence,
            Interval = estimator.Question.Model.ImputationCount > 0 ? CfInterval.Normal : spec.Interval,
            ByMediator = spec.ByMediator,
            Benchmarks = spec.Grid?.Benchmarks,
            Shard = spec.Shard,
            ShardCount = spec.ShardCount,
            ReplicateScale = estimator.Question.Model.Spec.ReplicateScale,
            Options = new ParameterList()
                .Choice("Estimator", spec.Estimator, CfEstimator.GFormula)
                .Number("Trim", estimator.Weights?.Trim)
                .Choice("Learner", spec.Learner)
                .Number("Fold", spec.Folds)
                .Add(spec.Grid?.Options ?? [])
                .ToArray(),
            Learners = estimator.Weights?.Learners?.Choices,
            Propensities = estimator.Weights?.Propensities is { } used
                ? [.. used.Columns.Select(column => $"{used.Of(column).Formula}")]
                : null,
            Summaries =
            [
                .. estimator.Measures.Select(measure => new SummaryInfo(
                    measure.Summary.Name,
                    measure.Summary.Kind,
                    measure.Summary.Definition,
                    estimator.DrawsFor(measure),
                    measure.Labels,
                    (measure as CellMeasure)?.Bands.Start(0)
                )),
            ],
            Contrasts = [.. spec.Contrasts.Select(contrast => new ContrastInfo(contrast.Name, contrast.ScriptText))],
            Baseline = new(worlds.All[0].Name, worlds.All[0].Description, spec.Baseline?.Definition),
            Scenarios =
            [
                .. worlds.Asked.Zip(spec.Scenarios, (world, scenario) =>
                    new ScenarioInfo(
                        world.Name,
                        world.Description + CompetingEffects.Of(estimator.Question.Model, worlds.All[0], world),
                        scenario.Definition
                    )
                ),
            ],
        };
    }

    private static VariableInfo Of(Variable variable, ModelFrame frame)
    {
        int[] rows = variable.IsBare
            ? (variable.IsPerPerson && frame.Waves is null ? frame.People!.FirstRows : frame.StartRows)
            : variable.Glms[0].FittedRows;
        var family = variable.IsBare ? null : variable.Family;
        return new(
            variable.Name,
            variable.Role.ToString(),
            variable.Formula.ToString(),
            family?.Name,
            family?.Link.Name,
            family?.IsBinary == true ? variable.Coding!.Labels[1] : null,
            rows.Length,
            frame.People?.CountIn(rows),
            variable.IsPerPerson
        );
    }

    // Processors differ in the bits that they give a NaN, and minus zero is zero.
    [MethodImpl(Simd.Hot)]
    private static Span<double> Canonical(ReadOnlySpan<double> values, double[] block)
    {
        for (int i = 0; i < values.Length; i++)
        {
            block[i] = double.IsNaN(values[i]) ? double.NaN : values[i] + 0.0;
        }
        return block.AsSpan(0, values.Length);
    }
}
