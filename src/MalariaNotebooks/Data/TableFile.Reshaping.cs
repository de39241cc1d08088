namespace MalariaNotebooks.Data;

// What a reader can say about a table. Each call gives a new table, and leaves this one and the file as they are.
public sealed partial class TableFile
{
    /// <summary>The rows that have one of some values in a column: <c>table.Where("district", "North")</c>.</summary>
    /// <param name="column">The heading to look under.</param>
    /// <param name="values">In any letter case. A total that was set aside can be chosen too.</param>
    /// <exception cref="InputException">No row has a value, or a row's cell is empty.</exception>
    public TableFile Where(string column, params string[] values)
    {
        var place = Find(column);
        if (rows.Find(row => row[place].Text == "") is { } unnamed)
            throw Gap(unnamed[place]);
        var known = contents.Rows.Select(row => row[place].Text).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var wanted = values.Select(value => value.Trim().Normalize()).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (wanted.DefaultIfEmpty("").FirstOrDefault(value => value == "" || !known.Contains(value)) is { } unknown)
            throw Names.Unknown(Columns[place], unknown, known.Where(name => name != ""));
        var chosen = contents.Rows.FindAll(row => wanted.Contains(row[place].Text));
        var note =
            $"Kept {chosen.Count} of {contents.Rows.Count} rows, those with "
            + $"{Words.List(wanted.Select(value => TableSource.Quote(value)))} in {TableSource.Quote(Columns[place])}.";
        return new(this, contents.Noting(note) with { Rows = chosen });
    }

    /// <summary>
    /// Turns a table with a column for each period into one with a row for each, and the column <c>period</c>.
    /// </summary>
    /// <param name="values">
    /// The name of the column of values. Headings such as "tested 2023" and "positive 2023" give their own names.
    /// </param>
    /// <exception cref="InputException">The headings name no periods, or one of them twice.</exception>
    public TableFile ToLong(string values = "value")
    {
        var headings = PeriodHeadings.In(Columns);
        if (headings.Count < 2)
            throw new InputException($"{source.Name} has no columns headed by periods, such as 2023-01 or 2023W5.");
        if (headings.GroupBy(one => (one.Period, one.Measure)).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new InputException(
                $"{source.Name} has several columns for {TableSource.Quote(twice.Key.Period)}. "
                    + "Give each its own heading, with its year."
            );
        }
        var measures = headings.Select(heading => heading.Measure).Distinct().ToList();
        var periods = headings.GroupBy(heading => heading.Period).ToList();
        int[] others = [.. Enumerable.Range(0, Columns.Count).Except(headings.Select(heading => heading.Column))];
        foreach (var column in others.Where(i => i > headings[0].Column && i < headings[^1].Column))
        {
            if (!Words.IsTotal(Columns[column]) && !PeriodHeadings.NamesAPeriod(Columns[column]))
            {
                throw source.Problem(
                    source.HeaderRow,
                    contents.Rows[0][column].Column,
                    "this heading stands among periods, but is not one. Correct it, or delete its column."
                );
            }
        }
        var rest = others.Select(column => TableSource.Quote(Columns[column])).DefaultIfEmpty("none");
        CheckSize((long)contents.Rows.Count * periods.Count, others.Length + 1 + measures.Count);

        var nothing = NumberText.Read("");
        var origins = contents.Rows[0];
        Cell[] Row(Cell[] wide, IGrouping<string, PeriodHeading> period)
        {
            var origin = origins[period.First().Column].Column;
            return
            [
                .. others.Select(column => wide[column]),
                new(period.Key, nothing, source.HeaderRow, origin),
                .. measures.Select(measure =>
                    period.FirstOrDefault(heading => heading.Measure == measure) is { } heading
                        ? wide[heading.Column]
                        : new("", nothing, wide[^1].Row, origin)
                ),
            ];
        }

        // A single measure may state a unit, as "2020 (%)" does, and the new heading must not lose it.
        IEnumerable<string> names = measures is [var only]
            ? [Words.UnitIn(only) == ShareUnit.Percent ? $"{values} (%)" : values]
            : measures.Select(measure => measure == "" ? values : measure);
        return new(
            this,
            contents.Noting(
                $"The {headings.Count} columns headed by periods are read as rows. The others are: {Words.List(rest)}."
            ) with
            {
                Columns = [.. others.Select(column => Columns[column]), "period", .. names],
                Rows = [.. contents.Rows.SelectMany(wide => periods.Select(period => Row(wide, period)))],
            }
        );
    }

