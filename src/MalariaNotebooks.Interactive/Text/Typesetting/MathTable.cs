namespace MalariaNotebooks.Interactive;

/// <param name="GapAbove">Extra space, in em.</param>
/// <param name="IsRuled">A line is drawn above it.</param>
internal sealed record TableRow(List<MathBox> Cells, double GapAbove, bool IsRuled, MathBox? Tag);

/// <param name="Columns">As for LaTeX's <c>array</c>; repeated if there are more columns.</param>
/// <param name="Spread">The rows are equations, which stand further apart than those of a matrix.</param>
internal sealed record TableForm(
    string Columns,
    string Brackets = "",
    MathSize Size = MathSize.Text,
    double Stretch = 1,
    bool Spread = false
);

/// <summary>Lays out matrices, cases and aligned equations.</summary>
internal static class MathTable
{
    private static readonly TableForm Aligned = new("rl", Size: MathSize.Display, Spread: true);
    private static readonly TableForm Gathered = Aligned with { Columns = "c" };

    public static Dictionary<string, TableForm> Forms { get; } =
        new()
        {
            ["aligned"] = Aligned,
            ["align"] = Aligned,
            ["alignedat"] = Aligned,
            ["alignat"] = Aligned,
            ["split"] = Aligned,
            ["gathered"] = Gathered,
            ["gather"] = Gathered,
            ["equation"] = Gathered,
            ["array"] = new("c"),
            ["darray"] = new("c", Size: MathSize.Display),
            ["subarray"] = new("c", Size: MathSize.Script, Stretch: 0.85),
            ["drcases"] = new("l", ".}", MathSize.Display, Spread: true),
            ["matrix"] = new("c"),
            ["smallmatrix"] = new("c", Size: MathSize.Script, Stretch: 0.85),
            ["pmatrix"] = new("c", "()"),
            ["bmatrix"] = new("c", "[]"),
            ["Bmatrix"] = new("c", "{}"),
            ["vmatrix"] = new("c", "∣∣"),
            ["Vmatrix"] = new("c", "∥∥"),
            ["cases"] = new("l", "{.", Stretch: 1.2),
            ["rcases"] = new("l", ".}", Stretch: 1.2),
            ["dcases"] = new("l", "{.", MathSize.Display, Spread: true),
        };

    public static MathBox Lay(List<TableRow> rows, TableForm form, MathStyle style)
    {
        var ruledBelow = false;
        if (rows is [_, .., { Cells: [{ Width: 0 }] } last])
        {
            ruledBelow = last.IsRuled;
            rows = rows[..^1];
        }
        var (columns, rules, width) = Columns(rows, form, style);
        var tagWidth = rows.Max(row => row.Tag?.Width + 2) ?? 0;
        var strut = 1.2 * form.Stretch * style.Scale;
        List<(MathBox, double, double)> parts = [];
        double y = 0;
        foreach (var (index, row) in rows.Index())
        {
            y -= row.GapAbove + (form.Spread && index > 0 ? 0.3 : 0);
            if (row.IsRuled)
                parts.Add((MathBox.Rule(width, style.Line), 0, y));
            // Unlike TeX, tall cells such as fractions are kept from touching the next row.
            y -= Math.Max(0.7 * strut, row.Cells.Max(cell => cell.Height) + 0.08);
            foreach (var (cell, column) in row.Cells.Zip(columns))
                parts.Add((cell, column.Left + column.Alignment * (column.Width - cell.Width), y));
            if (row.Tag is { } tag)
                parts.Add((tag, width + tagWidth - tag.Width, y));
            y -= Math.Max(0.3 * strut, row.Cells.Max(cell => cell.Depth) + 0.08);
        }
        if (ruledBelow)
            parts.Add((MathBox.Rule(width, style.Line), 0, y));
        parts.AddRange(rules.Select(x => (MathBox.Rule(style.Line, -y), x, y)));
        return (MathBox.Of(width + tagWidth, parts) with { Depth = -y }).OnAxis(style);
    }

    private static (List<Column> Columns, List<double> Rules, double Width) Columns(
        List<TableRow> rows,
        TableForm form,
        MathStyle style
    )
    {
        var isAligned = form is { Columns: "rl", Spread: true };
        var gap = style.Size < MathSize.Script ? 1 : 0.35;
        var count = rows.Max(row => row.Cells.Count);
        List<Column> columns = [];
        List<double> rules = [];
        double x = 0;
        for (var i = 0; columns.Count < count || i < form.Columns.Length; i++)
        {
            var kind = form.Columns[i % form.Columns.Length];
            if (kind is '|' or ':')
            {
                rules.Add(i == 0 ? 0 : x + gap / 2);
                continue;
            }
            if (i > 0 && isAligned)
                x += kind == 'r' ? 1.5 : 0;
            else if (i > 0)
                x += columns.Count == 0 ? gap / 2 : gap;
            var width = rows.Max(row => row.Cells.ElementAtOrDefault(columns.Count)?.Width ?? 0);
            columns.Add(new(x, width, "lcr".IndexOf(kind) / 2.0));
            x += width;
        }
        return (columns, rules, Math.Max(x, rules.LastOrDefault()));
    }

    /// <param name="Alignment">The share of a cell's spare width that goes to its left.</param>
    private sealed record Column(double Left, double Width, double Alignment);
}
