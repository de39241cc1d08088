using System.Runtime.CompilerServices;

namespace MalariaNotebooks.Data;

/// <summary>
/// Streams a table of numbers of any length in constant memory. Opening it checks every cell, so a bad file is refused
/// before work starts, and a cell late in the file can settle the decimal mark of an early one.
/// </summary>
internal sealed class NumberRows : IDisposable
{
    private const long MostBytes = 2_000_000_000;

    private readonly TableSource source;
    private readonly DecimalMark[] marks;
    private readonly IEnumerator<RawRows> rows;

    private NumberRows(TableSource source, DecimalMark? decimalMark)
    {
        this.source = source;
        if (Columns.CountBy(name => name).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            throw new InputException($"{source.Name} has several columns named {TableSource.Quote(twice)}. Keep one.");
        if (Columns[0] == Header.Name("", 0))
        {
            throw new InputException(
                $"{source.Name}: the first column has no heading. Name it or, if it only numbers the rows, delete it: "
                    + "save with row.names = FALSE from R, or index=False from pandas."
            );
        }
        var survey = new DecimalSurvey(source, decimalMark);
        foreach (var row in source.DataRows())
        {
            RowCount++;
            Observe(row, survey);
        }
        marks = [.. Enumerable.Range(0, Columns.Count).Select(survey.MarkOf)];
        rows = source.DataRows().GetEnumerator();
    }

    /// <summary>The headings, as the file writes them.</summary>
    public IReadOnlyList<string> Columns => source.Columns;

    public int RowCount { get; }

    /// <summary>The number, in the file, of the row last read.</summary>
    public int Row => rows.Current.Row;

    public static NumberRows Open(string path, DecimalMark? decimalMark = null)
    {
        var source = TableSource.Open(path, MostBytes, sheet: null);
        try
        {
            return new(source, decimalMark);
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    /// <summary>Fills <paramref name="values"/> with the next row, a value for each column. False at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read(Span<double> values)
    {
        if (!rows.MoveNext())
            return false;
        var row = rows.Current;
        for (var column = 0; column < marks.Length; column++)
        {
            values[column] = Number(row, column, row.Cell(source.Positions[column])).Under(marks[column]);
            if (double.IsNaN(values[column]))
                throw Problem(column, "the file changed while it was being read. Try again.");
        }
        return true;
    }

    /// <summary>An error that names a cell of the row last read.</summary>
    public InputException Problem(int column, string cause) => source.Problem(Row, column, cause);

    public void Dispose()
    {
        rows.Dispose();
        source.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Observe(RawRows row, DecimalSurvey survey)
    {
        for (var column = 0; column < source.Positions.Length; column++)
        {
            var text = row.Cell(source.Positions[column]);
            survey.Observe(row.Row, column, text, Number(row, column, text));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NumberText Number(RawRows row, int column, ReadOnlySpan<char> text)
    {
        var number = NumberText.Read(text, row.IsTyped(source.Positions[column]));
        return number.IsNumber ? number : throw source.Problem(row.Row, column, NumberText.WhyNot(text));
    }
}
