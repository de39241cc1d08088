namespace MalariaNotebooks;

/// <summary>
/// Mangongo, Bukweli, Kampempe and Munganga (2025): asymptomatic carriers, relapse and resistant strains.
/// </summary>
public static class Asymptomatic
{
    /// <summary>Equations (5)-(14) at the values of Table 2.</summary>
    public static Model Model => ShippedData.Remember("asymptomatic", () =>
        {
            var model = PaperTables.Begin("asymptomatic");
            AddFlows(model);
            AddThreshold(model);
            AddDurations(model);
            AddInfectiousDays(model);
            AddEquilibria(model);
            return model.Build();
        });

    private static void AddFlows(ModelBuilder model)
    {
        model.Define("N_h", "S_h + E_h + A_h + I_h + R_h + M_h + T_h", "all people");
        model.Define("N_m", "S_m + E_m + I_m", "all mosquitoes");
        model.Define("lambda_h", "c_mh * n * share(I_m, N_h)", "rate at which a person is infected");
        model.Define("lambda_m", "c_hm * n * share(A_h + I_h + T_h, N_h)", "rate at which a mosquito is infected");

        model.Inflow("S_h", "Lambda_h");
        model.Infection("S_h", "E_h", "lambda_h * S_h");
        model.Flow("E_h", "A_h", "r * sigma * E_h");
        model.Flow("E_h", "I_h", "(1 - r) * sigma * E_h");
        foreach (
            var (from, rate, share) in ((string, string, string)[])
                [("A_h", "gamma_1", "xi"), ("I_h", "gamma_2", "alpha")]
        )
        {
            model.Flow(from, "R_h", $"{share}_1 * ({rate} * {from})");
            model.Flow(from, "M_h", $"{share}_2 * ({rate} * {from})");
            model.Flow(from, "T_h", $"{share}_3 * ({rate} * {from})");
            model.Require(
                $"max({share}_1 + {share}_2 + {share}_3, 2 - {share}_1 - {share}_2 - {share}_3)",
                atMost: 1,
                $"so that the three shares sum to 1 (leave {share}_2 unset and it takes the remainder)"
            );
        }
        model.Flow("M_h", "I_h", "(1 - rho_2) * psi_2 * M_h");
        model.Flow("M_h", "R_h", "rho_2 * psi_2 * M_h");
        model.Flow("T_h", "R_h", "psi_1 * T_h");
        model.Flow("R_h", "S_h", "eta * R_h");
        foreach (var people in (string[])["S_h", "E_h", "A_h", "R_h", "M_h"])
            model.Outflow(people, $"mu * {people}");
        model.Outflow("I_h", "(mu + delta_1) * I_h");
        model.Outflow("T_h", "(mu + delta_2) * T_h");

        model.Inflow("S_m", "Lambda_m");
        model.Infection("S_m", "E_m", "lambda_m * S_m");
        model.Flow("E_m", "I_m", "sigma_m * E_m");
        foreach (var mosquitoes in (string[])["S_m", "E_m", "I_m"])
            model.Outflow(mosquitoes, $"mu_m * {mosquitoes}");
    }

    // The paper writes varpi for w.
    private static void AddThreshold(ModelBuilder model)
    {
        model.ClosedForm("w_1", "sigma + mu", "rate of leaving E_h");
        model.ClosedForm("w_2", "gamma_1 + mu", "rate of leaving A_h");
        model.ClosedForm("w_3", "psi_2 * (1 - rho_2)", "rate of relapse");
        model.ClosedForm("w_4", "gamma_2 + mu + delta_1", "rate of leaving I_h");
        model.ClosedForm("w_5", "psi_2 + mu", "rate of leaving M_h");
        model.ClosedForm("w_6", "psi_1 + mu + delta_2", "rate of leaving T_h");
        model.ClosedForm("w_7", "sigma_m + mu_m", "rate of leaving E_m");
        model.ClosedForm("k_2", "w_4 * w_5 - alpha_2 * gamma_2 * w_3", "corrects for repeated relapse");
        model.ClosedForm(
            "R_01",
            "r * (k_2 * (w_6 + gamma_1 * xi_3) + gamma_1 * xi_2 * w_3 * (gamma_2 * alpha_3 + w_6))",
            "infections that begin without symptoms"
        );
        model.ClosedForm(
            "R_02",
            "(1 - r) * w_2 * w_5 * (w_6 + gamma_2 * alpha_3)",
            "infections that begin with symptoms"
        );
        model.Threshold(
            "R_0",
            "n * sqrt(c_mh * c_hm * sigma * sigma_m * mu * Lambda_m * (R_01 + R_02) / (mu_m^2 * w_1 * w_2 * w_6 * "
                + "w_7 * k_2 * Lambda_h))",
            "equation (44), with the last factor inside the root"
        );
    }

