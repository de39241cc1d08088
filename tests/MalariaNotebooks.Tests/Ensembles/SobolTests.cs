using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests;

public class SobolTests
{
    private const double A = 7;
    private const double B = 0.1;

    private static readonly Model Inputs = Scalar("u + 2 * v", 0, ("u", 0), ("v", 0), ("w", 0)).Build();
    private static readonly Expr IshigamiFormula = "sin(u) + 7 * sin(v)^2 + 0.1 * w^4 * sin(u)";
    private static readonly ParameterRange[] Cube =
    [
        ("u", -Math.PI, Math.PI),
        ("v", -Math.PI, Math.PI),
        ("w", -Math.PI, Math.PI),
    ];

    [Theory]
    [InlineData("S + I")]
    [InlineData("S + I - 1000")]
    [InlineData("I - 1000 * (1 - gamma / beta)")]
    public void A_result_that_varies_only_by_numerical_error_is_refused(string formula) =>
        Examples.Refused<ComputationException>("no variance", () =>
            Examples.Sis().Sobol(formula, days: 2000, 200, 1, ("beta", 0.3, 0.5), ("gamma", 0.05, 0.1))
        );

    [Fact]
    public void The_Ishigami_function_has_its_known_indices()
    {
        var indices = Inputs.Sobol(model => model[IshigamiFormula], 80_000, 1, Cube);
        Assert.Equal([0.3139, 0.4424, 0], ExactIshigami().Take(3).Select(value => Math.Round(value, 4)));
        Assert.All(indices.First.Concat(indices.Total).Zip(ExactIshigami()), pair =>
            Meets(pair.Second, pair.First, widest: 0.025)
        );
    }

    [Fact]
    public void Intervals_cover_the_true_indices_about_95_times_in_100()
    {
        var covered = Enumerable
            .Range(1, 100)
            .Select(seed => Inputs.Sobol(model => model[IshigamiFormula], 400, seed, Cube))
            .SelectMany(indices => indices.First.Concat(indices.Total).Zip(ExactIshigami()))
            .Average(pair => pair.First.Low <= pair.Second && pair.Second <= pair.First.High ? 1.0 : 0);
        Assert.InRange(covered, 0.92, 0.99);
    }

    [Fact]
    public void A_linear_run_shares_its_variance_by_squared_slopes_whatever_its_mean()
    {
        var indices = Inputs.Sobol("x + 1e6", days: 2, 4000, 1, Cube);
        foreach (var kind in new[] { indices.First, indices.Total })
        {
            Assert.Equal(["u", "v", "w"], kind.Select(index => index.Parameter));
            Assert.All(kind.Zip([0.2, 0.8, 0]), pair => Meets(pair.Second, pair.First, widest: 0.08));
        }
    }

    [Fact]
    public void Results_with_no_variance_to_share_are_refused()
    {
        Assert.Throws<ComputationException>(() => Inputs.Sobol(_ => 1, 100, 1, Cube));
        Assert.Throws<ComputationException>(() => Inputs.Sobol(model => Math.Log(model["u"]), 100, 1, Cube));
        Assert.Throws<ComputationException>(() =>
            Scalar("k * x^2", 1, ("k", 0)).Build().Sobol("x", days: 2, 50, 1, ("k", -1, 0.6))
        );
        Assert.Throws<InputException>(() => Inputs.Sobol(model => model["u"], 5, 1, Cube));
    }

    /// <summary>The interval is narrow, and the estimate lies within about four standard errors of the truth.</summary>
    private static void Meets(double exact, SensitivityIndex index, double widest)
    {
        Assert.InRange(index.High - index.Low, 0, widest);
        Assert.Equal(exact, index.Value, index.High - index.Low);
    }

    /// <summary>
    /// The three first-order indices, then the three total ones, from the function's exact partial variances.
    /// </summary>
    private static IEnumerable<double> ExactIshigami()
    {
        var u = Math.Pow(1 + B * Math.Pow(Math.PI, 4) / 5, 2) / 2;
        var v = A * A / 8;
        var uw = 8 * B * B * Math.Pow(Math.PI, 8) / 225;
        return new[] { u, v, 0, u + uw, v, uw }.Select(part => part / (u + v + uw));
    }
}
