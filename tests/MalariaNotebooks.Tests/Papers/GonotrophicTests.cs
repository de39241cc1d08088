using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Papers;

public class GonotrophicTests
{
    [Fact]
    public void Closed_forms_agree_with_the_generic_analysis_when_every_cohort_has_its_own_rates()
    {
        var endemic = 0;
        foreach (var model in Unequal(Gonotrophic.Model, 1000))
        {
            var equilibria = model.Equilibria();
            State[] known = [.. model.ClosedFormEquilibria(), .. Gonotrophic.EndemicStates(model)];
            Assert.Equal(known.Length, equilibria.Count);
            Assert.All(known, state => Assert.Contains(equilibria, equilibrium => equilibrium.IsNear(state, 1e-7)));
            Close(model["N"], OffspringNumber(equilibria["mosquito-free"]), 1e-9);
            endemic += equilibria.Has("endemic") ? 1 : 0;
            if (!equilibria.Has("disease-free"))
                continue;

            // Each part of R0 squared is the round trip through the mosquitoes infected in one cycle.
            var generation = equilibria["disease-free"].NextGeneration();
            var ids = generation.Compartments.ToList();
            Close(model["R_0"], generation.Radius, 1e-9);
            foreach (var cycle in (int[])[1, 2, 3])
            {
                var person = ids.IndexOf("I_h");
                var mosquito = ids.IndexOf($"Iu{cycle}{cycle}");
                Close(
                    model[$"R0{cycle}_sq"],
                    generation.Matrix[mosquito, person] * generation.Matrix[person, mosquito],
                    1e-9
                );
            }
        }
        Assert.InRange(endemic, 100, 900);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(12)]
    public void The_offspring_number_holds_for_any_number_of_cycles_looped_or_not(int cycles)
    {
        foreach (
            var model in Unequal(Gonotrophic.MosquitoesOnly(cycles), 10)
                .SelectMany(model => (Model[])[model, model.With($"theta_{cycles}", 0)])
        )
        {
            Close(model["N"], OffspringNumber(model.ClosedFormEquilibria()["mosquito-free"]), 1e-9);
        }
    }

    [Fact]
    public void The_reproduction_number_holds_for_more_cycles()
    {
        foreach (var model in Unequal(Gonotrophic.WithCycles(5), 10).Where(model => model["N"] > 1))
            Close(model["R_0"], model.ClosedFormEquilibria()["disease-free"].NextGeneration().Radius, 1e-9);
    }

    [Fact]
    public void The_scaled_system_follows_the_unscaled_one()
    {
        foreach (var model in Unequal(Gonotrophic.Model, 10))
        {
            var scaled = Gonotrophic
                .Scaled(model)
                .StateAfter(100 * model["mu_h"], Tight with { AbsoluteTolerance = 1e-16 });
            Assert.True(model.StateAfter(100, Tight).IsNear(scaled, 1e-8));
        }
    }

    /// <summary>
    /// Daughters per female from the Jacobian alone: eggs are births, and every other flow is a transition.
    /// </summary>
    private static double OffspringNumber(State empty)
    {
        int[] mosquitoes =
        [
            .. empty
                .Keys.Index()
                .Where(entry => !entry.Item.EndsWith("_h", StringComparison.Ordinal))
                .Select(entry => entry.Index),
        ];
        var jacobian = empty.Jacobian().Block(mosquitoes);
        var births = jacobian.MapIndexed((row, column, entry) => row == 0 && column > 0 ? entry : 0);
        return (births * (births - jacobian).Inverse()).SpectralRadius();
    }

    private static IEnumerable<Model> Unequal(Model model, int draws) =>
        model
            .Search(draws)
            .Varying([
                .. model
                    .Parameters.Where(parameter => parameter.Default.Operation == Operation.Symbol)
                    .Select(parameter => new ParameterRange(
                        parameter.Id,
                        0.6 * model[parameter.Id],
                        1.25 * model[parameter.Id]
                    )),
            ])
            .Cases();
}
