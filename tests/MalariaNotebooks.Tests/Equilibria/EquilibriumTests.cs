using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Equilibria;

public class EquilibriumTests
{
    [Fact]
    public void A_closed_population_keeps_its_total_and_has_no_zero_eigenvalue()
    {
        var equilibria = Sis().Equilibria();
        Assert.Equal(["disease-free", "endemic"], equilibria.Select(equilibrium => equilibrium.Name));
        Close(2000.0 / 3, equilibria["endemic"]["I"], 1e-12);
        Close(0.2, Assert.Single(equilibria["disease-free"].Eigenvalues).Real, 1e-12);
        Close(-0.2, Assert.Single(equilibria["endemic"].Eigenvalues).Real, 1e-12);
    }

    [Fact]
    public void A_saddle_between_two_stable_states_is_found()
    {
        var equilibria = Scalar("x * (x - 2) * (30 - x)", 10)
            .Build()
            .Equilibria()
            .OrderBy(equilibrium => equilibrium["x"])
            .ToList();
        Assert.Equal([0, 2, 30], equilibria.Select(equilibrium => Math.Round(equilibrium["x"], 9)));
        Assert.Equal([true, false, true], equilibria.Select(equilibrium => equilibrium.Stable));
    }

    [Fact]
    public void Exactly_at_a_threshold_there_is_one_equilibrium_and_it_is_not_called_stable() =>
        Assert.False(Assert.Single(Sis().With("beta", 0.1).Equilibria()).Stable);

    [Fact]
    public void A_continuum_is_marked()
    {
        var neutral = Symbiont.Model.With(("beta_v", 1), ("beta_mf", 0)).Equilibria();
        Assert.Contains(neutral, equilibrium => !equilibrium.IsIsolated && !equilibrium.Stable);
    }

    [Fact]
    public void The_next_generation_matrix_of_Ross_Macdonald_is_the_textbook_one()
    {
        var ross = new ModelBuilder("Ross-Macdonald");
        var sh = ross.Compartment("S_h", 999);
        var ih = ross.Infected("I_h", 1);
        var sv = ross.Compartment("S_v", 5000);
        var iv = ross.Infected("I_v", 0);
        ross.Infection(sh, ih, 0.3 * 0.5 * iv * sh / (sh + ih));
        ross.Flow(ih, sh, 0.02 * ih);
        ross.Infection(sv, iv, 0.3 * 0.4 * sv * ih / (sh + ih));
        ross.Inflow(sv, 0.1 * (sv + iv));
        ross.Outflow(sv, 0.1 * sv);
        ross.Outflow(iv, 0.1 * iv);
        var generation = ross.Build().InfectionFree().NextGeneration();
        Close(0.3 * 0.5 / 0.1, generation.Matrix[0, 1], 1e-12);
        Close(0.3 * 0.4 * 5 / 0.02, generation.Matrix[1, 0], 1e-12);
        Close(Math.Sqrt(45), generation.Radius, 1e-12);
        Assert.Throws<InputException>(() => ross.Build().InitialState.NextGeneration());
    }
}
