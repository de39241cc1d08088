using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Stability;

public class ReproductionNumberTests
{
    [Theory]
    [InlineData("")]
    [InlineData("cases")]
    [InlineData("cases deaths")]
    [InlineData("births deaths")]
    [InlineData("births deaths cases imports")]
    [InlineData("waning cases recoveries")]
    [InlineData("waning imports")]
    public void An_SEIR_has_its_closed_form_whatever_is_added(string additions)
    {
        bool Has(string addition) => additions.Contains(addition, StringComparison.Ordinal);
        var model = new ModelBuilder("SEIR");
        Expr[] living =
        [
            model.Compartment("S", 900),
            model.Infected("E", 30),
            model.Infected("I", 20),
            model.Compartment("R", 50),
        ];
        var people = model.Define("N", Expr.Sum(living));
        var mu = Has("births") ? 0.001 : 0;
        var delta = Has("deaths") ? 0.02 : 0;
        model.Infection("S", "E", Has("imports") ? "0.3 * S * (I + 0.5) / N" : "0.3 * S * I / N");
        model.Flow("E", "I", "0.2 * E");
        model.Flow("I", "R", "0.1 * I");
        model.Inflow("S", mu * people);
        Array.ForEach(living, compartment => model.Outflow(compartment, mu * compartment));
        if (Has("cases"))
            model.Inflow(model.Compartment("C", 0), "0.3 * S * I / N");
        if (Has("recoveries"))
            model.Inflow(model.Compartment("cured", 0), "0.1 * I");
        if (Has("deaths"))
            model.Flow("I", model.Compartment("D", 0), delta * living[2]);
        if (Has("waning"))
            model.Flow("R", "S", "0.01 * R");
        Close(0.3 * 0.2 / (0.2 + mu) / (0.1 + mu + delta), model.Build().ReproductionNumber(), 1e-10);
        Close(1000, model.Build().InfectionFree()["S"], 1e-10);
    }

    [Fact]
    public void A_closed_SIR_keeps_those_who_were_never_at_risk_apart()
    {
        var model = Sir(infected: 1);
        Close(3, model.Build().ReproductionNumber(), 1e-12);
        model.Compartment("V", 500);
        Close(1.5, model.Build().StartingAt("S", 499).ReproductionNumber(), 1e-12);
    }

    [Theory]
    [InlineData("max(0, 0.3 * S * I / 1000)", "0.1 * I", 3)]
    [InlineData("if_positive(I, 0.3 * S * I / 1000, 0)", "0.1 * I + min(0.2 * I, 5)", 1)]
    [InlineData("S * (1 - exp(-0.3 * abs(I) / 1000))", "0.1 * I", 3)]
    [InlineData("0.3 * S * I^2 / 1000", "0.1 * I", 0)]
    public void A_corner_at_no_infection_is_read_from_the_infected_side(
        string infection,
        string recovery,
        double expected
    ) => Assert.Equal(expected, SisWith(infection, recovery).ReproductionNumber(), 1e-12);

    [Theory]
    [InlineData("0.3 * S * I^0.9 / 1000", "0.1 * I", "is not in proportion to I")]
    [InlineData("0.3 * S * I / 1000 - 0.05 * I", "0.05 * I", "also takes individuals out of I")]
    [InlineData("0.3 * S * I / 1000", "2", "takes from I when it is empty")]
    [InlineData("0.3 * S * I / 1000", "0.1 * delayed(I, 5)", "is not a share of what entered I")]
    public void A_flow_that_breaks_the_method_is_named(string infection, string recovery, string cause) =>
        Refused<InputException>(cause, () => SisWith(infection, recovery).ReproductionNumber());

