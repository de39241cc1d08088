namespace MalariaNotebooks;

/// <summary>
/// The endemic states of the gonotrophic model by the paper's route: every size follows from the prevalence i_h.
/// </summary>
internal sealed class GonotrophicSteadyStates(Model scaled)
{
    private readonly double treatedPerCase = scaled["delta"];
    private readonly double infectivity = scaled["p_hw"];
    private readonly double alpha = scaled["alpha"];
    private readonly double gamma3 = scaled["gamma_3"],
        gamma33 = scaled["gamma_33"],
        gamma32 = scaled["gamma_32"];
    private readonly double gamma31 = scaled["gamma_31"];
    private readonly double betaI = scaled["beta_i"];
    private readonly (string Resting, double Eggs)[] fecundity =
    [
        .. Cohort
            .All(Gonotrophic.PaperCycles, withMalaria: true)
            .Select(cohort => (GonotrophicScaling.ScaledId(cohort.Id('u')), scaled[$"c_{cohort.Label}"])),
    ];

    public static IReadOnlyList<State> Endemic(Model model)
    {
        var scaled = Gonotrophic.Scaled(model);
        var forms = new GonotrophicSteadyStates(scaled);

        // Roots are bracketed on a grid that is fine near zero, where a branch leaves the disease-free state.
        var highest = 1 / (1 + forms.treatedPerCase);
        double[] grid =
        [
            .. Grid.Log(1e-12 * highest, 0.01 * highest, 40).SkipLast(1),
            .. Grid.Linear(0.01 * highest, highest, 200),
        ];
        var excess = Array.ConvertAll(grid, forms.Excess);
        State Between(double low, double high)
        {
            var sizes = forms.Sizes(Zero.Between(forms.Excess, low, high, 1e-12));
            var inScale = new State(scaled, [.. scaled.Compartments.Select(compartment => sizes[compartment.Id])]);
            return new(model, [.. model.Compartments.Select(compartment => inScale[compartment.Id])]);
        }
        var crossings = Enumerable.Range(1, grid.Length - 1).Where(k => excess[k - 1] > 0 != excess[k] > 0);
        return [.. crossings.Select(k => Between(grid[k - 1], grid[k]))];
    }

    /// <summary>Equation (101): new cases per case at this prevalence, less one.</summary>
    private double Excess(double prevalence)
    {
        var sizes = Sizes(prevalence);
        return betaI * sizes["s_h"] * sizes["iw31"] / prevalence - 1;
    }

    /// <summary>Equations (95)-(99).</summary>
    private Dictionary<string, double> Sizes(double i)
    {
        var t = treatedPerCase * i;
        var s = 1 - (1 + treatedPerCase) * i;
        var f = s + (1 - infectivity) * i + alpha * t;
        var g = s + i + alpha * t;
        var sw3 = f * f / (1 - gamma3 * f);
        var iw32 = f * i + gamma33 * sw3 * i;
        var iw31 = (g * i + gamma32 * g * iw32) / (1 - gamma31 * g);
        var perAquatic = new Dictionary<string, double>();
        foreach (
            var (cohort, questing, fed) in ((string, double, double)[])
                [("s_1", 1, f), ("s_2", f, f), ("s_3", sw3, f), ("i_21", i, g), ("i_32", iw32, g), ("i_31", iw31, g)]
        )
        {
            string Id(char stage) => cohort.Replace('_', stage);
            perAquatic[Id('v')] = questing;
            perAquatic[Id('w')] = questing;
            perAquatic[Id('u')] = fed * questing;
        }
        perAquatic["iu11"] = i;
        perAquatic["iu22"] = f * i;
        perAquatic["iu33"] = sw3 * i;
        perAquatic["aq"] = 1;

        var aquatic = fecundity.Sum(cohort => cohort.Eggs * perAquatic[cohort.Resting]) - 1;
        var sizes = perAquatic.ToDictionary(entry => entry.Key, entry => aquatic * entry.Value);
        sizes["s_h"] = s;
        sizes["i_h"] = i;
        sizes["t_h"] = t;
        return sizes;
    }
}
