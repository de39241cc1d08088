using MalariaNotebooks.Fitting;
using MathNet.Numerics.Distributions;
using static MalariaNotebooks.Interactive.Tests.Pages;

namespace MalariaNotebooks.Interactive.Tests;

public class FitViewsTests
{
    [Theory]
    [InlineData(0.2, 3)]
    [InlineData(40, 0.5)]
    [InlineData(300, double.PositiveInfinity)]
    public void The_band_ends_where_the_probabilities_add_up(double mean, double k)
    {
        double UpTo(double count) =>
            Enumerable
                .Range(0, (int)count + 1)
                .Sum(y => double.IsFinite(k) ? NegativeBinomial.PMF(k, k / (k + mean), y) : Poisson.PMF(mean, y));
        foreach (var share in (double[])[0.025, 0.975])
        {
            var quantile = FitViews.CountQuantile(mean, k, share);
            Assert.InRange(share, UpTo(quantile - 1), UpTo(quantile));
        }
    }

    [Fact]
    public void A_fit_shows_its_warnings_and_its_dates()
    {
        var model = new ModelBuilder("Steady");
        model.Parameter("idle", 1);
        model.Compartment("x", 1);
        var cases = new CaseSeries(
            Enumerable.Range(0, 5).Select(week => new CasePeriod(7 * week, 7 * week + 7, 70)),
            new DateTime(2024, 1, 1)
        );
        var fit = model.Build().Fit(cases, "x", [("x", 1, 100), ("idle", 1, 2)]);
        Assert.Contains("Warning: The data cannot identify idle", Show.Any(fit).ToText());
        Assert.Contains("\nobserved,2024-01-11,70,", Csv(fit.Plot()));
        Assert.Equal(
            new DateTime(2024, 1, 4, 12, 0, 0),
            DateTime.UnixEpoch.AddMilliseconds(Numbers(Chart(fit.PlotResiduals())["data"]![0]!["x"])[0]),
            TimeSpan.FromMinutes(1)
        );
        Assert.All(Numbers(Chart(fit.PlotProfiles())["data"]![2]!["y"]), fall => Assert.Equal(0, fall, 1e-3));
    }
}
