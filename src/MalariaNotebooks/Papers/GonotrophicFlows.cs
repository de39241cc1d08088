namespace MalariaNotebooks;

/// <summary>The gonotrophic model's compartments, per-cohort rates and flows.</summary>
internal static class GonotrophicFlows
{
    public static void Add(ModelBuilder model, List<Cohort> cohorts, bool withMalaria)
    {
        AddCompartments(model, cohorts, withMalaria);
        foreach (var cohort in cohorts)
            AddRates(model, cohort);

        model.Inflow("A", "L" * Expr.Sum(cohorts.Select(cohort => (Expr)$"rho_{cohort.Label} * {cohort.Id('u')}")));
        model.Flow("A", "Sv1", "xi_v * nu_A * A");
        model.Outflow("A", "((1 - xi_v) * nu_A + mu_A1 + mu_A2 * A) * A");
        foreach (var cohort in cohorts)
        {
            if (cohort.Quests)
                AddQuest(model, cohort, withMalaria);
            var resting = cohort.Id('u');
            var laying = $"rho_{cohort.Label}";
            model.Flow(
                resting,
                cohort.Next.Id('v'),
                cohort.IsLast ? $"theta_{cohort.Label} * {laying} * {resting}" : $"{laying} * {resting}"
            );
            model.Outflow(
                resting,
                cohort.IsLast
                    ? $"((1 - theta_{cohort.Label}) * {laying} + mu_{resting}) * {resting}"
                    : $"mu_{resting} * {resting}"
            );
        }
        if (withMalaria)
            AddPeople(model, cohorts);
    }

    private static void AddCompartments(ModelBuilder model, List<Cohort> cohorts, bool withMalaria)
    {
        var rows = Published.Rows("gonotrophic/compartments").ToDictionary(row => row["compartment"]);
        void AddListed(string id) =>
            model.Infected(id, rows[id].Number("initial"), rows[id]["description"], rows[id]["carries"]);

        AddListed("A");
        foreach (var (cohort, stage) in Cohort.Compartments(cohorts))
        {
            var id = cohort.Id(stage);
            var doing = stage switch
            {
                'v' => "at the breeding site",
                'w' => "questing for blood",
                _ => "resting after a meal",
            };
            var history = cohort.IsInfected ? $"infected in cycle {cohort.InfectedIn}" : "uninfected";
            var initial = rows.GetValueOrDefault(id)?.Number("initial") ?? 0;
            model.Infected(
                id,
                initial,
                $"females {doing} in cycle {cohort.Cycle}, {history}",
                cohort.IsInfected ? "malaria" : ""
            );
        }
        model.Define(
            "N_m",
            Expr.Sum(Cohort.Compartments(cohorts).Select(entry => (Expr)entry.Cohort.Id(entry.Stage))),
            "all adult mosquitoes"
        );

        string[] people = ["S_h", "I_h", "T_h"];
        if (withMalaria)
        {
            Array.ForEach(people, AddListed);
            model.Define("N_h", "S_h + I_h + T_h", "all people");
        }
        else
        {
            model.Parameter(
                "N_h",
                people.Sum(id => rows[id].Number("initial")),
                "people",
                unit: "people",
                source: "illustrative"
            );
        }
        model.Define("h", "share(N_h, N_h + kappa)", "share of mosquitoes that seek people");
    }

    private static void AddRates(ModelBuilder model, Cohort cohort)
    {
        void Own(string id, string shared, Domain domain = Domain.NonNegative) =>
            model.Parameter(
                id,
                shared,
                $"{shared} for cohort {cohort.Label}",
                unit: domain == Domain.Probability ? "" : "per day",
                domain: domain
            );

        if (cohort.Quests)
        {
            Own($"a_{cohort.Label}", cohort.IsInfected ? $"a_{cohort.Cycle}" : "a");
            Own($"b_w_{cohort.Label}", "b_w");
        }
        Own($"rho_{cohort.Label}", "rho");
        if (cohort.IsLast)
            Own($"theta_{cohort.Label}", "theta", Domain.Probability);
        foreach (var stage in cohort.Stages)
            Own($"mu_{cohort.Id(stage)}", $"mu_{stage}", Domain.Positive);
    }

    private static void AddQuest(ModelBuilder model, Cohort cohort, bool withMalaria)
    {
        var waiting = cohort.Id('v');
        var questing = cohort.Id('w');
        var biting = $"b_w_{cohort.Label}";
        model.Flow(waiting, questing, $"a_{cohort.Label} * h * {waiting}");
        model.Outflow(waiting, $"mu_{waiting} * {waiting}");

        // A bite that fails kills the mosquito, and so may the blood of a treated person.
        var meals = $"q_w * {biting}";
        var survives = withMalaria ? "g" : "1";
        model.Outflow(questing, $"((1 - q_w * {survives}) * {biting} + mu_{questing}) * {questing}");
        if (withMalaria && !cohort.IsInfected)
        {
            model.Flow(questing, cohort.Id('u'), $"{meals} * f * {questing}");
            model.Infection(questing, cohort.NewlyInfected.Id('u'), $"p_hw * {meals} * share(I_h, N_h) * {questing}");
        }
        else
        {
            model.Flow(questing, cohort.Id('u'), $"{meals} * {survives} * {questing}");
        }
    }

    private static void AddPeople(ModelBuilder model, List<Cohort> cohorts)
    {
        model.Define(
            "f",
            "share(S_h + (1 - p_hw) * I_h + alpha * T_h, N_h)",
            "chance that a meal neither kills nor infects"
        );
        model.Define("g", "share(S_h + I_h + alpha * T_h, N_h)", "chance that a meal does not kill");
        var bites = Expr.Sum(
            cohorts
                .Where(cohort => cohort.IsInfectious)
                .Select(cohort => (Expr)$"b_w_{cohort.Label} * {cohort.Id('w')}")
        );
        model.Inflow("S_h", "mu_h * N_h");
        model.Infection("S_h", "I_h", "p_wh * q_w * share(S_h, N_h)" * bites);
        model.Flow("I_h", "S_h", "r_h * I_h");
        model.Flow("I_h", "T_h", "delta_h * I_h");
        model.Flow("T_h", "S_h", "gamma_h * T_h");
        foreach (var people in (string[])["S_h", "I_h", "T_h"])
            model.Outflow(people, $"mu_h * {people}");
    }
}