    /// <summary>Reads every cell that holds some text as a number: <c>table.Treat("-", 0)</c>.</summary>
    /// <param name="text">"" stands for an empty cell.</param>
    /// <param name="value">The number that such a cell stands for.</param>
    /// <exception cref="InputException">The number is not finite.</exception>
    public TableFile Treat(string text, double value)
    {
        if (!double.IsFinite(value))
            throw new InputException($"{Names.Exact(value)} is not a finite number. Use TreatAsMissing instead.");
        var changed = Replacing(text, cell => cell with { Number = new(value, value) }, Names.Exact(value));
        return new(this, changed with { EmptyIsZero = text == "" ? value == 0 : EmptyIsZero });
    }

    /// <summary>Reads every cell that holds some text, such as "-" or "-99", as unknown.</summary>
    /// <param name="text">The whole of such a cell, as the file writes it.</param>
    public TableFile TreatAsMissing(string text) =>
        new(this, Replacing(text, cell => cell with { Text = "NA", Number = NumberText.Read("") }, "missing"));

    /// <summary>Gives each empty cell of a column the value above it, as a pivot table's layout implies.</summary>
    /// <param name="column">The heading of one whose labels are written only where they change.</param>
    /// <exception cref="InputException">There is no such column.</exception>
    public TableFile FillDown(string column)
    {
        var place = Find(column);
        var filled = contents.Rows.ConvertAll(row => (Cell[])[.. row]);
        for (var i = 1; i < filled.Count; i++)
        {
            if (filled[i][place].Text == "")
                filled[i][place] = filled[i - 1][place] with { Row = filled[i][place].Row, IsMerged = true };
        }
        var note = $"An empty cell in {TableSource.Quote(Columns[place])} repeats the one above.";
        return new(this, contents.Noting(note) with { Rows = filled });
    }

    /// <summary>
    /// Says what the table's periods are, where its cells do not: <c>table.WithPeriods(Period.Week)</c>.
    /// </summary>
    /// <param name="length">The time that one row covers.</param>
    /// <param name="yearColumn">The column of years, for periods such as week 5 or January.</param>
    /// <param name="yearStartsInMonth">
    /// From 1 to 12, for fiscal years. Each is named by the year in which it starts.
    /// </param>
    /// <param name="weeks">How numbered weeks are counted.</param>
    /// <param name="datedByEnd">Whether a row's date is the last day of its period, and not the first.</param>
    /// <exception cref="InputException">The month is not from 1 to 12, or there is no such column of years.</exception>
    public TableFile WithPeriods(
        Period? length = null,
        string? yearColumn = null,
        int? yearStartsInMonth = null,
        Weeks? weeks = null,
        bool? datedByEnd = null
    )
    {
        if (yearStartsInMonth is < 1 or > 12)
            throw new InputException($"A year cannot start in month {yearStartsInMonth}: give 1 to 12.");
        var before = contents.Periods;
        PeriodOptions periods = new(
            length ?? before.Length,
            yearColumn is null ? before.YearColumn : Heading(yearColumn),
            yearStartsInMonth ?? before.YearStartsInMonth,
            weeks ?? before.Weeks,
            datedByEnd ?? before.DatedByEnd
        );
        return new(this, contents with { Periods = periods });
    }

    private Contents Replacing(string text, Func<Cell, Cell> change, string meaning)
    {
        bool Holds(Cell cell) => cell.Text == text.Trim();
        var count = contents.Rows.Sum(row => row.Count(Holds));
        var subject = text == "" ? "An empty cell" : TableSource.Quote(text);
        return contents.Noting($"{subject} is read as {meaning} ({count} in the table).") with
        {
            Rows = contents.Rows.ConvertAll(row => Array.ConvertAll(row, cell => Holds(cell) ? change(cell) : cell)),
        };
    }
}