    [Fact]
    public void A_missing_Infection_or_Infected_is_named()
    {
        var equations = new ModelBuilder("Ross-Macdonald as ODEs");
        equations.Inflow(equations.Infected("x", 0.01), "0.006 * y * (1 - x) - 0.01 * x");
        equations.Inflow(equations.Infected("y", 0), "0.15 * x * (1 - y) - 0.1 * y");
        Refused<InputException>("has no Infection into x", () => equations.Build().ReproductionNumber());

        var latent = new ModelBuilder("SEIS");
        latent.Infection(latent.Compartment("S", 990), latent.Compartment("E", 0), "0.3 * S * I / 1000");
        latent.Flow("E", latent.Infected("I", 10), "0.2 * E");
        latent.Flow("I", "S", "0.1 * I");
        Refused<InputException>("E with Infected", () => latent.Build().ReproductionNumber());

        var carriers = Sir(beta: 0.1);
        carriers.Infection("S", "I", "0.02 * R * S / 1000");
        carriers.Flow("R", "S", "0.01 * R");
        Refused<InputException>("Declare R with Infected", () => carriers.Build().ReproductionNumber());
        carriers.Flow("S", "R", "0.001 * S");
        Refused<InputException>("Declare R with Infected", () => carriers.Build().ReproductionNumber());

        var unmarked = Sir();
        unmarked.Flow("S", "I", "0.2 * S * I / 1000");
        Refused<ComputationException>("declare it with Infection", () => unmarked.Build().ReproductionNumber());
    }

    [Fact]
    public void A_stage_of_fixed_length_adds_no_generation()
    {
        var lasting = new ModelBuilder("Fixed duration");
        lasting.Inflow(lasting.Compartment("S", 990), 1);
        lasting.Outflow("S", "0.001 * S");
        lasting.Outflow(lasting.Infected("I", 10), "0.001 * I");
        lasting.Infection("S", "I", lasting.Define("incidence", "0.15 * S * I / 1000"));
        lasting.Flow("I", "S", "delayed(incidence, 10) * exp(-0.01)");
        Close(150 * (1 - Math.Exp(-0.01)), lasting.Build().ReproductionNumber(), 1e-10);

        var latent = new ModelBuilder("Latent mosquitoes");
        latent.Infection(null, latent.Infected("x", 0.01), "0.3 * y * (1 - x)");
        latent.Infection(null, latent.Infected("e", 0), "0.15 * x * (1 - e - y)");
        latent.Flow(
            "e",
            latent.Infected("y", 0),
            "0.15 * delayed(x, 10) * (1 - delayed(e, 10) - delayed(y, 10)) * exp(-1)"
        );
        latent.Outflow("x", "0.01 * x");
        latent.Outflow("e", "0.1 * e");
        latent.Outflow("y", "0.1 * y");
        Close(Math.Sqrt(45 / Math.E), latent.Build().ReproductionNumber(), 1e-10);
    }

    // The values are NumPy's.
    [Theory]
    [InlineData(12, 1.289737)]
    [InlineData(50, 1.290056)]
    public void A_ring_of_patches_has_one(int patches, double expected) =>
        Assert.Equal(expected, LargeModels.Patches(patches).ReproductionNumber(), 1e-6);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void So_do_160_age_groups_that_all_meet(bool ageing) =>
        Close(LargeModels.AgeGroupsR0(160, ageing), LargeModels.AgeGroups(160, ageing).ReproductionNumber(), 1e-9);

    [Fact]
    public void Its_elasticities_follow_the_infection_free_state_and_match_the_closed_forms()
    {
        var model = Asymptomatic.Model;
        var generation = model.InfectionFree().NextGeneration();
        foreach (var id in (string[])["n", "mu_m", "Lambda_h", "Lambda_m", "gamma_1", "mu"])
            Assert.Equal(model.Elasticity("R_0", id), generation.Elasticity(id), 1e-8);

        var withSymbiont = Symbiont.Model.InfectionFree().NextGeneration();
        foreach (var id in (string[])["beta_v", "beta_mf", "d_f", "K"])
            Assert.Equal(Symbiont.Model.Elasticity("R_p", id), withSymbiont.Elasticity(id), 1e-8);
        Assert.Equal(
            ["beta", "gamma"],
            Sir().Build().InfectionFree().NextGeneration().Elasticities()["parameter"].Cast<string>()
        );
    }

    private static Model SisWith(string infection, string recovery)
    {
        var model = new ModelBuilder("SIS");
        model.Infection(model.Compartment("S", 990), model.Infected("I", 10), infection);
        model.Flow("I", "S", recovery);
        return model.Build();
    }
}
