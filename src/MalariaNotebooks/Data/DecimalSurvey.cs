using System.Runtime.CompilerServices;

namespace MalariaNotebooks.Data;

/// <summary>Works out each column's decimal mark from the cells that can be read in only one way.</summary>
internal sealed class DecimalSurvey(TableSource source, DecimalMark? chosen)
{
    private readonly Evidence[] columns = [.. source.Columns.Select(_ => new Evidence())];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(int row, int column, ReadOnlySpan<char> text, NumberText number)
    {
        var seen = columns[column];
        if (number.Proves == DecimalMark.Point)
            seen.Point ??= new(row, text.ToString());
        else if (number.Proves == DecimalMark.Comma)
            seen.Comma ??= new(row, text.ToString());
        else if (number.IsAmbiguous)
            seen.Doubt ??= new(row, text.ToString());
        else if (!number.IsNumber && !NumberText.IsMissing(text))
            seen.HasWords = true;
    }

    /// <summary>
    /// The mark of a column of numbers, once all rows have been observed. It throws rather than guess.
    /// </summary>
    public DecimalMark MarkOf(int column)
    {
        var seen = columns[column];
        if (chosen is { } mark)
        {
            return (mark == DecimalMark.Point ? seen.Comma : seen.Point) is { } other
                ? throw source.Problem(
                    other.Row,
                    column,
                    $"{other} does not fit DecimalMark.{mark}. Correct the cell or the option."
                )
                : mark;
        }
        if (seen is { Point: { } point, Comma: { } comma })
        {
            var (first, second) = point.Row < comma.Row ? (point, comma) : (comma, point);
            throw source.Problem(
                second.Row,
                column,
                $"{second} and {first} in row {first.Row} use different decimal marks. Use one."
            );
        }
        if (seen.Comma is not null)
            return DecimalMark.Comma;
        if (seen.Point is not null || seen.Doubt is not { } doubt)
            return DecimalMark.Point;

        var hasPoint = columns.Any(other => other is { HasWords: false, Point: not null });
        var hasComma = columns.Any(other => other is { HasWords: false, Comma: not null });
        if (hasPoint != hasComma)
            return hasPoint ? DecimalMark.Point : DecimalMark.Comma;

        // Spreadsheets that write 1.234 for a thousand and more separate their cells with semicolons or tabs.
        if (!hasComma && !doubt.Text.Contains(',') && source.Separator is not (';' or '\t' or null))
            return DecimalMark.Point;
        var reading = NumberText.Read(doubt.Text);
        throw source.Problem(
            doubt.Row,
            column,
            FormattableString.Invariant($"{doubt} could be {reading.WithPoint} or {reading.WithComma}. ")
                + "Drop a thousands separator or add a 0 after decimals, or pass decimalMark: to TableFile.Read."
        );
    }

    /// <summary>
    /// Refuses a count such as 1.000 that would be read as 1, unless the reader or its own column gives the mark.
    /// </summary>
    public void CheckCounts(int column)
    {
        if (chosen is not null || columns[column] is not { Point: null, Comma: null, Doubt: { } doubt })
            return;
        var reading = NumberText.Read(doubt.Text);
        var small = reading.Under(MarkOf(column));
        var large = Math.Max(reading.WithPoint, reading.WithComma);
        if (small == large)
            return;
        var mark = large == reading.WithPoint ? DecimalMark.Point : DecimalMark.Comma;
        throw source.Problem(
            doubt.Row,
            column,
            $"{doubt} could be {Names.Exact(small)} or {Names.Exact(large)}. Write whole numbers with no mark or, if "
                + $"it is {Names.Exact(large)}, pass decimalMark: DecimalMark.{mark} to TableFile.Read."
        );
    }

    private sealed record Example(int Row, string Text)
    {
        public override string ToString() => TableSource.Quote(Text);
    }

    /// <summary>The first cell of each kind in a column.</summary>
    private sealed class Evidence
    {
        public Example? Point { get; set; }

        public Example? Comma { get; set; }

        public Example? Doubt { get; set; }

        public bool HasWords { get; set; }
    }
}
