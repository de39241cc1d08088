using MalariaNotebooks.Data;
using MalariaNotebooks.Fitting;
using MathNet.Numerics.Distributions;
using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Fitting;

public class MaximumLikelihoodTests
{
    private static readonly FitOptions PoissonNoise = new() { Noise = Noise.Poisson };
    private static readonly Model Steady = Scalar("0", 1, ("a", 1), ("b", 1), ("idle", 1)).Build();
    private static readonly Model Growing = Scalar("r * x", 2, ("r", 0.02)).Build();

    [Fact]
    public void A_constant_poisson_rate_has_its_exact_estimate_and_interval()
    {
        // Unequal periods, with a gap: 40 cases in 20 days.
        var fit = Steady.Fit(
            new([new(0, 3, 5), new(3, 10, 16), new(15, 25, 19)]),
            "a",
            [("a", 0.01, 100)],
            PoissonNoise
        );
        Close(2, fit["a"].Value, 1e-3);
        foreach (var end in (double[])[fit["a"].Low, fit["a"].High])
            Close(3.8415, 2 * (40 * Math.Log(2 / end) - 20 * (2 - end)), 0.004);
        Assert.True(fit["a"].Low < 2 && fit["a"].High > 2);
        Close(Poisson.PMFLn(6, 5) + Poisson.PMFLn(14, 16) + Poisson.PMFLn(20, 19), fit.LogLikelihood, 1e-5);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void The_negative_binomial_fit_is_the_peak_of_the_textbook_likelihood()
    {
        int[] counts = [3, 25, 9, 0, 14, 41, 7, 12, 5, 20];
        var fit = Steady.Fit(Weekly(counts.Select(count => (double)count)), "a", [("a", 0.01, 100)]);
        double Textbook(double k) => counts.Sum(count => NegativeBinomial.PMFLn(k, k / (k + counts.Average()), count));
        Close(counts.Average() / 7, fit["a"].Value, 2e-3);
        Close(Textbook(fit.Dispersion), fit.LogLikelihood, 1e-6);
        Assert.True(fit.LogLikelihood > Math.Max(Textbook(0.98 * fit.Dispersion), Textbook(1.02 * fit.Dispersion)));
    }

    [Fact]
    public void The_shipped_series_is_a_seeded_draw_whose_parameters_are_recovered()
    {
        var cases = CaseSeries.From(
            TableFile.Read(Path.Combine(AppContext.BaseDirectory, "synthetic-cases.csv")),
            "month",
            "cases"
        );
        Assert.Equal(SeasonalDistrict.Draw(seed: 1).Periods, cases.Periods);
        var ignorant = SeasonalDistrict.Truth.With(("m", 8), ("swing", 0.1), ("peak", 300), ("rho", 0.5));
        var fit = ignorant.Fit(cases, SeasonalDistrict.Incidence, SeasonalDistrict.Unknowns, SeasonalDistrict.Options);
        Assert.Empty(fit.Warnings);
        // Any one interval may miss, and on this draw that of peak narrowly does. Coverage is tested over many draws
        // below.
        Assert.All(fit.Estimates, estimate =>
        {
            Close(SeasonalDistrict.Truth[estimate.Parameter], estimate.Value, 0.2);
            Assert.Equal(estimate.Value, fit.Model[estimate.Parameter]);
        });
    }

    [Theory]
    [InlineData(Noise.Poisson, double.PositiveInfinity)]
    [InlineData(Noise.NegativeBinomial, 8)]
    public void Intervals_cover_as_often_as_they_claim(Noise noise, double dispersion)
    {
        const int Series = 400;
        var random = new Random(1);
        var options = new FitOptions { Noise = noise, Starts = 1 };
        var fits = Enumerable
            .Range(0, Series)
            .Select(_ =>
                Growing.Fit(
                    Weekly(
                        Enumerable
                            .Range(0, 16)
                            .Select(week =>
                                SeasonalDistrict.Count(
                                    random,
                                    100 * (Math.Exp(0.14) - 1) * Math.Exp(0.14 * week),
                                    dispersion
                                )
                            )
                    ),
                    "x",
                    [("r", -0.1, 0.1), ("x", 0.1, 50)],
                    options
                )
            )
            .ToList();
        foreach (var id in (string[])["r", "x"])
            AssertCoverage(fits.Count(fit => fit[id].Low <= Growing[id] && Growing[id] <= fit[id].High), Series);
    }

    [Fact]
    public void Intervals_cover_in_the_seasonal_model()
    {
        const int Series = 30;
        var truth = SeasonalDistrict.Truth;
        var options = SeasonalDistrict.Options with { Starts = 1 };
        var estimates = Enumerable
            .Range(2, Series)
            .SelectMany(seed =>
                truth
                    .Fit(SeasonalDistrict.Draw(seed), SeasonalDistrict.Incidence, SeasonalDistrict.Unknowns, options)
                    .Estimates
            )
            .ToList();
        AssertCoverage(
            estimates.Count(one => one.Low <= truth[one.Parameter] && truth[one.Parameter] <= one.High),
            estimates.Count
        );
    }

    [Fact]
    public void Parameters_that_appear_only_as_a_product_are_not_identified()
    {
        // The bounds of b stop the ridge well inside those of a, which gives a an interval that looks finite.
        var fit = Steady.Fit(Weekly([70, 65, 77, 69, 71]), "a * b", [("a", 0.01, 1000), ("b", 1, 10)], PoissonNoise);
        Assert.InRange(fit["a"].Low, 0.5, 1);
        Assert.Contains(fit.Warnings, warning =>
            warning.StartsWith("The data cannot identify a:", StringComparison.Ordinal)
        );
        Assert.DoesNotContain("is its bound", fit.Warnings[0]);
        Assert.Contains("is set by the range allowed for b", fit.Warnings[0]);
        Assert.False(fit["b"].IsIdentified);
        Close(70.4 / 7, fit.Model["a * b"], 1e-3);
    }

    [Fact]
    public void One_unknown_on_its_bound_does_not_put_the_others_on_theirs()
    {
        // The counts rise faster than b may, so b ends on its bound. The level a is well known all the same.
        var cases = Weekly(Enumerable.Range(0, 10).Select(week => 250.0 + 100 * week));
        var fit = Steady.Fit(cases, "a * (1 + b * (t - 35) / 35)", [("a", 1, 1000), ("b", 0, 0.3)], PoissonNoise);
        Assert.True(fit["a"].IsIdentified);
        Assert.Contains("no upper limit on b", Assert.Single(fit.Warnings, warning => warning.Contains("bound")));
    }

    [Fact]
    public void A_parameter_with_no_effect_does_not_spoil_the_others()
    {
        var fit = Steady.Fit(Weekly([70, 65, 77, 69, 71]), "a", [("a", 0.01, 1000), ("idle", 1, 2)], PoissonNoise);
        Assert.True(fit["a"].IsIdentified);
        Assert.Equal((1, 2, false), (fit["idle"].Low, fit["idle"].High, fit["idle"].IsIdentified));
    }

    [Fact]
    public void Several_starts_escape_a_lesser_peak()
    {
        var cases = Weekly(
            Enumerable
                .Range(0, 20)
                .Select(week => Math.Round(70 + 8 / 0.1 * (Math.Sin(0.7 * (week + 1)) - Math.Sin(0.7 * week))))
        );
        double Frequency(int starts) =>
            Steady
                .With("a", 0.3)
                .Fit(cases, "10 + 8 * cos(a * t)", [("a", 0.05, 0.4)], PoissonNoise with { Starts = starts })["a"]
                .Value;
        Assert.True(Frequency(1) > 0.2);
        Close(0.1, Frequency(12), 0.01);
    }

    [Theory]
    [InlineData("a", 0.5, 5, "no upper limit on a")]
    [InlineData("a * a", -9, 9, "Separate values of a")]
    public void A_doubtful_interval_is_explained(string incidence, double low, double high, string warning) =>
        Assert.Contains(
            warning,
            Steady.Fit(Weekly([70, 65, 77, 69, 71]), incidence, [("a", low, high)], PoissonNoise).ToString()
        );

    [Fact]
    public void A_poor_model_is_called_poor()
    {
        var trend = Steady
            .Fit(Weekly(Enumerable.Range(1, 30).Select(week => 10.0 * week)), "a", [("a", 1, 100)], PoissonNoise)
            .ToString();
        Assert.Contains("times as much as Poisson", trend);
        Assert.Contains("Neighbouring residuals are alike", trend);
    }

    [Fact]
    public void A_model_with_a_delay_or_impulses_can_be_fitted()
    {
        foreach (
            var (truth, incidence, id) in new[]
            {
                (Symbiont.Model.With("t_i", 10), "gamma_h * I_h", "eta"),
                (Growing.WithImpulses("x", (20, 500)), "x", "r"),
            }
        )
        {
            var run = truth.Simulate(70);
            var cases = Weekly(
                Enumerable.Range(0, 10).Select(week => Math.Round(run.Integral(incidence, 7 * week, 7 * week + 7)))
            );
            var fit = truth
                .With(id, 1.5 * truth[id])
                .Fit(cases, incidence, [(id, truth[id] / 2, 2 * truth[id])], PoissonNoise with { Starts = 1 });
            Close(truth[id], fit[id].Value, 2e-3);
        }
    }

    [Fact]
    public void What_cannot_be_fitted_is_refused()
    {
        var cases = Weekly([5, 6, 7, 8]);
        string Refusal(Func<CaseFit> fit) => Assert.Throws<InputException>(fit).Message;
        Assert.Contains("Did you mean 'idle'", Refusal(() => Steady.Fit(cases, "a", [("idel", 0, 1)])));
        Assert.Contains("The bound beta_v = 2", Refusal(() => Symbiont.Model.Fit(cases, "I_h", [("beta_v", 0, 2)])));
        Assert.Contains("too few", Refusal(() => Steady.Fit(cases, "a", [("a", 0, 1), ("b", 0, 1), ("idle", 0, 1)])));
        Assert.Contains("no cases", Refusal(() => Steady.Fit(Weekly([0, 0, 0]), "a", [("a", 0, 1)])));
        Assert.Contains(
            "negative",
            Assert.Throws<ComputationException>(() => Steady.Fit(cases, "-a", [("a", 1, 2)])).Message
        );
        Assert.Contains(
            "gives no cases",
            Assert.Throws<ComputationException>(() => Steady.Fit(cases, "0", [("a", 1, 2)])).Message
        );
    }

    private static CaseSeries Weekly(IEnumerable<double> counts) =>
        new(counts.Select((count, week) => new CasePeriod(7 * week, 7 * week + 7, count)));

    // Within three standard errors of 95%.
    private static void AssertCoverage(int covered, int trials)
    {
        var margin = 3 * Math.Sqrt(0.95 * 0.05 / trials);
        Assert.InRange((double)covered / trials, 0.95 - margin, 0.95 + margin);
    }
}
