using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Papers;

/// <summary>
/// Closed forms are written apart from the flows, so each checks the other, within the ranges and beyond.
/// </summary>
public class ClosedFormTests
{
    private const int Draws = 1000;

    [Fact]
    public void Symbiont_closed_forms_agree_with_the_generic_analysis()
    {
        var search = Symbiont
            .Model.Search(Draws)
            .Varying(("t_i", 0, 15), ("eps_m", 0.5, 1.5), ("eps_w", 0.5, 1.5), ("K", 1e4, 1e6));
        foreach (var model in search.Where(model => model["T_f"] > 0).Cases())
        {
            var equilibria = Matched(model);
            Close(model["R_0"], equilibria["E00"].NextGeneration("malaria").Radius, 1e-9);
            Close(model["R_m"], equilibria["E00"].NextGeneration("MB").Radius, 1e-9);
            Assert.Equal(model["R_m"] > 1, model["R_1"] > 1);
            var settled = equilibria[equilibria.Has("E01") ? "E01" : "E00"];
            Close(model["R_p"], settled.NextGeneration("malaria").Radius, 1e-9);
            Assert.Equal(model["p"], settled["F_2 / F_T"], 1e-9);
            if (settled.Name == "E01")
            {
                Close(model["R_1"], settled["M_T / M_s"], 1e-9);
                Close(
                    model["R_2"],
                    settled["1 - F_1 / F_T * beta_v * (R_1 + beta_fm * eps_w) / (1 + beta_v * beta_fm * eps_w)"],
                    1e-7
                );
            }
        }
    }

    [Fact]
    public void Release_closed_forms_agree_with_the_generic_analysis()
    {
        foreach (var model in Release.Model.Search(Draws).Cases())
        {
            var equilibria = Matched(model);
            Close(model["sqrt(R_0_VH)"], equilibria["E1"].NextGeneration("malaria").Radius, 1e-9);
            Close(model["sqrt(R_0_M)"], equilibria["E1"].NextGeneration("MB").Radius, 1e-9);
            Close(
                model["sqrt(R_0)"],
                equilibria[equilibria.Has("E2") ? "E2" : "E1"].NextGeneration("malaria").Radius,
                1e-9
            );
        }
    }

    [Fact]
    public void Asymptomatic_closed_forms_agree_with_the_generic_analysis()
    {
        var search = Asymptomatic
            .Model.Search(Draws)
            .Varying(
                ("Lambda_h", 1, 1e4),
                ("mu", 2e-5, 0.01),
                ("delta_1", 0, 0.1),
                ("delta_2", 0, 0.1),
                ("r", 0, 1),
                ("xi_1", 0, 1),
                ("xi_3", 0, 1),
                ("alpha_1", 0, 1),
                ("alpha_3", 0, 1),
                ("rho_2", 0, 1),
                ("psi_2", 0.01, 1),
                ("eta", 0.001, 0.1),
                ("sigma", 0.03, 0.15)
            );
        var bistable = 0;
        foreach (var model in search.Cases())
        {
            var equilibria = Matched(model);
            Close(model["R_0"], equilibria["disease-free"].NextGeneration().Radius, 1e-9);
            bistable += equilibria.Has("lower endemic") ? 1 : 0;
        }
        Assert.InRange(bistable, 10, Draws);
    }

    private static EquilibriumList Matched(Model model)
    {
        var found = model.Equilibria();
        var known = model.ClosedFormEquilibria();
        Assert.True(
            found.Matches(known),
            string.Join(", ", model.Parameters.Select(parameter => $"(\"{parameter.Id}\", {model[parameter.Id]:R})"))
                + $"\nfound {string.Join('\n', found)}\nknown {string.Join('\n', known)}"
        );
        return found;
    }
}