    /// <summary>Ours: the days that one infection spends in each state, and three sums of them.</summary>
    private static void AddDurations(ModelBuilder model)
    {
        model.ClosedForm("D_E", "1 / w_1", "days in E_h");
        model.ClosedForm("D_A", "r * sigma * D_E / w_2", "days in A_h");
        model.ClosedForm("D_I", "((1 - r) * sigma * D_E * w_5 + w_3 * gamma_1 * xi_2 * D_A) / k_2", "days in I_h");
        model.ClosedForm("D_M", "(gamma_1 * xi_2 * D_A + gamma_2 * alpha_2 * D_I) / w_5", "days in M_h");
        model.ClosedForm("D_T", "(gamma_1 * xi_3 * D_A + gamma_2 * alpha_3 * D_I) / w_6", "days in T_h");
        model.ClosedForm(
            "D_R",
            "(gamma_1 * xi_1 * D_A + gamma_2 * alpha_1 * D_I + psi_2 * rho_2 * D_M + psi_1 * D_T) / (eta + mu)",
            "days in R_h"
        );
        model.ClosedForm("P", "D_E + D_A + D_I + D_M + D_T + D_R", "days not susceptible");
        model.ClosedForm("B", "c_hm * n * (D_A + D_I + D_T) / mu_m", "infectious days, weighted by bites");
        model.ClosedForm("K", "(delta_1 * D_I + delta_2 * D_T) / mu", "days of life lost");
    }

    /// <summary>Ours: the infectious days that a person in each state can still expect.</summary>
    private static void AddInfectiousDays(ModelBuilder model)
    {
        model.ClosedForm("v_T", "1 / w_6", "infectious days ahead in T_h");
        model.ClosedForm("v_I", "w_5 * (1 + gamma_2 * alpha_3 * v_T) / k_2", "infectious days ahead in I_h");
        model.ClosedForm("v_M", "w_3 * v_I / w_5", "infectious days ahead in M_h");
        model.ClosedForm(
            "v_A",
            "(1 + gamma_1 * xi_2 * v_M + gamma_1 * xi_3 * v_T) / w_2",
            "infectious days ahead in A_h"
        );
        model.ClosedForm("v_E", "sigma * (r * v_A + (1 - r) * v_I) / w_1", "infectious days ahead in E_h");
    }

    /// <summary>
    /// The paper leaves the endemic state implicit. By (33)-(41) each human compartment is a multiple of E_h, and the
    /// share x = E_h / N_h then solves R_0^2 (1 - affected x)(1 + dying x / mu) = 1 + infecting x / mu_m, a quadratic.
    /// </summary>
    private static void AddEquilibria(ModelBuilder model)
    {
        model.Equilibrium("disease-free", exists: 1, ("S_h", "Lambda_h / mu"), ("S_m", "Lambda_m / mu_m"));

        Expr a = "r * sigma / w_2";
        var i = ("(1 - r) * sigma * w_5" + "w_3 * gamma_1 * xi_2" * a) / "k_2";
        var m = ("gamma_1 * xi_2" * a + "gamma_2 * alpha_2" * i) / "w_5";
        var t = ("gamma_1 * xi_3" * a + "gamma_2 * alpha_3" * i) / "w_6";
        var r = ("gamma_1 * xi_1" * a + "gamma_2 * alpha_1" * i + "psi_2 * rho_2" * m + "psi_1" * t) / "eta + mu";
        var affected = 1 + a + i + m + t + r;
        var dying = "delta_1" * i + "delta_2" * t;
        var infecting = "c_hm * n" * (a + i + t);

        var square = "R_0^2 / mu" * affected * dying;
        var linear = "R_0^2" * (affected - dying / "mu") + infecting / "mu_m";
        Expr constant = "1 - R_0^2";

        // This form of the roots loses no digits, and survives a vanishing square term.
        var root = Expr.Sqrt(linear * linear - 4 * square * constant);
        var q = -(linear + Expr.IfPositive(linear, root, -root)) / 2;
        Add("endemic", Expr.IfPositive(linear, constant / q, q / square));
        Add("lower endemic", Expr.IfPositive(linear, -1, constant / q));

        void Add(string name, Expr x)
        {
            var people = "Lambda_h" / ("mu" + dying * x);
            var exposed = x * people;
            var force = infecting * x;
            var exposedMosquitoes = "Lambda_m / w_7" * force / (force + "mu_m");
            model.Equilibrium(
                name,
                exists: Expr.Min(x, "R_0"),
                ("S_h", people - affected * exposed),
                ("E_h", exposed),
                ("A_h", a * exposed),
                ("I_h", i * exposed),
                ("R_h", r * exposed),
                ("M_h", m * exposed),
                ("T_h", t * exposed),
                ("S_m", "Lambda_m" / (force + "mu_m")),
                ("E_m", exposedMosquitoes),
                ("I_m", "sigma_m / mu_m" * exposedMosquitoes)
            );
        }
    }
}
