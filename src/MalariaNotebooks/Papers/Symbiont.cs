namespace MalariaNotebooks;

/// <summary>Mfangnia, Tonnang, Tsanou and Herren (2025): malaria with the mosquito symbiont Microsporidia MB.</summary>
public static class Symbiont
{
    /// <summary>
    /// System (1) at the values of Table 2. Setting <c>t_i</c> above 0 switches the incubation delay on.
    /// </summary>
    public static Model Model => ShippedData.Remember("symbiont", () =>
        {
            var model = PaperTables.Begin("symbiont");
            AddFlows(model);
            AddThresholds(model);
            AddEquilibria(model);
            return model.Build();
        });

    private static void AddFlows(ModelBuilder model)
    {
        model.Define("F_1", "F_s + F_p", "females without MB");
        model.Define("F_2", "F_m + F_mp", "females with MB");
        model.Define("F_T", "F_1 + F_2", "all females");
        model.Define("M_T", "M_s + M_m", "all males");
        var wild = model.Define(
            "B_s",
            "b * (1 - F_T / K) * (F_1 + (1 - beta_v) * F_2)",
            "wild adults of each sex emerging per day"
        );
        var carriers = model.Define(
            "B_m",
            "b * (1 - F_T / K) * beta_v * F_2",
            "MB carriers of each sex emerging per day"
        );
        var catchesMB = model.Define(
            "q",
            "beta_mf * eps_m * share(M_m, M_T)",
            "chance that a wild female catches MB when she mates"
        );
        var force = model.Define("lambda_v", "eta * p_hm * I_h / N_0", "rate at which a female picks up Plasmodium");
        model.Require("beta_mf * eps_m", atMost: 1, "because it is the chance that a mating infects a female");

        // MB generations are counted from female to female, so only flows into F_m are new MB infections.
        model.Inflow("F_s", wild * (1 - catchesMB));
        model.Infection(null, "F_m", carriers + wild * catchesMB);
        model.Inflow("M_s", wild);
        model.Inflow("M_m", carriers);
        model.Flow("M_s", "M_m", "beta_fm * eps_w * B_m * share(M_s, M_T)");

        model.Infection("F_s", "F_p", force * "F_s");
        model.Infection("F_m", "F_mp", force * "F_m");
        model.Flow("F_mp", "F_m", "alpha * F_mp");
        model.Infection(null, "I_h", "eta * p_mh * exp(-(d_f * t_i)) * (1 - I_h / N_0) * delayed(F_p, t_i)");
        model.Outflow("I_h", "gamma_h * I_h");

        foreach (var females in (string[])["F_s", "F_m", "F_p", "F_mp"])
            model.Outflow(females, $"d_f * {females}");
        foreach (var males in (string[])["M_s", "M_m"])
            model.Outflow(males, $"d_m * {males}");
    }

    private static void AddThresholds(ModelBuilder model)
    {
        model.ClosedForm("T_f", "K * max(0, 1 - d_f / b)", "females at equilibrium");
        model.ClosedForm("T_m", "d_f * T_f / d_m", "males at equilibrium");
        model.ClosedForm("beta_1", "eta * p_hm", "infecting bites per female per day if everyone were infected");
        model.ClosedForm(
            "H",
            "eps_m * beta_v * beta_mf * (1 + beta_fm * eps_w)",
            "carrier daughters gained through males"
        );
        model.Threshold("R_m", "beta_v + H", "MB carriers per carrier female, a generation later");
        model.Threshold("R_1", "H / (1 - beta_v)", "MB gained through males over MB lost in eggs; MB persists above 1");
        model.Threshold("R_2", "H / (1 + beta_v * beta_fm * eps_w)", "below 1 while wild females remain");
        model.Threshold(
            "R_0",
            "sqrt(eta^2 * p_mh * p_hm * T_f * exp(-(d_f * t_i)) / (gamma_h * d_f * N_0))",
            "malaria without MB"
        );
        model.Threshold("R_p", "R_0 * sqrt(max(0, 1 - p))", "malaria with MB at its equilibrium");

        // The paper's formula with (1 - beta_v) cleared from it, so that it holds at beta_v = 1 too.
        model.Threshold(
            "p",
            "if_positive(R_m - 1, (R_m - 1) / (beta_v * (H + (1 - beta_v) * beta_fm * eps_w)), 0)",
            "share of females that carry MB"
        );

        model.Caveat(
            unless: "T_f",
            "Mosquitoes die out because b <= d_f, so R_0 = 0 and the MB thresholds describe no lasting population."
        );
        model.Caveat(
            unless: "1 - beta_v",
            "With beta_v = 1 no egg loses MB, so R_1 divides by zero; R_m is the threshold to read."
        );
        model.Caveat(
            unless: "1 - beta_v + H",
            "MB is neither gained nor lost, so its prevalence depends on the start and p does not apply."
        );
    }

    private static void AddEquilibria(ModelBuilder model)
    {
        (string, Expr)[] wildMales = [("M_s", "T_m")];
        (string, Expr)[] mixedMales = [("M_s", "T_m / R_1"), ("M_m", "T_m * (1 - 1 / R_1)")];
        Expr coexists = "min(T_f, min(R_m - 1, 1 - beta_v))";

        model.Equilibrium("extinction", exists: 1);
        model.Equilibrium("E00", "T_f", [("F_s", "T_f"), .. wildMales]);
        model.Equilibrium("E10", "R_0 - 1", [.. Endemic("R_0"), .. wildMales]);
        model.Equilibrium("E01c", "if_positive(1 - beta_v, 0, T_f)", ("F_m", "T_f"), ("M_m", "T_m"));
        model.Equilibrium("E01", coexists, [("F_s", "T_f * (1 - p)"), ("F_m", "T_f * p"), .. mixedMales]);

        Expr clearing = "(d_f + alpha) * (beta_1 + d_f * R_p^2)";
        Expr infecting = "beta_1 * d_f * (R_p^2 - 1)";
        Expr Carriers(Expr part) => "T_f * p" * part / (clearing + infecting);
        model.Equilibrium(
            "E11",
            Expr.Min(coexists, "R_p - 1"),
            [.. Endemic("R_p"), ("F_m", Carriers(clearing)), ("F_mp", Carriers(infecting)), .. mixedMales]
        );

        static (string, Expr)[] Endemic(string r) =>
            [
                ("F_s", $"T_f * (beta_1 + d_f * {r}^2) / (R_0^2 * (beta_1 + d_f))"),
                ("F_p", $"beta_1 * T_f * ({r}^2 - 1) / (R_0^2 * (beta_1 + d_f))"),
                ("I_h", $"d_f * N_0 * ({r}^2 - 1) / (d_f * {r}^2 + beta_1)"),
            ];
    }
}
