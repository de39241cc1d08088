using System.Text;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// A typeset formula: SVG elements in hundredths of an em from its top left corner, and its size in em.
/// </summary>
internal sealed record Formula(string Elements, double Width, double Height, double Depth);

/// <summary>Typesets LaTeX as SVG, in the fonts of <see cref="MathFonts"/>.</summary>
internal static partial class MathSvg
{
    /// <summary>The maths fonts are small for their size; this matches them to the text around.</summary>
    public const double Magnification = 1.15;

    private const int LongestSource = 100_000;

    /// <summary>Inline HTML that sits on the baseline and takes the colour of the text.</summary>
    public static string Render(string latex, bool display)
    {
        var source = Html.Escape(latex);
        var kind = display ? "math math-display" : "math";
        if (Typeset(latex, display, out var error) is not { } formula)
            return $"<code class=\"math-error\" title=\"{Html.Escape(error)}\">{source}</code>";
        // A piece of the formula could not find a definition that was left in another.
        latex = LatexMacros.Expand(latex);
        if (display && Tag().Matches(latex) is [var tag] && Typeset(tag.Value, false, out _) is not null)
        {
            var number = tag.Groups["bare"].Success ? tag.Groups["text"].Value : $"({tag.Groups["text"].Value})";
            return $"<span class=\"math-tagged\">{Render(latex.Remove(tag.Index, tag.Length), display)}"
                + $"{Render($@"\text{{{number}}}", display: false)}</span>";
        }
        var rows = display
            ? LatexBreaks
                .Rows(latex)
                ?.ConvertAll(row => (Left: Wrapped(row.Left, display), Right: Wrapped(row.Right, display)))
            : null;
        var body =
            rows is not null && rows.TrueForAll(row => row is (not null, not null))
                ? "<span "
                    + "class=\"math-rows\">"
                    + $"{string.Concat(rows.Select(row => $"<span>{row.Left}</span><span>{row.Right}</span>"))}</span>"
                : (formula.Width > LatexBreaks.WidestPiece ? Wrapped(latex, display) : null) ?? Image(formula);
        return $"<span class=\"{kind}\" role=\"img\" aria-label=\"{source}\">{body}</span>";
    }

    /// <summary>
    /// Keeps each inline formula in some HTML on one line with the signs that touch it. A browser may break a line on
    /// either side of an image, which would strand a bracket or a full stop.
    /// </summary>
    public static string JoinPunctuation(string html) =>
        PunctuatedFormula()
            .Replace(html, match =>
            {
                var before = match.Groups["before"].Value;
                var after = match.Groups["after"].Value;
                if (before + after == "")
                    return match.Value;
                var label = match.Groups["label"].Value;
                var pieces = match.Groups["piece"].Captures.Select(piece => piece.Value).ToList();
                if (pieces is [var only])
                    return Joined(before + Named(only) + after);
                // A long formula may still break between its pieces, and the first speaks for them all.
                return Joined(before + Named(pieces[0]))
                    + Unnamed(pieces[1..^1])
                    + Joined(Unnamed(pieces[^1..]) + after);

                string Named(string piece) =>
                    $"<span class=\"math\" role=\"img\" aria-label=\"{label}\">{piece}</span>";
            });

    /// <summary>Null when the LaTeX is wrong, and then <paramref name="error"/> says how.</summary>
    public static Formula? Typeset(string latex, bool display, out string error)
    {
        try
        {
            if (latex.Length > LongestSource)
                throw new FormatException("This formula is too long to typeset.");
            var box = Typesetter.Lay(LatexMacros.Expand(latex), new(display ? MathSize.Display : MathSize.Text));
            error = "";
            // A minus sign lies wholly above the baseline, and its image must still reach down to it.
            box = MathBox.Of(Math.Max(0, box.Width), (box, 0, 0));
            return new(Elements(box), box.Width, box.Height, box.Depth);
        }
        catch (FormatException e)
        {
            error = e.Message;
            return null;
        }
    }

