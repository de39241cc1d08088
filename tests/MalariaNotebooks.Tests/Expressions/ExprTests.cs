using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Expressions;

public class ExprTests
{
    private static readonly Model Point = Scalar("0", 1.5, ("a", 2), ("b", 0.5)).Build();

    [Theory]
    [InlineData("a + b * x", 2.75)]
    [InlineData("a - b - x", 0)]
    [InlineData("a / b / 4", 1)]
    [InlineData("-a^2", -4)]
    [InlineData("a^3^2", 512)]
    [InlineData("a^-1 + 1e-1 + .4", 1)]
    [InlineData("share(x, a - 2) + max(a, b) * min(a, b)", 1)]
    [InlineData("if_positive(b - a, 1, cos(pi * b * a))", -1)]
    [InlineData("abs(b - a) + floor(-x) + mod(-7, a + 1) + tanh(0 * a)", 1.5)]
    [InlineData("2 * a**3**b**0 + ln(exp(+b)) + pow(a, 2)", 20.5)]
    [InlineData("(a > b) + 2 * (a >= 2) + 4 * (a < 2) + 8 * (b <= 0.5) + 16 * (a == 2) + 32 * (a != 2)", 27)]
    [InlineData("(b < x < a) + 2 * (a > x > 1.6)", 1)]
    [InlineData("ifelse(a > 1 && b > 1 || x > 1, 5, 6) + (a > 1 and b > 1) + max(b, x, a, 1)", 7)]
    [InlineData("a² − 2 · x × b + cos(π) + (x ≤ a)", 2.5)]
    public void Formulas_follow_the_usual_precedence(string formula, double expected) =>
        Assert.Equal(expected, Point[formula], 14);

    [Theory]
    [InlineData("a +", "at the end")]
    [InlineData("2 x", "before 'x'")]
    [InlineData("(a", "closing bracket")]
    [InlineData("sqr(a)", "'sqrt'")]
    [InlineData("max(a)", "takes 2")]
    [InlineData("a $ b", "before '$'")]
    [InlineData("X", "Did you mean 'x'")]
    [InlineData("delayed(a, 1)", "a formula that changes")]
    [InlineData("Exp(a)", "Did you mean 'exp'")]
    [InlineData("Pow(a, 2)", "Did you mean 'pow'")]
    [InlineData("log10(a)", "Write log(x) / log(10).")]
    [InlineData("tan(a)", "The functions are")]
    [InlineData("a(1 - x)", "write a * (...)")]
    [InlineData("x(t - 3)", "delayed(x, lag)")]
    [InlineData("t % 365", "mod(a, b)")]
    [InlineData("x = a", "compare with ==")]
    public void A_bad_formula_says_what_to_change(string formula, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<InputException>(() => Point[formula]).Message, StringComparison.Ordinal);

    [Fact]
    public void A_Greek_letter_and_its_name_are_one_name()
    {
        var builder = new ModelBuilder("Greek");
        builder.Parameter("β₁", 2, range: (1, 3));
        builder.Parameter("mu", 0.5);
        builder.Inflow(builder.Compartment("Σ", 1), "beta_1 - µ * Σ");
        var model = builder.Build().With("μ", 0.25).StartingAt("Σ", 3);
        Close(8, model.Settle()["Σ"], 1e-9);
        Assert.Equal(1, model[model.Derivative("beta_1 * Sigma / 3", "β_1")]);
    }

    [Fact]
    public void A_long_sum_is_read_and_a_deep_formula_is_refused()
    {
        Assert.Equal(30_000, Point[string.Join(" + ", Enumerable.Repeat("a - b", 20_000))]);
        Refused<InputException>("levels deep", () => Point[new string('(', 5000) + "a" + new string(')', 5000)]);
        Refused<InputException>("levels deep", () => Point[string.Join(" * ", Enumerable.Repeat("b", 5000))]);
    }

    [Fact]
    public void An_undefined_value_is_an_error() => Assert.Throws<ComputationException>(() => Point["sqrt(b - a)"]);

    [Fact]
    public void Random_formulas_agree_as_text_as_machine_code_and_with_difference_quotients()
    {
        var random = new Random(7);
        for (var trial = 0; trial < 200; trial++)
        {
            var formula = RandomFormula(random, 4);
            var model = Scalar(formula.ToString(), 1.5, ("a", 2), ("b", 0.5)).Build();
            var value = model[formula];
            Close(value, model.Dynamics.Instant.SlopesAt(0, [1.5], model.Inputs)[0], 1e-13);

            var (plus, minus) = formula.SplitBySign(id => id == "x");
            Assert.Equal(value, model[plus] - model[minus], 1e-10 * (1 + Math.Abs(value)));

            var quotient =
                (model.StartingAt("x", 1.5 + 1e-6)[formula] - model.StartingAt("x", 1.5 - 1e-6)[formula]) / 2e-6;
            Assert.Equal(
                quotient,
                model.InitialState.Jacobian()[0, 0],
                1e-6 * (1 + Math.Abs(quotient) + Math.Abs(value))
            );
        }
    }

    private static Expr RandomFormula(Random random, int depth)
    {
        if (depth == 0)
        {
            return random.Next(5) switch
            {
                0 => "a",
                1 => "b",
                2 => (Expr)(random.NextDouble() - 0.5),
                _ => "x",
            };
        }

        var u = RandomFormula(random, depth - 1);
        var v = RandomFormula(random, depth - 1);
        return random.Next(16) switch
        {
            0 => u + v,
            1 => u - v,
            2 => u * v,
            3 => u / (1 + v * v),
            4 => Expr.Share(u, 2 + Expr.Cos(v)),
            5 => Expr.Pow(1 + u * u, Expr.Sin(v)),
            6 => Expr.Exp(Expr.Sin(u)),
            7 => Expr.Log(1 + u * u),
            8 => Expr.Sqrt(1 + u * u),
            9 => Expr.Min(u, v + 0.01),
            10 => Expr.Max(u, v + 0.01),
            11 => Expr.Apply(Operation.Abs, u + 0.013),
            12 => Expr.Apply(Operation.Tanh, u),
            13 => Expr.Apply(Operation.Mod, u + 0.013, 1.1 + v * v),
            14 => u * Expr.Apply(Operation.Floor, v + 0.013),
            _ => -u,
        };
    }
}
