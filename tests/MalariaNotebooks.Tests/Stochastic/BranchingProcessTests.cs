namespace MalariaNotebooks.Tests;

public class BranchingProcessTests
{
    [Theory]
    [InlineData(0.3, 1 / 3.0)]
    [InlineData(0.1000001, 1 / 1.000001)]
    [InlineData(0.1, 1)]
    [InlineData(0.05, 1)]
    [InlineData(0, 1)]
    public void One_case_of_SIS_dies_out_with_probability_one_over_R0(double beta, double expected) =>
        Assert.Equal(
            expected,
            Examples.Sis().With("beta", beta).StartingAt(("S", 1000), ("I", 0)).InitialState.ExtinctionProbabilities()[
                "I"
            ],
            1e-12
        );

    [Fact]
    public void Host_and_vector_meet_Bartletts_formula()
    {
        var model = Release.Model.With(("beta", 0.2), ("beta_mv", 0), ("beta_vm", 0));
        var perPerson = model["p_2 * beta * V_star / (N_star * phi)"];
        var perMosquito = model["p_1 * beta * N_star / (V_star * mu_v)"];
        var chances = model.InfectionFree("malaria").ExtinctionProbabilities("malaria");
        Examples.Close((perMosquito + 1) / (perMosquito * (perPerson + 1)), chances["I_h"], 1e-10);
        Examples.Close((perPerson + 1) / (perPerson * (perMosquito + 1)), chances["I_v"], 1e-10);
    }

    [Theory]
    [InlineData("symbiont", "MB", "R_1", "E00")]
    [InlineData("release", "MB", "R_0_M", "E1")]
    [InlineData("asymptomatic", "malaria", "R_0", "disease-free")]
    [InlineData("gonotrophic", "malaria", "R_0", "disease-free")]
    public void Extinction_is_certain_exactly_when_the_papers_threshold_is_below_one(
        string name,
        string infection,
        string threshold,
        string free
    )
    {
        var search = PaperModels
            .Named(name)
            .Search(cases: 100)
            .WithinRanges()
            .Where(model => model.ClosedFormEquilibria().Has(free));
        var result = search.ForAll("threshold", model =>
            model.ClosedFormEquilibria()[free].ExtinctionProbabilities(infection).Values.All(chance => chance == 1)
            == model[threshold] < 1
        );
        Assert.True(result.Holds, result.Evidence);
        Assert.Equal(2, search.Cases().Select(model => model[threshold] < 1).Distinct().Count());
    }

    [Fact]
    public void It_predicts_how_often_simulated_MB_releases_fail()
    {
        const int Runs = 600;
        var free = Symbiont.Model.With("beta_v", 0.95).ClosedFormEquilibria()["E00"];
        var chances = free.ExtinctionProbabilities("MB");
        var model = free.Model.StartingAt(free).StartingAt(("F_m", 1), ("M_m", 2));
        var expected = chances["F_m"] * Math.Pow(chances["M_m"], 2);
        var failures = Enumerable
            .Range(1, Runs)
            .Count(seed =>
                model.SimulateTauLeaping(1e4, seed, until: state => state["F_m + M_m"] is 0 or >= 50).Final["F_m + M_m"]
                == 0
            );
        Assert.Equal(expected, (double)failures / Runs, 4 * Math.Sqrt(expected * (1 - expected) / Runs));
    }

    [Fact]
    public void A_carrier_that_never_leaves_keeps_the_line_alive()
    {
        var model = new ModelBuilder("chronic");
        var acute = model.Infected("A", 0);
        var chronic = model.Infected("C", 0);
        model.Flow(acute, chronic, acute);
        model.Outflow(acute, 3 * acute);
        Assert.Equal([0.75, 0], model.Build().InitialState.ExtinctionProbabilities().Values);
    }

    [Fact]
    public void What_is_no_branching_process_is_refused()
    {
        static string Refusal(State state) =>
            Assert.Throws<InputException>(() => state.ExtinctionProbabilities()).Message;
        static State Free(Action<ModelBuilder> change)
        {
            var model = Examples.Sis().StartingAt("I", 0).Extend("changed");
            change(model);
            return model.Build().InitialState;
        }
        Assert.Contains("I = 10", Refusal(Examples.Sis().InitialState));
        Assert.Contains("keeps adding to I", Refusal(Free(model => model.Inflow("I", 0.1))));
        Assert.Contains("needs an equilibrium", Refusal(Free(model => model.Inflow("S", 5))));
        Assert.Contains("vary with time", Refusal(Free(model => model.Replace("beta", "beta * (1 + cos(t))"))));
        Assert.Contains("impulses", Refusal(Free(model => model.Impulse("S", 5, every: 7))));
        Assert.Contains("independent carriers", Refusal(Free(model => model.Infection("S", "I", "sqrt(I)"))));
        Assert.Contains("delay t_i", Refusal(Symbiont.Model.With("t_i", 5).ClosedFormEquilibria()["E00"]));
    }
}
