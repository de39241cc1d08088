using MalariaNotebooks.Fitting;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;
using static MalariaNotebooks.Tests.Data.Readings;
using static MalariaNotebooks.Tests.Examples;

namespace MalariaNotebooks.Tests.Fitting;

public class ForecastTests(ITestOutputHelper output)
{
    private static readonly FitOptions PoissonNoise = new() { Noise = Noise.Poisson, Starts = 1 };
    private static readonly Model Steady = Scalar("0", 1, ("a", 1), ("b", 1)).Build();

    [Fact, Trait("Category", "Slow")]
    public void Ninety_percent_intervals_cover_on_two_hundred_series()
    {
        const int Series = 200;
        const int Seen = 36;
        const int Ahead = 12;
        var start = SeasonalDistrict.Truth.With(("m", 3), ("swing", 0.3), ("peak", 180), ("rho", 0.1));
        var months = 0;
        var totals = 0;
        foreach (var seed in Enumerable.Range(1001, Series))
        {
            var all = SeasonalDistrict.Draw(seed, dispersion: 20);
            var options = SeasonalDistrict.Options with { Starts = 1, Seed = seed };
            var seen = new CaseSeries(all.Periods.Take(Seen), all.Start);

            // This is Fit and Forecast without the profiles, which a forecast does not use and which take most of the
            // time.
            var problem = MaximumLikelihood.Posed(
                start,
                new(seen, SeasonalDistrict.Incidence, null, null),
                SeasonalDistrict.Unknowns,
                options
            );
            var forecast = new CaseForecast(
                problem,
                MaximumLikelihood.Peaks(problem),
                seen.Calendar.Next(Ahead),
                0.9,
                200,
                []
            );
            var future = Counts(all).Skip(Seen).ToList();
            months += forecast.Periods.Zip(future).Count(pair => Holds(pair.First.Cases, pair.Second));
            totals += Holds(forecast.Total, future.Sum()) ? 1 : 0;
        }
        output.WriteLine($"Covered {months} of {Series * Ahead} months, and {totals} of {Series} yearly totals.");
        Assert.InRange((double)months / (Series * Ahead), 0.85, 0.95);
        Assert.InRange((double)totals / Series, 0.85, 0.95);
    }

    [Fact]
    public void A_constant_rate_has_its_exact_predictive_interval()
    {
        // With 30 cases in 3 weeks and a flat prior, the next 12 weeks' total is negative binomial (31, 3/15).
        // Counting error alone would give 106 to 143.
        var forecast = Steady.Fit(Weekly(9, 10, 11), "a", [("a", 0, 5)], PoissonNoise).Forecast(12, draws: 2000);
        double Quantile(double share) => Enumerable.Range(0, 400).First(n => NegativeBinomial.CDF(31, 0.2, n) >= share);
        Assert.Equal(Quantile(0.05), forecast.Total.Low, 2.0);
        Assert.Equal(Quantile(0.95), forecast.Total.High, 3.0);
    }

    [Fact]
    public void A_curved_ridge_does_not_widen_the_forecast()
    {
        var cases = Weekly(700, 650, 770, 690, 710);
        var one = Steady.Fit(cases, "a", [("a", 1, 200)], PoissonNoise).Forecast(20).Total;
        var two = Steady
            .Fit(cases, "a * b", [("a", 5, 40), ("b", 2, 19)], PoissonNoise)
            .Forecast(20, draws: 1000)
            .Total;
        Close(one.High - one.Low, two.High - two.Low, 0.25);
    }

    [Fact]
    public void A_forecast_keeps_the_calendar_and_the_season()
    {
        // The series ends in May, so a clock that restarted would be five months out.
        var all = SeasonalDistrict.Draw(seed: 3, double.PositiveInfinity);
        var forecast = SeasonalDistrict
            .Truth.Fit(
                new(all.Periods.Take(41), all.Start),
                SeasonalDistrict.Incidence,
                SeasonalDistrict.Unknowns,
                SeasonalDistrict.Options with
                {
                    Starts = 1,
                }
            )
            .Forecast(7);
        Assert.Equal(new DateTime(2023, 6, 1), forecast.Periods[0].Start);
        Assert.Equal(forecast.FirstDay, forecast.Day(2023, 6));
        var truth = SeasonalDistrict.Truth.Simulate(2200);
        foreach (var (period, observed) in forecast.Periods.Zip(all.Periods.Skip(41)))
        {
            Assert.Equal((observed.From, observed.To), (period.From, period.To));
            Close(
                truth.Integral(SeasonalDistrict.Incidence, 730.5 + period.From, 730.5 + period.To),
                period.Cases.Value,
                0.03
            );
        }
    }

    [Fact]
    public void A_model_that_misses_the_season_does_no_better_than_last_year()
    {
        var cases = SeasonalDistrict.Draw(seed: 1);
        var check = Steady.Fit(cases, "a", [("a", 1, 200)]).HoldOut(18);
        Assert.StartsWith("The model does no better than \"the same month last year\".", check.Verdict);

        // Months 30 to 47 are hidden, so the last six look two years back.
        int[] earlier = [.. Enumerable.Range(18, 12), .. Enumerable.Range(18, 6)];
        Assert.Equal(
            earlier.Select(month => (double?)cases.Periods[month].Cases),
            check.Periods.Select(one => one.LastYear)
        );
        Close(check.Periods.Average(one => Math.Abs(one.LastYear!.Value - one.Observed)), check.LastYearError, 1e-12);
    }

    [Fact]
    public void A_hold_out_never_sees_the_hidden_counts()
    {
        double[] growing = [.. Enumerable.Range(0, 80).Select(week => Math.Round(100 * Math.Exp(0.014 * week)))];
        HoldOut Check(double[] counts) =>
            Scalar("r * x", 10, ("r", 0))
                .Build()
                .Fit(Weekly(counts), "x", [("r", -0.01, 0.01), ("x", 1, 100)], PoissonNoise)
                .HoldOut(10);
        var honest = Check(growing);
        var spoilt = Check([.. growing[..70], .. Enumerable.Repeat(5.0, 10)]);
        Assert.StartsWith("The model does better than \"the same week last year\"", honest.Verdict);
        Assert.Equal(honest.Periods.Select(one => one.Forecast), spoilt.Periods.Select(one => one.Forecast));
        Assert.Equal((10, 0), (honest.Covered, spoilt.Covered));
    }

    [Fact]
    public void What_cannot_be_forecast_is_refused()
    {
        var fit = Steady.Fit(Weekly(9, 10, 11, 12, 9), "a", [("a", 0, 5)], PoissonNoise);
        Refused("0 periods", () => fit.Forecast(0));
        Refused("A level of 90", () => fit.Forecast(1, level: 90));
        Refused("give 1 to 2", () => fit.HoldOut(3));
        Refused("more than a year", () => fit.HoldOut(1));
        Refused("no dates", () => fit.Forecast(1).Day(2024, 1));
    }

    internal static CaseSeries Weekly(params double[] counts) =>
        new(counts.Select((count, week) => new CasePeriod(7 * week, 7 * week + 7, count)));

    private static bool Holds(Prediction prediction, double count) =>
        prediction.Low <= count && count <= prediction.High;
}
