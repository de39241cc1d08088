using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace MalariaNotebooks.Interactive;

/// <summary>A table as it is shown: numbers to the right, and the middle of a long one left out.</summary>
internal sealed partial record TableView(IReadOnlyList<string> Headings, long RowCount, Func<long, int, object?> Cell) : IOutput
{
    private const int LongestWhole = 100, Head = 20, Tail = 5, LongCell = 40;

    /// <summary>The source had more rows than were taken from it.</summary>
    public bool Unfinished { get; init; }

    private string? Note => (RowCount, Unfinished) switch
    {
        (0, _) => "No rows.",
        (_, true) => $"More than {CellText.Of(RowCount)} rows; the first {Head} are shown.",
        ( > LongestWhole, _) => $"{CellText.Of(RowCount)} rows; the first {Head} and the last {Tail} are shown.",
        _ => null,
    };

    public static TableView Of(DataFrame frame) =>
        new([.. frame.Columns.Select(column => column.Name)], frame.Rows.Count, (row, column) => frame.Columns[column][row]);

    public string ToHtml()
    {
        var rows = Shown();
        var styles = Headings.Select((_, j) =>
            IsNumeric(rows, j) ? " class=\"mo-number\"" : rows.Any(row => row[j].Length > LongCell) ? " class=\"mo-prose\"" : "").ToList();
        string Line(IEnumerable<string> cells, string tag) =>
            $"<tr>{string.Concat(cells.Select((cell, j) => $"<{tag}{styles[j]}>{Markup.ToHtml(cell)}</{tag}>"))}</tr>";
        return $"<div class=\"mo mo-table {Html.NoMathJax}\" tabindex=\"0\"><table><thead>{Line(Headings, "th")}</thead>"
            + $"<tbody>{string.Concat(rows.Select(row => Line(row, "td")))}</tbody></table>"
            + (Note is null ? "" : $"<p class=\"mo-note\">{Note}</p>") + "</div>";
    }

    public string ToText()
    {
        var rows = Shown();
        var columns = Headings.Select((heading, j) =>
            (Right: IsNumeric(rows, j), Width: rows.Select(row => row[j].Length).Append(heading.Length).Max())).ToList();
        var lines = rows.Prepend([.. Headings]).Select(row => string.Join("  ",
            row.Zip(columns, (cell, column) => column.Right ? cell.PadLeft(column.Width) : cell.PadRight(column.Width))).TrimEnd());
        return string.Join('\n', lines.Append(Note)).TrimEnd();
    }

    private List<string[]> Shown()
    {
        IEnumerable<string[]> Rows(long first, long count) => Enumerable.Range(0, (int)count)
            .Select(i => Headings.Select((_, j) => CellText.Of(Cell(first + i, j))).ToArray());
        return RowCount <= LongestWhole
            ? [.. Rows(0, RowCount)]
            : [.. Rows(0, Head), [.. Headings.Select(_ => "…")], .. Rows(RowCount - Tail, Unfinished ? 0 : Tail)];
    }

    // Judged by the text, so that printed values such as "15%" line up with computed ones.
    private static bool IsNumeric(List<string[]> rows, int column) =>
        rows.Any(row => row[column].Any(char.IsAsciiDigit)) && rows.All(row => NumberLike().IsMatch(row[column]));

    [GeneratedRegex(@"^(?:[-+−]?[0-9∞.][-+0-9.,e% i]*|NaN|yes|no|…|)$")]
    private static partial Regex NumberLike();
}
