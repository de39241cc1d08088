using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Interactive;
using static MalariaNotebooks.Cli.Pages.Fragments;

namespace MalariaNotebooks.Cli.Pages;

/// <summary>A cell and its outputs, as they stand on a page.</summary>
internal static class CellHtml
{
    public static string Anchor(string cellId) => $"cell-{cellId}";

    /// <summary>Leads to a cell's code. A browser opens a fold to reach an anchor inside it.</summary>
    public static string CodeAnchor(Cell cell) => cell.IsFolded ? $"code-{cell.Id}" : Anchor(cell.Id);

    /// <summary>
    /// The cells in reading order: the title comes before the one-line set-up that has to lead the file.
    /// </summary>
    public static IEnumerable<Cell> InReadingOrder(IReadOnlyList<Cell> cells) =>
        cells is [var first, { IsMarkdown: true } title, ..] && IsSetup(first)
            ? [title, first, .. cells.Skip(2)]
            : cells;

    public static string Section(Cell cell, Prose prose, IEnumerable<JsonObject> outputs) =>
        $"""
            <section class="cell {Kind(cell)}" id="{Anchor(cell.Id)}"{Badge(cell)}>
            {If(cell.IsFolded, Fold(cell))}<div class="cell-source">{Source(cell, prose)}</div>
            <div class="cell-outputs">{Outputs(outputs, prose)}</div>
            </section>
            """;

    public static string Source(Cell cell, Prose prose) =>
        cell switch
        {
            { IsCode: true } => $"<pre tabindex=\"0\"><code>{CodeHighlighter.ToHtml(cell.Source)}</code></pre>",
            { IsMarkdown: true } => prose.ToHtml(cell.Source, cell.Json["attachments"]),
            _ => $"<pre>{Html.Escape(cell.Source)}</pre>",
        };

    public static string Outputs(IEnumerable<JsonObject> outputs, Prose prose) =>
        Each(outputs.Select(output => Content(output, prose)).Where(html => html != ""), html =>
            $"<div class=\"output\">{html}</div>"
        );

    public static bool IsSetup(Cell cell) =>
        cell.IsCode
        && cell.Source.StartsWith("#!import", StringComparison.Ordinal)
        && !cell.Source.TrimEnd().Contains('\n');

    // The code is its sibling and not its child, so that the workbench finds every cell laid out alike.
    private static string Fold(Cell cell) =>
        $"<details class=\"cell-fold\"><summary>Code</summary><div id=\"{CodeAnchor(cell)}\"></div></details>";

    private static string Kind(Cell cell) =>
        (cell.IsCode ? "code" : "prose") + If(IsSetup(cell), " setup") + ExerciseKind(cell);

    private static string ExerciseKind(Cell cell) =>
        cell.ExerciseBlank() switch
        {
            null => "",
            "" => " check",
            _ => " exercise",
        };

    private static string Badge(Cell cell) => cell.Badge() is { } badge ? $" data-badge=\"{badge}\"" : "";

    private static string Content(JsonObject output, Prose prose)
    {
        if (output.ErrorText() is { } error)
            return $"<pre class=\"cell-error\" role=\"alert\">{Html.Escape(error)}</pre>";
        if ((output.Data("text/html") ?? output.Data("image/svg+xml")) is { } html)
            return html;
        if (output.Data("text/markdown") is { } markdown)
            return prose.ToHtml(markdown);
        if (output.Data("text/latex") is { } latex)
            return MathSvg.Render(latex.Trim().Trim('$'), display: true);
        if (output.Data("image/png") is { } png)
            return $"<img alt=\"\" src=\"data:image/png;base64,{Html.Escape(png)}\">";
        var text = output.StreamText() ?? output.Data("text/plain");
        return string.IsNullOrEmpty(text) ? "" : $"<pre class=\"printed\">{Html.Escape(text.TrimEnd())}</pre>";
    }
}
