using System.Text.RegularExpressions;
using Microsoft.Data.Analysis;

namespace MalariaNotebooks.Interactive;

/// <summary>A table as it is shown: numbers to the right, and the middle of a long one left out.</summary>
internal sealed partial record TableView(IReadOnlyList<string> Headings, long RowCount, Func<long, int, object?> Cell)
    : IOutput
{
    private const int LongestWhole = 100;
    private const int Head = 20;
    private const int Tail = 5;
    private const int LongStandIn = 16;
    private const int LongCell = 28;

    /// <summary>The source had more rows than were taken from it.</summary>
    public bool Unfinished { get; init; }

    private string? Note =>
        (RowCount, Unfinished) switch
        {
            (0, _) => "No rows.",
            (_, true) => $"More than {CellText.Of(RowCount)} rows; the first {Head} are shown.",
            _ when RowCount > LongestWhole =>
                $"{CellText.Of(RowCount)} rows; the first {Head} and the last {Tail} are shown.",
            _ => null,
        };

    public static TableView Of(DataFrame frame) =>
        new([.. frame.Columns.Select(column => column.Name)], frame.Rows.Count, (row, column) =>
            frame.Columns[column][row]
        );

    public string ToHtml()
    {
        var rows = Shown();
        var styles = Headings
            .Select(
                (_, j) =>
                    IsNumeric(rows, j) ? " class=\"mo-number\""
                    : rows.Any(row => row[j].Length > LongCell) ? " class=\"mo-prose\""
                    : ""
            )
            .ToList();
        var endings = Headings.Select((_, j) => IsNumeric(rows, j) ? CommonEnding(rows, j) : "").ToList();
        var head = Headings.Select((heading, j) => $"<th{styles[j]}>{Markup.ToHtml(heading)}</th>");
        string Line(string[] row) =>
            "<tr>"
            + string.Concat(
                row.Select((cell, j) => $"<td{styles[j]}>{Markup.ToHtml(cell)}{Padding(cell, endings[j])}</td>")
            )
            + "</tr>";
        var kind =
            Headings.Count == 2 && rows.Count > 0 && rows.All(row => row[0] is ['$', .., '$']) ? " mo-formulas" : "";
        return $"<div class=\"mo mo-table{kind} {Html.NoMathJax}\" tabindex=\"0\"><table><thead><tr>"
            + $"{string.Concat(head)}</tr></thead>"
            + $"<tbody>{string.Concat(rows.Select(Line))}</tbody></table>"
            + (Note is null ? "" : $"<p class=\"mo-note\">{Note}</p>")
            + "</div>";
    }

    public string ToText()
    {
        var rows = Shown();
        var columns = Headings
            .Select(
                (heading, j) =>
                    (Right: IsNumeric(rows, j), Width: rows.Select(row => row[j].Length).Append(heading.Length).Max())
            )
            .ToList();
        var lines = rows.Prepend([.. Headings])
            .Select(row =>
                string.Join(
                        "  ",
                        row.Zip(columns, (cell, column) =>
                            column.Right ? cell.PadLeft(column.Width) : cell.PadRight(column.Width)
                        )
                    )
                    .TrimEnd()
            );
        return string.Join('\n', lines.Append(Note)).TrimEnd();
    }

    private List<string[]> Shown()
    {
        IEnumerable<string[]> Rows(long first, long count) =>
            Enumerable
                .Range(0, (int)count)
                .Select(i => Headings.Select((_, j) => CellText.Of(Cell(first + i, j))).ToArray());
        return RowCount <= LongestWhole
            ? [.. Rows(0, RowCount)]
            : [.. Rows(0, Head), [.. Headings.Select(_ => "…")], .. Rows(RowCount - Tail, Unfinished ? 0 : Tail)];
    }

    /// <summary>What follows a number's units digit; null for any other text.</summary>
    private static string? Ending(string cell) =>
        cell is "yes" or "no" ? ""
        : OneNumber().Match(cell) is { Success: true } number ? DigitsAsZeros(number.Groups["ending"].Value)
        : null;

    private static string DigitsAsZeros(string text) => string.Concat(text.Select(c => char.IsAsciiDigit(c) ? '0' : c));

    /// <summary>The fewest characters among which every ending in a column can be found.</summary>
    private static string CommonEnding(List<string[]> rows, int column) =>
        rows.Select(row => Ending(row[column]) ?? "").Aggregate("", (common, next) => common + Without(next, common));

    private static string Without(string text, string taken) =>
        taken.Aggregate(text, (left, c) => left.IndexOf(c) is >= 0 and var at ? left.Remove(at, 1) : left);

    /// <summary>Unseen characters that make every ending equally wide, so that the units digits line up.</summary>
    private static string Padding(string cell, string common) =>
        Ending(cell) is { } ending && Without(common, ending) is { Length: > 0 } missing
            ? $"<span data-pad=\"{missing}\"></span>"
            : "";

    [GeneratedRegex(@"^[-+−]?[0-9][0-9,]*(?<ending>(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?%?)\z")]
    private static partial Regex OneNumber();

    // Judged by the text, so that printed values such as "15%" line up with computed ones. A word such as "never" may
    // stand in for some of the numbers.
    private static bool IsNumeric(List<string[]> rows, int column)
    {
        var words = rows.Select(row => row[column]).Where(cell => !NumberLike().IsMatch(cell)).ToList();
        var numbers = rows.Count(row => NumberLike().IsMatch(row[column]) && row[column].Any(char.IsAsciiDigit));
        return numbers > 0 && numbers >= words.Count && words.TrueForAll(word => word.Length <= LongStandIn);
    }

    [GeneratedRegex(@"^(?:[-+−]?[0-9∞.][-+0-9.,e% i]*|NaN|yes|no|…|)$")]
    private static partial Regex NumberLike();
}
