using MalariaNotebooks.Data;

namespace MalariaNotebooks.Fitting;

/// <summary>A value such as rainfall or temperature for each period of a table, with which to drive a model.</summary>
public sealed class Weather
{
    private readonly PeriodValues read;

    private Weather(string name, PeriodValues read)
    {
        Name = name;
        this.read = read;
        Mean = read.Values.Average(row => row.Value);
    }

    /// <summary>The heading of its column.</summary>
    public string Name { get; }

    /// <summary>The mean of the recorded values.</summary>
    public double Mean { get; }

    /// <summary>The date of day 0, if it is known.</summary>
    public DateTime? Start => read.Start;

    /// <summary>What was left out or assumed when the values were read, in sentences.</summary>
    public IReadOnlyList<string> Notes => read.Notes;

    internal List<(double From, double To, double Value)> Values => read.Values;

    /// <summary>Reads two columns of a table, as <see cref="CaseSeries.From"/> does.</summary>
    /// <param name="table">A file from <c>TableFile.Read</c>.</param>
    /// <param name="time">The heading of the column of periods or dates.</param>
    /// <param name="values">The heading of the column of measurements, such as rainfall.</param>
    /// <param name="periodDays">The length of a period, needed only when the rows are numbered.</param>
    /// <exception cref="InputException">A cell could be read in two ways, or a period appears twice.</exception>
    public static Weather From(TableFile table, string time, string values, double? periodDays = null)
    {
        var numbers = table.Numbers(values, allowMissing: true);
        if (Array.FindIndex(numbers, number => number <= -99) is >= 0 and var code)
        {
            throw table.Problem(
                code,
                values,
                "this looks like a code for a missing value. If it is, "
                    + $"use table.TreatAsMissing(\"{table.Texts(values)[code]}\")."
            );
        }
        return new(table.Heading(values), PeriodValues.Read(table, time, values, numbers, periodDays));
    }

    /// <summary>
    /// The record without its last periods, as it stood when a forecast of them would have been made.
    /// </summary>
    /// <param name="periods">How many to drop from the end.</param>
    /// <exception cref="InputException">The number is negative, or would leave nothing.</exception>
    public Weather WithoutLast(int periods) =>
        periods >= 0 && periods < Values.Count
            ? new(Name, read with { Values = Values[..^periods] })
            : throw new InputException(
                $"{periods} periods cannot be left out of {Values.Count}: give 0 to {Values.Count - 1}."
            );

    public override string ToString() => $"{Name} in {Values.Count} periods, with a mean of {Names.Rounded(Mean)}";

    /// <summary>
    /// A value in the middle of each period between two days: the recorded one, or else the usual one at that time of
    /// year.
    /// </summary>
    internal List<(double Day, double Value)> Between(double first, double last)
    {
        var step = Values.Average(row => row.To - row.From);
        List<(double Day, double Value)> rows = [];
        void Fill(double from, int count, double length) =>
            rows.AddRange(
                Enumerable.Range(0, count).Select(i => from + (i + 0.5) * length).Select(day => (day, Usual(day)))
            );
        int Reaching(double days) => (int)Math.Ceiling(Math.Max(0, days) / step) + 1;

        var end = Values[0].From;
        Fill(end - Reaching(end - first) * step, Reaching(end - first), step);
        foreach (var (from, to, value) in Values)
        {
            var missing = (int)Math.Round((from - end) / step);
            Fill(end, missing, (from - end) / Math.Max(1, missing));
            rows.Add(((from + to) / 2, value));
            end = to;
        }
        Fill(end, Reaching(last - end), step);
        return rows;
    }

    /// <summary>
    /// The mean over the recorded years at a day's time of year, or of all values if no year has one.
    /// </summary>
    private double Usual(double day)
    {
        const double Year = Periods.DaysInYear;
        var byEnd = Comparer<(double From, double To, double Value)>.Create(
            (row, sought) => row.To <= sought.From ? -1 : 1
        );
        List<double> found = [];
        for (var same = day - Year * Math.Floor(day / Year); same < Values[^1].To; same += Year)
        {
            var row = Values[~Values.BinarySearch((same, same, 0), byEnd)];
            if (row.From <= same)
                found.Add(row.Value);
        }
        return found.Count > 0 ? found.Average() : Mean;
    }
}
