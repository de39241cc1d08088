using System.Runtime.CompilerServices;

namespace MalariaNotebooks.Data;

/// <summary>
/// Streams a table of numbers of any length in bounded memory. Opening it checks every cell, so a bad file is refused
/// before work starts, and a cell late in the file can settle the decimal mark of an early one.
/// </summary>
internal sealed class NumberRows : IDisposable
{
    private const long MostBytes = 2_000_000_000;

    private readonly TableSource source;
    private readonly DecimalMark[] marks;

    // Each row's number and then its values, as they read with a decimal point, for as many rows as fit.
    private readonly double[] kept;

    // Null when the kept rows are all there are, and were read rightly.
    private readonly IEnumerator<RawRows>? secondPass;
    private int rowsRead;

    private NumberRows(TableSource source, DecimalMark? decimalMark, int mostKept)
    {
        this.source = source;
        kept = GC.AllocateUninitializedArray<double>(mostKept);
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
            Observe(row, survey, PlaceOf(RowCount));
            RowCount++;
        }
        marks = [.. Enumerable.Range(0, Columns.Count).Select(survey.MarkOf)];
        if (PlaceOf(RowCount - 1).IsEmpty || marks.Contains(DecimalMark.Comma))
            secondPass = source.DataRows().GetEnumerator();
    }

    /// <summary>The headings, as the file writes them.</summary>
    public IReadOnlyList<string> Columns => source.Columns;

    public int RowCount { get; }

    /// <summary>The number, in the file, of the row last read.</summary>
    public int Row => secondPass?.Current.Row ?? (int)PlaceOf(rowsRead - 1)[0];

    /// <param name="mostKept">How many numbers to keep in memory. A longer table is read twice.</param>
    public static NumberRows Open(string path, DecimalMark? decimalMark = null, int mostKept = 2_500_000)
    {
        var source = TableSource.Open(path, MostBytes, sheet: null);
        try
        {
            return new(source, decimalMark, mostKept);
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
        if (secondPass is null)
            return rowsRead < RowCount && PlaceOf(rowsRead++)[1..].TryCopyTo(values);
        if (!secondPass.MoveNext())
            return false;
        var row = secondPass.Current;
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
        secondPass?.Dispose();
        source.Dispose();
    }

    /// <summary>Where a row is kept; empty if there is no room for it.</summary>
    private Span<double> PlaceOf(int index)
    {
        var length = 1 + source.Positions.Length;
        return index < kept.Length / length ? kept.AsSpan(index * length, length) : [];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Observe(RawRows row, DecimalSurvey survey, Span<double> place)
    {
        if (!place.IsEmpty)
            place[0] = row.Row;
        for (var column = 0; column < source.Positions.Length; column++)
        {
            var text = row.Cell(source.Positions[column]);
            var number = Number(row, column, text);
            survey.Observe(row.Row, column, text, number);
            if (!place.IsEmpty)
                place[1 + column] = number.WithPoint;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NumberText Number(RawRows row, int column, ReadOnlySpan<char> text)
    {
        var number = NumberText.Read(text, row.IsTyped(source.Positions[column]));
        return number.IsNumber ? number : throw source.Problem(row.Row, column, NumberText.WhyNot(text));
    }
}
