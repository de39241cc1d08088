using System.Text;
using static System.FormattableString;

namespace MalariaNotebooks.Interactive;

/// <summary>A label as SVG elements from its top left corner, with its size in pixels.</summary>
internal sealed record DiagramLabel(string Elements, double Width, double Height)
{
    /// <summary>Typesets the whole label, words too, because the layout needs its exact size.</summary>
    public static DiagramLabel Of(string text, double fontSize)
    {
        var lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .SelectMany(line => line.Contains('$') ? [line] : Markup.Wrap(line, 24).Split('\n'))
            .Select(line => Line(line, fontSize))
            .ToList();
        var width = lines.Select(line => line.Width).DefaultIfEmpty().Max();
        var top = 0.0;
        var svg = new StringBuilder();
        foreach (var line in lines)
        {
            svg.Append(line.At(width / 2, top + line.Height / 2));
            top += line.Height + (lines.Count > 1 ? fontSize / 4 : 0);
        }
        return new(svg.ToString(), width, top);
    }

    /// <summary>The label centred on a point.</summary>
    public string At(double x, double y) =>
        Elements == ""
            ? ""
            : Invariant($"<g transform=\"translate({x - Width / 2:0.#} {y - Height / 2:0.#})\">{Elements}</g>");

    private static DiagramLabel Line(string text, double size)
    {
        var latex =
            text is [var only] && char.IsAsciiLetter(only) ? text : string.Concat(Markup.Runs(text).Select(ToLatex));
        if (MathSvg.Typeset(latex, display: true, out _) is { } formula)
        {
            return new(
                Invariant($"<g transform=\"scale({size / 100})\">{formula.Elements}</g>"),
                size * formula.Width,
                size * (formula.Height + formula.Depth)
            );
        }
        return new(
            Invariant($"<text y=\"{0.8 * size:0.#}\" font-size=\"{size}\" ")
                + Invariant($"font-family=\"monospace\">{Html.Escape(text)}</text>"),
            0.6 * size * text.Length,
            size
        );
    }

    private static string ToLatex(TextRun run) =>
        run.Kind switch
        {
            RunKind.Latex => $"{{{run.Text}}}",
            RunKind.Symbol => $"{{{Symbols.ToLatex(run.Source.Split('^')[0])}"
                + $"{(run.Superscript == "" ? "" : $"^{{{run.Superscript}}}")}}}",
            _ => $@"\text{{{string.Concat(run.Text.Select(Literal))}}}",
        };

    private static string Literal(char character) =>
        character switch
        {
            '\\' => @"\textbackslash{}",
            '^' => @"\textasciicircum{}",
            '~' => @"\textasciitilde{}",
            '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{character}",
            _ => char.IsControl(character) ? " " : character.ToString(),
        };
}