    /// <summary>
    /// The formula as images in a row, between which a line may break. Null if a piece cannot stand alone.
    /// </summary>
    private static string? Wrapped(string latex, bool display)
    {
        var pieces = LatexBreaks
            .Pieces(latex, piece => Typeset(piece, display, out _)?.Width ?? 0)
            .Select(piece => Typeset(piece, display, out _))
            .ToList();
        return pieces.Contains(null) ? null : string.Concat(pieces.Select(piece => Image(piece!)));
    }

    private static string Joined(string html) => $"<span class=\"math-joined\">{html}</span>";

    private static string Unnamed(List<string> pieces) =>
        pieces.Count == 0 ? "" : $"<span class=\"math\" aria-hidden=\"true\">{string.Concat(pieces)}</span>";

    private static string Image(Formula formula) =>
        $"<svg width=\"{Em(formula.Width)}\" height=\"{Em(formula.Height + formula.Depth)}\" "
        + $"viewBox=\"0 0 {Units(formula.Width)} {Units(formula.Height + formula.Depth)}\" "
        + $"style=\"vertical-align:{Em(-formula.Depth)}\" fill=\"currentColor\">{formula.Elements}</svg>";

    private static string Elements(MathBox box)
    {
        var svg = new StringBuilder();
        // One element for all the glyphs of a font and size keeps a page of equations small.
        foreach (var glyphs in box.Marks.OfType<GlyphMark>().GroupBy(glyph => (glyph.Font, glyph.Scale, glyph.Colour)))
        {
            svg.Append(Invariant($"<text class=\"mf-{glyphs.Key.Font}\"{Fill(glyphs.Key.Colour)} "))
                .Append(Invariant($"font-size=\"{Units(glyphs.Key.Scale)}\" x=\""))
                .AppendJoin(' ', glyphs.Select(glyph => Units(glyph.X)))
                .Append("\" y=\"")
                .AppendJoin(' ', glyphs.Select(glyph => Units(box.Height - glyph.Y)))
                .Append("\">")
                .Append(Html.Escape(string.Concat(glyphs.Select(glyph => glyph.Text))))
                .Append("</text>");
        }
        return svg.AppendJoin("", box.Marks.Select(mark => Shape(mark, box.Height - mark.Y))).ToString();
    }

    private static string Shape(MathMark mark, double y) =>
        mark switch
        {
            RuleMark { Height: > 0, Width: > 0 } rule => $"<rect x=\"{Units(rule.X)}\" y=\"{Units(y - rule.Height)}\" "
                + $"width=\"{Units(rule.Width)}\" height=\"{Units(rule.Height)}\"{Fill(rule.Colour)}/>",
            PathMark path => $"<path transform=\"matrix(100 0 0 100 {Units(path.X)} {Units(y)})\" "
                + $"d=\"{path.Path}\"{(path.Stroke == 0 ? Fill(path.Colour) : Stroke(path))}/>",
            _ => "",
        };

    private static string Fill(string? colour) => colour is null ? "" : $" fill=\"{colour}\"";

    private static string Stroke(PathMark path) =>
        Invariant($" fill=\"none\" stroke=\"{path.Colour ?? "currentColor"}\" stroke-width=\"{path.Stroke}\"");

    private static string Units(double em) => Invariant($"{100 * em:0.#}");

    private static string Em(double em) => Invariant($"{Magnification * em:0.###}em");

    [GeneratedRegex(@"\\tag(?<bare>\*)?\s*\{(?<text>[^{}]*)\}")]
    private static partial Regex Tag();

    [GeneratedRegex(
        """
            (?<before>(?:[(\[“‘]|&quot;){0,3})
            <span\ class="math"\ role="img"\ aria-label="(?<label>[^"]*)">(?<piece><svg(?>.*?</svg>))+</span>
            (?<after>(?:[.,;:!?)\]%”’'…-]|&quot;|&\#39;){0,4})
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex PunctuatedFormula();
}
