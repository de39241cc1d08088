using System.Text;
using Microsoft.Data.Analysis;

namespace MalariaNotebooks.Data;

/// <summary>
/// A table from a CSV, tab- or space-separated or xlsx file. What could be read in two ways is an error, never a guess.
/// </summary>
public sealed partial class TableFile
{
    private const int MostCells = 2_000_000;

    private readonly TableSource source;
    private readonly DecimalSurvey survey;
    private readonly Contents contents;

    /// <summary>The rows of data: all but the totals.</summary>
    private readonly List<Cell[]> rows;

    internal TableFile(TableSource source, DecimalMark? decimalMark = null, DateOrder? dateOrder = null)
    {
        this.source = source;
        survey = new(source, decimalMark);
        List<Cell[]> all = [];
        foreach (var row in source.DataRows())
        {
            CheckSize(all.Count + 1, source.Columns.Count);
            var cells = new Cell[source.Columns.Count];
            for (var column = 0; column < cells.Length; column++)
            {
                var position = source.Positions[column];
                var text = row.Cell(position).ToString().Normalize(NormalizationForm.FormC);
                var number = NumberText.Read(text, row.IsTyped(position));
                survey.Observe(row.Row, column, text, number);
                cells[column] = new(text, number, row.Row, column, row.IsMerged(position));
            }
            all.Add(cells);
        }
        contents = new(source.Columns, all, source.Notes) { DateOrder = dateOrder };
        (rows, Notes) = WithoutTotals(contents);
    }

    private TableFile(TableFile original, Contents contents)
    {
        source = original.source;
        survey = original.survey;
        this.contents = contents;
        (rows, Notes) = WithoutTotals(contents);
    }

    /// <summary>The headings, as the file writes them.</summary>
    public IReadOnlyList<string> Columns => contents.Columns;

    /// <summary>The number of rows of data.</summary>
    public int RowCount => rows.Count;

    /// <summary>What was left out or changed, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal DateOrder? DateOrder => contents.DateOrder;

    internal PeriodOptions PeriodOptions => contents.Periods;

    /// <summary>The reader has said that an empty cell is 0.</summary>
    internal bool EmptyIsZero => contents.EmptyIsZero;

    /// <summary>Reads a file of up to 50 MB, finding its encoding, separator and header.</summary>
    /// <param name="path">A CSV, text or .xlsx file. A relative path starts from the notebook's folder.</param>
    /// <param name="decimalMark">
    /// Needed only when the file does not show whether 1,234 is above a thousand or below two.
    /// </param>
    /// <param name="dateOrder">
    /// Needed only when the file does not show whether 01/02/2024 is in February or January.
    /// </param>
    /// <param name="sheet">Needed only for a workbook with several sheets of data.</param>
    /// <exception cref="InputException">
    /// The file is missing, too large or not a table. The message says what to do.
    /// </exception>
    public static TableFile Read(
        string path,
        DecimalMark? decimalMark = null,
        DateOrder? dateOrder = null,
        string? sheet = null
    )
    {
        using var source = TableSource.Open(path, TableSource.MostBytesInMemory, sheet);
        return new(source, decimalMark, dateOrder);
    }

    /// <summary>Whether there is such a column, in any letter case.</summary>
    /// <param name="column">A heading to look for.</param>
    public bool Has(string column) => Matches(column).Count > 0;

    /// <summary>A column as text, without surrounding spaces.</summary>
    /// <param name="column">Its heading, in any letter case.</param>
    /// <exception cref="InputException">There is no such column.</exception>
    public string[] Texts(string column) => Texts(Find(column));

    /// <summary>A column of numbers. 27% is 0.27, and 1/14 is a fraction.</summary>
    /// <param name="column">Its heading, in any letter case.</param>
    /// <param name="allowMissing">Gives NaN for an empty cell or NA, which is otherwise an error.</param>
    /// <exception cref="InputException">
    /// There is no such column, or a cell is not a number or could be read in two ways.
    /// </exception>
    public double[] Numbers(string column, bool allowMissing = false) => Numbers(Find(column), allowMissing);

    /// <summary>A column of whole numbers, 0 or more.</summary>
    /// <param name="column">Its heading, in any letter case.</param>
    /// <param name="allowMissing">Gives NaN for an empty cell or NA, which is otherwise an error.</param>
    /// <exception cref="InputException">
    /// There is no such column, or a cell is not a whole number or is merged across rows.
    /// </exception>
    public double[] Counts(string column, bool allowMissing = false)
    {
        var values = Numbers(column, allowMissing);
        var place = Find(column);
        foreach (var origin in rows.Select(row => row[place].Column).Distinct())
            survey.CheckCounts(origin);
        if (rows.FindIndex(row => row[place].IsMerged) is >= 0 and var merged)
            throw Problem(merged, column, "it is merged across several rows. Give each row its own count.");
        return Array.FindIndex(values, value => value < 0 || value % 1 > 0) is >= 0 and var bad
            ? throw Problem(
                bad,
                column,
                $"{TableSource.Quote(Texts(column)[bad])} is not a count. Give a whole number, 0 or more, "
                    + "and not a rate."
            )
            : values;
    }

    /// <summary>A column of dates. A period, such as Jul-97, 1997W31 or 1997, stands for its first day.</summary>
    /// <param name="column">Its heading, in any letter case.</param>
    /// <exception cref="InputException">
    /// There is no such column, or a cell is not a date or could be read in two ways.
    /// </exception>
    public DateTime[] Dates(string column)
    {
        var labels = new PeriodColumn(this, column);
        return labels.Spans is { } spans
            ? [.. spans.Select(span => span.Start)]
            : throw labels.Problem(0, "is a number, not a date. Write it like 1997-07-31, or add a column of years.");
    }

