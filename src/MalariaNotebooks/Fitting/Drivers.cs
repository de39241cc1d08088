using MalariaNotebooks.Data;

namespace MalariaNotebooks.Fitting;

/// <summary>Lets recorded weather drive a model, on the clock of the series to which it is fitted.</summary>
public static class Drivers
{
    private const double LongestLag = 2 * Periods.DaysInYear;
    private const double LongestForecast = 30 * Periods.DaysInYear;

    // Two parameters keep a driver's dates with the model, through every Extend, for a fit to check.
    private const string Mark = "the driver's table";
    private const string Origin = "_day_0";
    private const string KnownUntil = "_known_until";

    /// <summary>
    /// Declares a name that follows the weather, in straight lines between the middles of its periods. Before, after
    /// and within gaps in the record it takes the recorded mean for that time of year. <c>delayed(rain, lag)</c> reads
    /// it up to two years earlier.
    /// </summary>
    /// <param name="id">The new name, such as "rain", for use in rates.</param>
    /// <param name="weather">The record to follow, from <c>Weather.From</c>.</param>
    /// <param name="start">The date on which the series to be fitted begins: <c>cases.Start</c>.</param>
    /// <param name="runInDays">The fit's run-in: <c>options.RunInDays</c>.</param>
    /// <exception cref="InputException">Only one of the weather and the series has dates.</exception>
    public static Expr Driver(this ModelBuilder builder, string id, Weather weather, DateTime? start, double runInDays)
    {
        if (weather.Start is null != start is null)
        {
            throw new InputException(
                $"Only one of {weather.Name} and the series has dates. Give dates for both, or for neither."
            );
        }
        var shift = new FitOptions { RunInDays = runInDays }.RunInDays + ((weather.Start - start)?.TotalDays ?? 0);
        var end = weather.Values[^1].To;
        var rows = weather.Between(-shift - LongestLag, Math.Max(end, runInDays - shift) + LongestForecast);
        var name = builder.Table(
            id,
            rows.Select(row => row.Day + shift),
            rows.Select(row => row.Value),
            description: weather.Name
        );
        builder.Parameter(
            id + Origin,
            DayZero(start, runInDays),
            "date of day 0, as a spreadsheet counts it",
            domain: Domain.Real,
            source: Mark
        );
        builder.Parameter(
            id + KnownUntil,
            end + shift,
            "end of the record",
            unit: "days",
            domain: Domain.Real,
            source: Mark
        );
        return name;
    }

    /// <summary>
    /// Refuses a driver that was laid out for another series or run-in, which would shift it in silence.
    /// </summary>
    internal static void CheckClock(Model model, Observations data, double runInDays)
    {
        foreach (var id in In(model))
        {
            if (Math.Abs(model[id + Origin] - DayZero(data.Start, runInDays)) > 1e-6)
            {
                throw new InputException(
                    $"The driver {id} was declared for another start or run-in than this fit's. "
                        + "Build the model again with "
                        + $"Driver(\"{id}\", weather, cases.Start, options.RunInDays)."
                );
            }
            if (model[id + KnownUntil] <= runInDays)
                throw new InputException($"The record of {id} ends before the series begins. Check the dates of both.");
        }
    }

    /// <summary>What a forecast between two of the model's days assumes about each driver.</summary>
    internal static IEnumerable<string> Assumptions(FitProblem problem, double from, double to)
    {
        foreach (var id in In(problem.Model))
        {
            var known = problem.Model[id + KnownUntil];
            var date = SeriesCalendar.Text(problem.Data.Start, known - problem.Options.RunInDays - 1);
            if (known > from + 0.5)
            {
                yield return $"This forecast is given the recorded `{id}` up to {date}, "
                    + "which is more than was known when it begins.";
            }
            if (known < to - 0.5)
            {
                yield return $"After {date}, `{id}` takes its usual value for the time of year. "
                    + "The intervals leave out unusual weather.";
            }
        }
    }

    private static IEnumerable<string> In(Model model) =>
        model
            .Parameters.Where(parameter =>
                parameter.Source == Mark && parameter.Id.EndsWith(Origin, StringComparison.Ordinal)
            )
            .Select(parameter => parameter.Id[..^Origin.Length]);

    private static double DayZero(DateTime? start, double runInDays) => (start?.ToOADate() ?? 0) - runInDays;
}
