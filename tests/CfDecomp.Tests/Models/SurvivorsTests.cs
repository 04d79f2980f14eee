namespace CfDecomp.Tests;

public class SurvivorsTests
{
    private static readonly ModelSpec Donors = new("died ~ g + m + age")
    {
        Group = "g",
        Id = "id",
        Mediators = ["m"],
    };
    private static readonly ModelSpec Modelled = Donors with
    {
        Mediators = ["m ~ g"],
        Survivorship = CfSurvivorship.Simulated,
    };

    [Theory]
    [InlineData(false, false, 1)]
    [InlineData(true, false, 1)]
    [InlineData(false, true, 1)]
    [InlineData(true, true, 100)]
    public void Rows_are_weighted_by_the_chance_of_living_to_them(bool hasDonors, bool isCount, int rowsAYear)
    {
        // With 100 rows a year, one person's rows run through several blocks. Sorted by age, they are not neighbours.
        var data = Cohort(rowsAYear == 1 ? 400 : 60, rowsAYear);
        data = data.Take([.. Rows.All(data.RowCount).OrderBy(row => data.Column("age").Values[row])]);
        var model = data.Fit(
            (hasDonors ? Donors : Modelled) with
            {
                Families = isCount ? new() { ["died"] = "Poisson" } : [],
            }
        );
        double[] b = [.. model.Coefficients.TakeLast(4).Select(row => row.Estimate!.Value)];
        double[] Of(string name) => data.Column(name).Values;
        double Smoking(int g) =>
            model.Frame.People!.FirstRows.Where(row => Of("g")[row] == g).Average(row => Of("m")[row]);
        double Hazard(int m, double age) =>
            b[0] + b[1] + (b[2] * m) + (b[3] * age) is var eta && isCount
                ? Math.Exp(eta)
                : Logistic(b[0] + b[1] + (b[2] * m) + (b[3] * age));

        var (events, rows, target, own) = (0.0, 0.0, Smoking(0), Smoking(1));
        foreach (var person in Rows.All(data.RowCount).Where(row => Of("g")[row] == 1).GroupBy(row => Of("id")[row]))
        {
            double[] alive = [1, 1];
            foreach (int row in person)
            {
                double natural = hasDonors ? alive[(int)Of("m")[row]] : ((1 - own) * alive[0]) + (own * alive[1]);
                for (int m = 0; m < 2; m++)
                {
                    double weight = (m == 1 ? target : 1 - target) * alive[m] / natural;
                    double hazard = Hazard(m, Of("age")[row]);
                    (events, rows) = (events + (weight * hazard), rows + weight);
                    alive[m] *= isCount ? Math.Exp(-hazard) : 1 - hazard;
                }
            }
        }
        Assert.Equal(1, model.Run().Value("Counterfactual", "1") / (events / rows), 1e-7);
        var drawn = model.Run(Once with { MonteCarlo = 100 }).Row("Counterfactual", "1");
        Assert.Equal(
            events / rows,
            drawn.Estimate!.Value,
            (4 * drawn.MonteCarloError!.Value) + (0.003 * events / rows)
        );
    }

    [Fact]
    public void A_population_carries_the_weights_to_its_summaries_and_life_table()
    {
        var model = Cohort(400, 1).Fit(Donors);
        var population = CfPopulation.Simulate(model, new(new(), model, Feedback.None), 1, 300, default);
        double rate = model.Run().Value("Counterfactual", "1");
        Assert.Equal(
            1,
            PopulationComparison.Measure(population, [new("Mean")], Feedback.None).Last().Estimate!.Value / rate,
            0.02
        );
        var table = new LifeTableQuery("age", new(70, 70)).Run(population, Feedback.None);
        Assert.Equal(1, table[^1].Rate / rate, 0.02);
        var selected = new LifeTableQuery("age", new(70, 70)) { Event = "died" }.Run(
            population.Where("g == \"1\""),
            Feedback.None
        );
        Assert.Equal(table[^1].Rate, selected[0].Rate, 1e-12);
    }

    [Fact]
    public void Changing_a_lifelong_column_without_a_model_points_to_survivorship()
    {
        var (data, plain) = (Cohort(2000, 1).Where("g == 0"), new ModelSpec("died ~ m + age") { Id = "id" });
        double atEntry = data.Where("age == 70").Column("m").Values.Average();
        var same = Once with
        {
            Kind = AnalysisKind.GComputation,
            Scenarios = [new() { Prevalence = [("m", atEntry)] }],
        };
        AssertSaid(data.Fit(plain).Run(same).Warnings, "-Survivorship Simulated");
        var result = data.Fit(plain with { Survivorship = CfSurvivorship.Simulated }).Run(same);
        Assert.Equal(1, result.Value("Counterfactual") / result.Value("Baseline"), 0.02);
    }

    [Fact]
    public void The_default_is_simulated_for_donors_and_warns_for_models_when_many_die()
    {
        var data = Cohort(400, 1);
        Assert.Equal(CfSurvivorship.Simulated, data.Fit(Donors).Survivorship);
        var papers = data.Fit(Modelled with { Survivorship = null });
        Assert.Equal(CfSurvivorship.Observed, papers.Survivorship);
        AssertSaid(papers.Warnings, "-Survivorship Simulated");
        Assert.Empty(data.Fit(Modelled with { Survivorship = CfSurvivorship.Observed }).Warnings);
    }

    [Fact]
    public void Rows_out_of_order_warn_or_are_refused()
    {
        var data = Cohort(400, 1).Add("band", "ifelse(age < 75, \"<75\", ifelse(age < 80, \"75-79\", \"80+\"))");
        var (shuffled, banded) = (
            data.Shuffled(new(1)),
            Modelled with
            {
                Mediators = ["m ~ g"],
                Outcome = "died ~ g + m + band",
            }
        );
        Assert.Empty(data.Fit(banded).Warnings);
        AssertSaid(shuffled.Fit(Donors).Warnings, "sort the rows");
        Refuses("RowAfterEvent", () => shuffled.Fit(Modelled));
        var recurring = shuffled.Add("died", "age %% 3 == id %% 2");
        AssertSaid(recurring.Fit(Donors with { Within = ["age"] }).Warnings, "uppermost");
        AssertSaid(recurring.Fit(Donors with { Mediators = ["m ~ g + band"] }).Warnings, "uppermost");
    }

    private static CfData Cohort(int people, int rowsAYear)
    {
        var (random, rows) = (new Random(1), new List<double[]>());
        for (int id = 0; id < people; id++)
        {
            double m = random.Flip(0.25 + (0.4 * Parity(id)));
            for (int step = 0; step == 0 || rows[^1][4] == 0; step++)
            {
                double age = 70 + ((double)step / rowsAYear);
                rows.Add([id, Parity(id), m, age, random.Flip(Logistic(-3.2 + (0.1 * (age - 70)) + m) / rowsAYear)]);
            }
        }
        return Tabulate("id g m age died", rows);
    }
}
