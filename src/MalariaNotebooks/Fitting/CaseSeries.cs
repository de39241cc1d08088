using MalariaNotebooks.Data;

namespace MalariaNotebooks.Fitting;

/// <summary>The cases counted from day <paramref name="From"/> up to day <paramref name="To"/> of a series.</summary>
public sealed record CasePeriod(double From, double To, double Cases);

/// <summary>
/// Cases counted in periods such as weeks or months. Day 0 is the start of the first; periods may be left out.
/// </summary>
public sealed class CaseSeries
{
    private const int MostPeriods = 20_000;

    /// <summary>A series from periods in order, which must not overlap.</summary>
    /// <param name="periods">Each with the days on which it begins and ends, and its count.</param>
    /// <param name="start">The date of day 0, if it is known.</param>
    /// <exception cref="InputException">
    /// There is no period, two overlap or are out of order, or a count is not a whole number, 0 or more.
    /// </exception>
    public CaseSeries(IEnumerable<CasePeriod> periods, DateTime? start = null)
    {
        Periods = [.. periods.Take(MostPeriods + 1)];
        Start = start;
        if (Periods.Count is 0 or > MostPeriods)
            throw new InputException($"A case series needs 1 to {MostPeriods} periods with a count.");
        foreach (var (i, (from, to, cases)) in Periods.Index())
        {
            var place = $"The period from day {Names.Exact(from)} to day {Names.Exact(to)}";
            if (!(from >= (i == 0 ? 0 : Periods[i - 1].To) && to > from && double.IsFinite(to)))
            {
                throw new InputException(
                    $"{place} is not allowed: give periods in order from day 0, each ending before the next begins."
                );
            }

            if (!(cases >= 0 && double.IsInteger(cases)))
                throw new InputException($"{place} has {Names.Exact(cases)} cases. Give a whole number, 0 or more.");
        }
    }

    public IReadOnlyList<CasePeriod> Periods { get; }

    /// <summary>The date of day 0, if it is known.</summary>
    public DateTime? Start { get; }

    /// <summary>What was left out or assumed when the series was read, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    internal SeriesCalendar Calendar => new(Start, [.. Periods.Select(period => (period.From, period.To))]);

    /// <summary>
    /// A series from two columns of a table, in any order of rows. An empty count or NA leaves its period out.
    /// </summary>
    /// <param name="table">A file from <c>TableFile.Read</c>.</param>
    /// <param name="time">
    /// A column of periods, such as 2023-01, 2023W5 or a date, or of their numbers, with or without a column of years.
    /// </param>
    /// <param name="cases">The heading of the column of counts.</param>
    /// <param name="periodDays">
    /// The length of a period, needed only when the rows are numbered. With a calendar, 28 to 31 mean its months.
    /// </param>
    /// <exception cref="InputException">A cell could be read in two ways, or a period appears twice.</exception>
    public static CaseSeries From(TableFile table, string time, string cases, double? periodDays = null) =>
        Of(PeriodValues.Read(table, time, cases, table.Counts(cases, allowMissing: true), periodDays));

    /// <summary>
    /// The cases of several places, added up for each period. A period is left out unless every place has a count in
    /// it, since its sum would be too low. After <c>table.Treat("", 0)</c>, a place with no row counts as 0.
    /// </summary>
    /// <param name="table">A file from <c>TableFile.Read</c>.</param>
    /// <param name="time">The heading of the column of periods or dates.</param>
    /// <param name="cases">The heading of the column of counts.</param>
    /// <param name="over">The columns that tell the rows of one period apart, such as district and age group.</param>
    /// <exception cref="InputException">A cell could be read in two ways, or a place has a period twice.</exception>
    public static CaseSeries Sum(TableFile table, string time, string cases, params string[] over) =>
        Of(PeriodValues.Sum(table, time, cases, over));

    public override string ToString() =>
        $"{Names.Exact(Periods.Sum(period => period.Cases))} cases in {Periods.Count} periods over "
        + $"{Names.Rounded(Periods[^1].To)} days";

    private static CaseSeries Of(PeriodValues read) =>
        new(read.Values.Select(row => new CasePeriod(row.From, row.To, row.Value)), read.Start) { Notes = read.Notes };
}