    /// <summary>
    /// The whole table. A column is numbers or dates if all its cells certainly are, and otherwise text.
    /// </summary>
    public DataFrame ToDataFrame() => new(Columns.Select(Typed));

    /// <summary>
    /// An error that names a cell by its place in the file. <paramref name="index"/> counts rows of data from 0.
    /// </summary>
    internal InputException Problem(int index, string column, string cause) =>
        Problem(rows[index][Find(column)], cause);

    /// <summary>The error for an empty cell where a name or a year belongs.</summary>
    internal InputException Gap(int index, string column) => Gap(rows[index][Find(column)]);

    internal string Place(int index) => $"{source.Name}, row {RowNumber(index)}";

    internal int RowNumber(int index) => rows[index][^1].Row;

    /// <summary>A column's name as the file writes it.</summary>
    internal string Heading(string column) => Columns[Find(column)];

    internal bool IsUnique(string column) => Matches(column).Count == 1;

    private InputException Problem(Cell cell, string cause) => source.Problem(cell.Row, cell.Column, cause);

    private InputException Gap(Cell cell) =>
        Problem(
            cell,
            "the cell is empty. Fill it in or, if empty cells repeat the one above, use "
                + $"table.FillDown(\"{source.Columns[cell.Column]}\")."
        );

    private void CheckSize(long rowCount, int columnCount)
    {
        if (rowCount * columnCount > MostCells)
        {
            throw new InputException(
                $"{source.Name} has more than the limit of two million cells. Keep only what you need."
            );
        }
    }

    private string[] Texts(int column) => [.. rows.Select(row => row[column].Text)];

    private double[] Numbers(int column, bool allowMissing)
    {
        var cells = rows.ConvertAll(row => row[column]);
        var bad = cells.FindIndex(cell => !cell.Number.IsNumber && !(allowMissing && cell.IsMissing));
        if (bad >= 0)
            throw Problem(cells[bad], WhyNotANumber(cells[bad].Text));
        var marks = cells.Select(cell => cell.Column).Distinct().ToDictionary(origin => origin, survey.MarkOf);
        return [.. cells.Select(cell => cell.Number.Under(marks[cell.Column]))];
    }

    private static string WhyNotANumber(string text) =>
        text.Length is > 0 and <= 4
        && !text.Any(char.IsDigit)
        && !NumberText.IsError(text)
        && !NumberText.IsMissing(text)
            ? $"{TableSource.Quote(text)} is not a finite number. Say what it means: table.Treat(\"{text}\", 0) for "
                + $"none, or table.TreatAsMissing(\"{text}\") for unknown."
            : NumberText.WhyNot(text);

    private DataFrameColumn Typed(string name)
    {
        var column = Find(name);
        var given = rows.Select(row => row[column]).Where(cell => !cell.IsMissing).ToList();
        try
        {
            // A leading zero marks a code, such as district 007, and 2023/01 is no fraction.
            if (given.Count > 0 && given.TrueForAll(cell => cell.Number.IsNumber && !IsCode(cell.Text)))
            {
                var numbers = Numbers(column, allowMissing: true);
                return new DoubleDataFrameColumn(name, numbers.Select(x => double.IsNaN(x) ? null : (double?)x));
            }
            if (Texts(column).Distinct().All(text => DateText.Read(text).IsDate))
                return new DateTimeDataFrameColumn(name, Dates(name));
        }
        catch (InputException)
        {
            // What could be read in two ways stays as it is written.
        }
        return new StringDataFrameColumn(name, Texts(column));

        static bool IsCode(string text) =>
            text is ['0', >= '0' and <= '9', ..] || text is [_, _, _, _, '/', ..] && PeriodText.Read(text).Year > 0;
    }

    private int Find(string column) =>
        Matches(column) switch
        {
            [var only] => only,
            [] => throw new InputException(
                $"{source.Name} has no column {TableSource.Quote(column)}. Its columns are "
                    + $"{string.Join(", ", Columns.Take(20).Select(name => TableSource.Quote(name)))}"
                    + $"{(Columns.Count > 20 ? " and more" : "")}."
                    + (
                        PeriodHeadings.In(Columns).Count > 1
                            ? " It has a column for each period: table.ToLong(\"cases\") gives it the columns "
                                + "'period' and 'cases'."
                            : ""
                    )
            ),
            _ => throw new InputException(
                $"{source.Name} has several columns named {TableSource.Quote(column)}. Give each its own name."
            ),
        };

    // The exact spelling comes first, because N and n can be different things.
    private List<int> Matches(string column)
    {
        var wanted = column.Trim().Normalize(NormalizationForm.FormC);
        List<int> Under(StringComparison rule) =>
            [.. Enumerable.Range(0, Columns.Count).Where(i => Columns[i].Equals(wanted, rule))];
        return Under(StringComparison.Ordinal) is { Count: > 0 } exact
            ? exact
            : Under(StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A cell with its place in the file, which it keeps however the table is reshaped.</summary>
    private readonly record struct Cell(string Text, NumberText Number, int Row, int Column, bool IsMerged = false)
    {
        public bool IsMissing => NumberText.IsMissing(Text);

        public bool IsLabel => !Number.IsNumber && Text != "";
    }

    /// <summary>All that a table holds, with its totals, and what the reader has said about it.</summary>
    private sealed record Contents(IReadOnlyList<string> Columns, List<Cell[]> Rows, IReadOnlyList<string> Notes)
    {
        public DateOrder? DateOrder { get; init; }

        public PeriodOptions Periods { get; init; } = new();

        public bool KeepsTotals { get; init; }

        public bool EmptyIsZero { get; init; }

        public Contents Noting(string note) => this with { Notes = [.. Notes, note] };
    }
}
