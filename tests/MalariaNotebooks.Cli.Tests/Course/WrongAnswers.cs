namespace MalariaNotebooks.Cli.Tests.Course;

/// <summary>
/// For each check of the workshop, the arguments of a participant who makes each of its listed mistakes, in their
/// order. They are written otherwise than in the check where they can be, as a participant's would be.
/// </summary>
internal static class WrongAnswers
{
    /// <summary>Lesson 9's model from flows such as "S>I:rate", where ! in place of > is an infection.</summary>
    public const string ModelOfFlows = """
        Model Flows(params string[] flows)
        {
            var made = Begin();
            foreach (var flow in flows)
            {
                var (from, to, rate) = (flow[..1], flow[2..3], flow[4..].Replace("new", "a * b * Z / N * S"));
                if (to == "_") made.Outflow(from, rate);
                else if (flow[1] == '!') made.Infection(from, to, rate);
                else made.Flow(from, to, rate);
            }
            return made.Build();
        }
        """;

    public static readonly Dictionary<string, string[]> ByCheck = new()
    {
        ["Check_0"] = ["5.55", "0.125"],
        ["Check_1_1"] = Texts("Mosquitos"),
        ["Check_1_2"] = Texts("a * sqrt(m*b*c/r/g)", "(m*a*c/r) * (b/g)", "m*a*a*b*c/r*g"),
        ["Check_1_3"] = ["0", "5.4"],
        ["Check_2_1"] = Texts("0", "less"),
        ["Check_2_2"] = Texts("beta_v + beta_v*beta_mf", "beta_v + beta_mf * (1 + beta_fm)"),
        ["Check_2_3"] = ["0.55", "0.667"],
        ["Check_3_1"] = Texts("R0^2", "(R0 - 1) / R0", "R0^-2"),
        ["Check_3_2a"] = ["0.303", "0.566"],
        ["Check_3_2"] = ["0.514", "0.68", "0.72"],
        ["Check_3_3"] = Texts("R0", "R_0^0.5"),
        ["Check_3_4"] = Texts("same", "smaller"),
        ["Check_4_1"] = Texts("sqrt(exp(-d_f*t_i))", "1 - t_i*d_f", "1 - Exp(-t_i*d_f)"),
        ["Check_4_2"] = ["0.5", "0.657", "0.216"],
        ["Check_4_3"] = Texts("oscillates"),
        ["Check_5_1"] = Texts("Lambda_p * exp(-mu_v*T) / (1 - exp(-mu_v*T))", "Lambda_p / T / mu_v"),
        ["Check_5_2"] = ["6000", "12000"],
        ["Check_5_3"] = Texts("every month"),
        ["Check_5_4"] = Texts("stays absent"),
        ["Check_6_1"] = ["237.5", "65"],
        ["Check_6_2"] = ["37.4", "1.44", "1.03"],
        ["Check_6_3"] = ["0.000116"],
        ["Check_6_4"] = Texts("0.0001165", "r*gamma_1*xi_3*k_2 / 2 / (R_01 + R_02)"),
        ["Check_7_1"] = Texts("dies out"),
        ["Check_7_2"] = ["1"],
        ["Check_7_3"] = Texts("Lasting immunity", "no relapses"),
        ["Check_7_4"] = ["""town.With("n", 0.5)""", """town.StartingAt("S_h", 1e6)"""],
        ["Check_8_1"] = Texts("a*h/(a*h + mu_v) * b_w/(b_w + mu_w) * rho/(rho + mu_u)"),
        ["Check_8_2"] = Texts("(1 - w1)^-1"),
        ["Check_8_3"] = Texts("bites", "egg"),
        ["Check_8_4"] = Texts("R0", "none"),
        ["Check_9_1"] =
        [
            """Flows("S!I:(1-f)*new", "S>P:f*new", "I>_:r*I", "P>S:w*P")""",
            """Flows("S!I:(1-f)*new", "S>P:f*new", "I>S:0.02*I", "P>S:w*P")""",
            """Flows("S!I:new", "S>P:f*new", "I>S:r*I", "P>S:w*P")""",
            """Flows("S!I:(1-f)*new", "S>P:f*new", "I>S:r*I")""",
            """Flows("S>I:(1-f)*new", "S>P:f*new", "I>S:r*I", "P>S:w*P")""",
        ],
        ["Check_9_2"] =
        [
            .. Texts("M/N*a*a*b*c/r/g", "f*M/N*a*a*b*c/r/g", "(1-f)*M*a*a*b*c/r/g").Select(text => $"{text}, model"),
        ],
        ["Check_9_3"] = ["model, model", """withNets.With("r", 0.03), model"""],
        ["Check_10_1"] = Texts("V*w", "0 - w"),
        ["Check_10_2"] = ["theirs, model"],
        ["Check_10_3"] = ["model"],
        ["Check_10_4"] = ["\"r/beta\", model"],
        ["Check_11_1"] = Texts("0.196", "beta*nu/g", "beta*nu/g - 2*r"),
        ["Check_11_2"] = Texts("-beta/g", "g/beta", "1"),
        ["Check_11_3"] = Texts("0", "(R - 1)/R"),
        ["Check_12_1"] = Texts("none", "less"),
        ["Check_12_2"] = Texts("rainy season"),
        ["Check_12_3"] =
        [
            """draft.With("m", 0.1)""",
            """draft.With("sprayDays", 150)""",
            """draft.With(("sprayDays", 80), ("cover", 1))""",
            """draft.With("sprayDays", 20)""",
            """draft.With(("sprayDays", 120), ("cover", 0))""",
        ],
    };

    private static string[] Texts(params string[] answers) => [.. answers.Select(answer => $"\"{answer}\"")];
}
