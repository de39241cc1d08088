using MalariaNotebooks.Data;
using MalariaNotebooks.Fitting;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// Shows what was read from a file beside a plot of it, so that a misreading is seen before it is used.
/// </summary>
internal static class ReadingViews
{
    private const int MostBars = 60;

    public static IOutput? Of(object value) =>
        value switch
        {
            TableFile table => Show.All([table.ToDataFrame(), .. table.Notes]),
            CaseSeries cases => Summary(
                [
                    .. Span(cases.Periods.Count, cases.Calendar, cases.Periods[0].From, cases.Periods[^1].To),
                    ("Unit", "cases counted"),
                    ("Total", cases.Periods.Sum(period => period.Cases)),
                ],
                cases.Notes,
                cases.Plot()
            ),
            Weather weather => Of(weather),
            SurveySeries surveys => Of(surveys),
            RegionTable regions => Of(regions),
            _ => null,
        };

    private static IOutput Of(Weather weather)
    {
        var rows = weather.Values;
        var calendar = new SeriesCalendar(weather.Start, [.. rows.Select(row => (row.From, row.To))]);
        return Summary(
            [.. Span(rows.Count, calendar, rows[0].From, rows[^1].To), ("Mean", weather.Mean)],
            weather.Notes,
            FitViews
                .Frame(weather.Start, $"Recorded {weather.Name}", weather.Name)
                .Line(rows.Select(row => (row.From + row.To) / 2), rows.Select(row => row.Value), weather.Name)
        );
    }

    private static IOutput Of(SurveySeries surveys)
    {
        var all = surveys.Surveys;
        return Summary(
            [
                ("Surveys", all.Count),
                ("First day", SeriesCalendar.Text(surveys.Start, all[0].From)),
                (
                    "Last day",
                    SeriesCalendar.Text(surveys.Start, all.Max(survey => Math.Max(survey.From, survey.To - 1)))
                ),
                ("Tested", all.Sum(survey => survey.Tested)),
                ("Positive", all.Sum(survey => survey.Positive)),
            ],
            surveys.Notes,
            FitViews.PlotSurveys(surveys.Start, all)
        );
    }

    private static IOutput Of(RegionTable table)
    {
        var regions = table.Regions;
        var percents = regions.Select(region => 100 * region.Prevalence).ToList();
        return Summary(
            [
                ("Regions", regions.Count),
                ("Unit", table.Unit),
                ("Lowest (%)", percents.Min()),
                ("Highest (%)", percents.Max()),
            ],
            table.Notes,
            regions.Count > MostBars
                ? new Figure("Prevalence as read", "Prevalence (%)", "Regions").Histogram(percents)
                : new Figure("Prevalence as read", "Region", "Prevalence (%)")
                    .Bars(regions.Select(region => region.Name), percents)
                    .Horizontal()
        );
    }

    private static (string, object?)[] Span(int count, SeriesCalendar calendar, double from, double to) =>
        [
            ("Periods", count),
            ("Period", calendar.PeriodName),
            ("First day", calendar.Text(from)),
            ("Last day", calendar.Text(to - 1)),
        ];

    private static IOutput Summary((string, object?)[] facts, IReadOnlyList<string> notes, Figure plot) =>
        Show.All([Table.Of([Table.Row(facts)]), .. notes.DefaultIfEmpty("No row was left out."), plot]);
}
