namespace MalariaNotebooks;

/// <summary>
/// The dimensionless system (51)-(75), written from the paper's scaled equations and not from the unscaled flows, so
/// that each checks the other. Equation (75) is corrected: set <c>delta</c> and <c>gamma_t</c> to see it as printed.
/// </summary>
internal static class GonotrophicScaling
{
    private static readonly List<Cohort> Cohorts = Cohort.All(Gonotrophic.PaperCycles, withMalaria: true);

    public static Model Scale(Model unscaled)
    {
        if (
            !unscaled
                .Compartments.Select(compartment => compartment.Id)
                .SequenceEqual(Gonotrophic.Model.InitialState.Keys)
        )
        {
            throw new InputException(
                $"{unscaled.Name} is not the three-cycle gonotrophic model; start from Gonotrophic.Model."
            );
        }

        var values = Gonotrophic
            .Model.Parameters.Select(parameter => parameter.Id)
            .Append("N_h")
            .Select(id => (id, unscaled[id]));
        var scaled = ShippedData.Remember("gonotrophic scaled", Build).WithUnchecked(values);
        if (scaled.Refusal() is { } refusal)
        {
            throw new InputException(
                $"The paper's scaling needs people, and rates and probabilities above 0. {refusal.Message}"
            );
        }

        return scaled.StartingAt(
            unscaled.Compartments.Select(compartment =>
                (ScaledId(compartment.Id), unscaled[compartment.Id] / scaled[UnitOf(compartment.Id)])
            )
        );
    }

    // The paper's a for the aquatic stages would clash with the rate a.
    public static string ScaledId(string id) => id == "A" ? "aq" : char.ToLowerInvariant(id[0]) + id[1..];

    private static string UnitOf(string id) => id.EndsWith("_h", StringComparison.Ordinal) ? "N_h" : $"{id}_0";

    private static Model Build()
    {
        var original = Gonotrophic.Model;
        var model = new ModelBuilder("gonotrophic, scaled");
        foreach (var parameter in original.Parameters)
            model.Add(parameter);
        model.Parameter("N_h", original["N_h"], "people", domain: Domain.Positive);
        model.Parameter("h", "N_h / (N_h + kappa)", "share of mosquitoes that seek people");
        AddReferenceSizes(model);
        AddGroupings(model);
        foreach (var (id, description, carries) in original.Compartments)
        {
            model.Infected(ScaledId(id), 0, $"{description}, scaled", string.Join(' ', carries));
            model.Define(id, $"{ScaledId(id)} * {UnitOf(id)}", description);
        }
        AddMosquitoEquations(model);
        model.Inflow("s_h", "1 + r * i_h + gamma * t_h - beta_s * iw31 * s_h - s_h");
        model.Infection(null, "i_h", "a_i * beta_i * s_h * iw31");
        model.Outflow("i_h", "a_i * i_h");
        model.Inflow("t_h", "a_t * (delta * i_h - gamma_t * t_h)");
        return model.Build();
    }

    /// <summary>Equations (43)-(49): each size is what its predecessor would sustain.</summary>
    private static void AddReferenceSizes(ModelBuilder model)
    {
        model.Parameter("A_0", "(nu_A + mu_A1) / mu_A2", "reference size", domain: Domain.Positive);
        foreach (var (cohort, stage) in Cohort.Compartments(Cohorts))
        {
            var previous = cohort with { Cycle = cohort.Cycle - 1 };
            var feeder = cohort.Quests ? cohort : cohort with { InfectedIn = 0 };
            var supply = stage switch
            {
                'v' when cohort.Cycle == 1 => "xi_v * nu_A * A_0",
                'v' => $"rho_{previous.Label} * {previous.Id('u')}_0",
                'w' => $"a_{cohort.Label} * h * {cohort.Id('v')}_0",
                _ => $"{(cohort.Quests ? "1" : "p_hw")} * q_w * b_w_{feeder.Label} * {feeder.Id('w')}_0",
            };
            model.Parameter(
                $"{cohort.Id(stage)}_0",
                $"{supply} / {Exit(cohort, stage)}",
                "reference size",
                domain: Domain.Positive
            );
        }
    }

    /// <summary>
    /// Equation (50). The paper's b, tau and rho with subscripts are here k with the compartment's name.
    /// </summary>
    private static void AddGroupings(ModelBuilder model)
    {
        void Grouping(string id, string formula) => model.Parameter(id, formula, "dimensionless grouping");

        foreach (var (cohort, stage) in Cohort.Compartments(Cohorts))
            Grouping($"k_{cohort.Id(stage)}", $"{Exit(cohort, stage)} / mu_h");
        foreach (var cohort in Cohorts)
        {
            var laying = $"rho_{cohort.Label} * {cohort.Id('u')}_0";
            Grouping($"c_{cohort.Label}", $"L * {laying} / (A_0 * (nu_A + mu_A1))");
            if (cohort.IsLast)
            {
                Grouping(
                    $"gamma_{cohort.Label}",
                    $"theta_{cohort.Label} * {laying} / ({Exit(cohort.Next, 'v')} * {cohort.Next.Id('v')}_0)"
                );
            }
        }
        Grouping("c_0", "(nu_A + mu_A1) / mu_h");
        Grouping("a_i", "(r_h + mu_h + delta_h) / mu_h");
        Grouping("a_t", "(gamma_h + mu_h) / mu_h");
        Grouping("beta_s", "p_wh * q_w * b_w_31 * Iw31_0 / (mu_h * N_h)");
        Grouping("beta_i", "beta_s / a_i");
        Grouping("r", "r_h / mu_h");
        Grouping("gamma", "gamma_h / mu_h");
        Grouping("delta", "delta_h / (gamma_h + mu_h)");
        Grouping("gamma_t", "1");
    }

    private static void AddMosquitoEquations(ModelBuilder model)
    {
        static string Id(Cohort cohort, char stage) => ScaledId(cohort.Id(stage));

        model.Inflow("aq", "c_0" * Expr.Sum(Cohorts.Select(cohort => (Expr)$"c_{cohort.Label} * {Id(cohort, 'u')}")));
        model.Outflow("aq", "c_0 * (1 + aq) * aq");
        foreach (var (cohort, stage) in Cohort.Compartments(Cohorts))
        {
            var id = Id(cohort, stage);
            var speed = $"k_{cohort.Id(stage)}";
            Expr supply = stage switch
            {
                'v' when cohort.Cycle == 1 => "aq",
                'v' => Expr.Sum(
                    Cohorts
                        .Where(other => other.Next == cohort)
                        .Select(other =>
                            (Expr)(other.IsLast ? $"gamma_{other.Label} * {Id(other, 'u')}" : Id(other, 'u'))
                        )
                ),
                'w' => Id(cohort, 'v'),
                _ when !cohort.Quests => $"i_h * sw{cohort.Cycle}",
                _ => $"(s_h + {(cohort.IsInfected ? "1" : "(1 - p_hw)")} * i_h + alpha * t_h) * {Id(cohort, 'w')}",
            };
            if (cohort.Quests)
                model.Inflow(id, speed * supply);
            else
                model.Infection(null, id, speed * supply);
            model.Outflow(id, $"{speed} * {id}");
        }
    }

    private static string Exit(Cohort cohort, char stage) =>
        stage switch
        {
            'v' => $"(a_{cohort.Label} * h + mu_{cohort.Id(stage)})",
            'w' => $"(b_w_{cohort.Label} + mu_{cohort.Id(stage)})",
            _ => $"(rho_{cohort.Label} + mu_{cohort.Id(stage)})",
        };
}
