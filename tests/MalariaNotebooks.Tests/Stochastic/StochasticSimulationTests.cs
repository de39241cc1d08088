using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace MalariaNotebooks.Tests;

/// <summary>Seeded samples against exact distributions. A mean may miss by four standard errors.</summary>
public class StochasticSimulationTests
{
    public static TheoryData<bool> Methods => [false, true];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Survivors_of_a_pure_death_process_are_binomial(bool leaping)
    {
        var model = Population(60, deaths: "0.1 * x");
        var counts = Finals(model, 12, 4000, leaping).CountBy(size => (int)size).ToDictionary();
        var statistic = Enumerable
            .Range(10, 17)
            .Sum(k =>
            {
                var expected = 4000 * Binomial.PMF(Math.Exp(-1.2), 60, k);
                return Math.Pow(counts.GetValueOrDefault(k) - expected, 2) / expected;
            });
        Assert.InRange(statistic, 0, ChiSquared.InvCDF(17, 0.999));
    }

    [Theory]
    [InlineData(false, 30.0)]
    [InlineData(true, 3000.0)]
    [InlineData(true, 1e12)]
    public void Immigration_and_death_settle_into_a_Poisson_distribution(bool leaping, double mean)
    {
        var sizes = Finals(Population(mean, births: mean, deaths: "x"), 40, 600, leaping);
        AssertMean(mean, sizes);
        Assert.InRange(sizes.Variance() / mean, 0.8, 1.25);
    }

