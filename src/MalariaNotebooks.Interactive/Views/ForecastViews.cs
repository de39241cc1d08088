using System.Globalization;
using MalariaNotebooks.Fitting;
using Microsoft.Data.Analysis;

namespace MalariaNotebooks.Interactive;

/// <summary>Charts and tables of forecasts, of their checks, and of scenarios.</summary>
public static class ForecastViews
{
    /// <summary>The observed counts, the fitted curve, and the forecast with its interval.</summary>
    public static Figure Plot(this CaseForecast forecast)
    {
        var cases = forecast.Problem.Data.Cases!;
        var times = Times(forecast);
        var predicted = forecast.Periods.Select(period => period.Cases).ToList();
        var low = predicted.Select(one => one.Low);
        var high = predicted.Select(one => one.High);
        var name = $"{Level(forecast)} interval of counts";
        var figure = cases.Plot().Titled("Forecast of reported cases");
        return (
            times.Length > 1
                ? figure.Band(times, low, high, name, colour: 1)
                : figure.ErrorBars(times, [predicted[0].Value], low, high, name, colour: 1)
        )
            .Line(FitViews.Times(cases), forecast.Fitted, "fitted", colour: 0)
            .Line(times, predicted.Select(one => one.Value), "forecast", colour: 1);
    }

    /// <summary>A row for each period of a forecast, in whole cases.</summary>
    public static DataFrame ToDataFrame(this CaseForecast forecast) =>
        Table.Of(
            forecast.Periods.Select(period =>
                Table.Row(
                    period.Start is { } start ? ("Period from", start) : ("From day", period.From),
                    ("Cases", Math.Round(period.Cases.Value)),
                    ($"{Level(forecast)} interval, low", period.Cases.Low),
                    ($"{Level(forecast)} interval, high", period.Cases.High)
                )
            )
        );

    /// <summary>
    /// The cases that each scenario averts, as a table, and the course of each beside that with no change.
    /// </summary>
    /// <param name="scenarios">Results of this forecast's <c>Scenario</c>, a row and a curve for each.</param>
    /// <exception cref="InputException">A scenario comes from another forecast.</exception>
    public static IOutput Compare(this CaseForecast forecast, params Scenario[] scenarios)
    {
        if (Array.Find(scenarios, scenario => scenario.Forecast != forecast) is { } stale)
            throw new InputException($"{stale.Name} was computed from another forecast. Run its cell again.");
        var times = Times(forecast);
        var unchanged = FitViews
            .Frame(forecast.Problem.Data.Start, "Expected cases under each scenario", "Reported cases per period")
            .Line(times, forecast.Periods.Select(period => period.Cases.Value), "no change", dashed: true, colour: 6);
        var table = Table.Of(
            scenarios.Select(scenario =>
                Table.Row(
                    ("Scenario", scenario.Name),
                    ("Reported cases averted", Math.Round(scenario.Averted.Value)),
                    ($"{Level(forecast)} interval", Between(scenario.Averted, "N0")),
                    ("Share averted (%)", Math.Round(100 * scenario.ShareAverted.Value, 1)),
                    ($"{Level(forecast)} interval of the share", Between(scenario.ShareAverted, "0.0%"))
                )
            )
        );
        return Show.All([
            table.WithDownload($"Cases averted {Dates(forecast)}"),
            .. forecast.Warnings.Select(Show.Warning),
            scenarios.Aggregate(unchanged, (figure, scenario) => figure.Line(times, scenario.Expected, scenario.Name)),
        ]);
    }

    internal static IOutput? Of(object value) =>
        value switch
        {
            CaseForecast forecast => Show.All([
                FormattableString.Invariant(
                    $"The model expects {forecast.Total.Value:N0} reported cases {Dates(forecast)} "
                ) + $"({Level(forecast)} interval {Between(forecast.Total, "N0")}).",
                .. forecast.Warnings.Select(Show.Warning),
                forecast.Plot(),
            ]),
            Scenario { Forecast: { } origin } scenario => origin.Compare(scenario),
            HoldOut check => Of(check),
            _ => null,
        };

    private static IOutput Of(HoldOut check)
    {
        var forecast = check.Forecast;
        var times = Times(check.Forecast);
        return Show.All([
            check.IsBetter ? check.Verdict : Show.Warning(check.Verdict),
            $"{check.Covered} of the {check.Periods.Count} hidden counts lie within their {Level(forecast)} intervals.",
            .. forecast.Warnings.Select(Show.Warning),
            forecast
                .Plot()
                .Titled("A forecast of periods hidden from the fit")
                .Line(
                    times,
                    check.Periods.Select(period => period.LastYear ?? double.NaN),
                    "last year's count",
                    dashed: true,
                    colour: 2
                )
                .Points(times, check.Periods.Select(period => period.Observed), "hidden", open: true, colour: 6),
        ]);
    }

    private static double[] Times(CaseForecast forecast) =>
        [.. forecast.Periods.Select(period => (period.From + period.To) / 2)];

    private static string Level(CaseForecast forecast) => CellText.Number(100 * forecast.Level) + "%";

    private static string Dates(CaseForecast forecast)
    {
        var start = forecast.Problem.Data.Start;
        return $"from {SeriesCalendar.Text(start, forecast.Periods[0].From)} to "
            + $"{SeriesCalendar.Text(start, forecast.Periods[^1].To - 1)}";
    }

    private static string Between(Prediction prediction, string format) =>
        string.Join(
            " to ",
            ((double[])[prediction.Low, prediction.High]).Select(end =>
                end.ToString(format, CultureInfo.InvariantCulture)
            )
        );
}