    [Theory]
    [InlineData(false, "20 * (1 + sin(t))", 236.78143)]
    [InlineData(true, "2000 * (1 + sin(t))", 23678.143)]
    [InlineData(false, "if_positive((t - 3.001) * (3.002 - t), 50000, 0)", 50)]
    [InlineData(true, "if_positive((t - 3.001) * (3.002 - t), 5e6, 0)", 5000)]
    public void Arrivals_at_a_rate_that_varies_with_time_are_Poisson_with_its_integral(
        bool leaping,
        string rate,
        double integral
    )
    {
        var sizes = Finals(Population(100, births: rate), 10, 300, leaping);
        AssertMean(100 + integral, sizes);
        Assert.InRange(sizes.Variance() / integral, 0.7, 1.35);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_line_dies_out_as_often_as_Kendall_says(bool leaping)
    {
        var model = Population(2, births: "0.3 * x", deaths: "0.2 * x");
        var growth = Math.Exp(0.1 * 30);
        AssertMean(
            Math.Pow(0.2 * (growth - 1) / (0.3 * growth - 0.2), 2),
            [.. Finals(model, 30, 2000, leaping).Select(size => size == 0 ? 1.0 : 0)]
        );
    }

    [Theory]
    [InlineData("symbiont")]
    [InlineData("release")]
    [InlineData("asymptomatic")]
    [InlineData("gonotrophic")]
    public void Leaping_in_a_huge_population_follows_each_papers_equations(string name)
    {
        const double Scale = 1e5;
        string[] sizes = ["K", "N_0", "Lambda", "Lambda_1", "Lambda_2", "Lambda_h", "Lambda_m", "kappa"];
        var paper = PaperModels.Named(name);
        var model = paper
            .With(
                paper
                    .Parameters.Where(known => sizes.Contains(known.Id))
                    .Select(known => (known.Id, Scale * paper[known.Id]))
            )
            .StartingAt(paper.InitialState.Select(entry => (entry.Key, Scale * entry.Value)));
        model = name switch
        {
            "gonotrophic" => model.With("mu_A2", paper["mu_A2"] / Scale),
            "release" => model.With(("Lambda_p", 1e8), ("T", 7)),
            _ => model,
        };
        Assert.InRange(model.SimulateTauLeaping(30).Final.DistanceTo(model.StateAfter(30)), 1e-9, 0.01);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_seed_fixes_the_run_and_people_stay_whole_and_accounted_for(bool leaping)
    {
        var first = Run(Examples.Sis(), 100, 1, leaping);
        var again = Run(Examples.Sis(), 100, 1, leaping);
        var other = Run(Examples.Sis(), 100, 2, leaping);
        Assert.Equal(first["I"], again["I"]);
        Assert.NotEqual(first["I"], other["I"]);
        Assert.All(first.States, state =>
            Assert.True(state["S + I"] == 1000 && state.Values.All(size => size >= 0 && double.IsInteger(size)))
        );
        Assert.Equal(Grid.Linear(0, 100, 366), first.Times);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Impulses_fall_on_their_days_with_both_sides_kept(bool leaping)
    {
        var run = Run(
            Population(0).WithImpulses("x", (0, 1), (3.3, 10), (3.3, 100), (10, 1000), (11, 5)),
            10,
            1,
            leaping
        );
        double[] On(double day) => [.. run.States.Where(state => state.Time == day).Select(state => state["x"])];
        Assert.Equal(
            [
                [0, 1],
                [1, 111],
                [111, 1111],
            ],
            (double[][])[On(0), On(3.3), On(10)]
        );
        Assert.Equal(0, run.Events);
    }

    [Fact]
    public void Thousands_of_fractional_impulses_keep_their_mean()
    {
        var model = new ModelBuilder("drip");
        model.Impulse(model.Compartment("x", 0), 1.25, every: 0.1);
        var sizes = Finals(model.Build(), 300, 30, leaping: false);
        AssertMean(3750, sizes);
        Assert.All(sizes, size => Assert.True(double.IsInteger(size)));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_negative_rate_runs_its_flow_backwards(bool leaping) =>
        AssertMean(5000 * Math.Exp(-1), Finals(Population(5000, births: "-0.1 * x"), 10, 100, leaping));

    [Fact]
    public void A_run_ends_at_the_event_that_meets_its_condition()
    {
        var run = Population(0, births: 1).SimulateExact(1e6, until: state => state["x"] >= 7);
        Assert.Equal((7, 7), (run.Final["x"], run.Events));
        Assert.InRange(run.Final.Time, 0.1, 50);
        Assert.Equal([0], Population(9).SimulateExact(5, until: state => state["x"] >= 7).Times);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void What_cannot_be_simulated_is_refused_with_the_reason(bool leaping)
    {
        string Refusal<T>(Model model, double days = 100)
            where T : Exception => Assert.Throws<T>(() => Run(model, days, 1, leaping)).Message;
        Assert.Contains("delay t_i", Refusal<InputException>(Symbiont.Model.With("t_i", 10)));
        Assert.Contains("when it is empty", Refusal<InputException>(Population(500, deaths: 100)));
        Assert.Contains(
            "takes 3 from x, which holds 1",
            Refusal<InputException>(Population(1).WithImpulses("x", (1, -3)))
        );
        Assert.Contains("too many to count", Refusal<InputException>(Population(1e18)));
        Assert.Contains("NaN days", Refusal<InputException>(Population(1), double.NaN));
        Assert.Contains("share(part, whole)", Refusal<ComputationException>(Population(3, deaths: "x * x / x")));
    }

    [Fact]
    public void Leaping_refuses_a_wild_tolerance_and_an_explosion()
    {
        Assert.Contains(
            "0.9",
            Assert.Throws<InputException>(() => Examples.Sis().SimulateTauLeaping(1, tolerance: 0.9)).Message
        );
        Assert.Contains(
            "1e15",
            Assert.Throws<ComputationException>(() => Population(50, births: "x").SimulateTauLeaping(100)).Message
        );
    }

    private static Model Population(double start, Expr? births = null, Expr? deaths = null)
    {
        var model = new ModelBuilder("population");
        var x = model.Compartment("x", start);
        model.Inflow(x, births ?? 0);
        model.Outflow(x, deaths ?? 0);
        return model.Build();
    }

    private static StochasticRun Run(Model model, double days, int seed, bool leaping) =>
        leaping ? model.SimulateTauLeaping(days, seed) : model.SimulateExact(days, seed);

    private static double[] Finals(Model model, double days, int runs, bool leaping) =>
        [.. Enumerable.Range(1, runs).Select(seed => Run(model, days, seed, leaping).Final["x"])];

    private static void AssertMean(double expected, double[] sample) =>
        Assert.Equal(expected, sample.Mean(), 4 * sample.StandardDeviation() / Math.Sqrt(sample.Length));
}
