namespace MalariaNotebooks.Interactive;

/// <summary>TeX's classes of symbol, which decide the space between neighbours.</summary>
internal enum Atom
{
    Ordinary,
    Operator,
    Binary,
    Relation,
    Open,
    Close,
    Punctuation,
    Inner,
    Space,
}

internal enum MathSize
{
    Display,
    Text,
    Script,
    Smallest,
}

/// <param name="Font">The font that a command such as <c>\mathbf</c> has chosen for letters and digits.</param>
internal readonly record struct MathStyle(MathSize Size, string? Font = null)
{
    public bool IsDisplay => Size == MathSize.Display;

    /// <summary>What a command such as <c>\large</c> has chosen.</summary>
    public double Magnified { get; init; } = 1;

    public double Scale =>
        Magnified
        * Size switch
        {
            MathSize.Smallest => 0.5,
            MathSize.Script => 0.7,
            _ => 1,
        };

    /// <summary>The height of a minus sign, on which fractions, brackets and tables are centred.</summary>
    public double Axis => 0.25 * Scale;

    public double Line => Size < MathSize.Script ? 0.045 : 0.035;

    public MathStyle Script => this with { Size = Size < MathSize.Script ? MathSize.Script : MathSize.Smallest };

    public MathStyle Fraction => IsDisplay ? this with { Size = MathSize.Text } : Script;
}

/// <summary>Something drawn, in em to the right of and above the start of the baseline.</summary>
internal abstract record MathMark
{
    public double X { get; init; }

    public double Y { get; init; }

    public string? Colour { get; init; }
}

internal sealed record GlyphMark(string Font, string Text, double Scale) : MathMark;

internal sealed record RuleMark(double Width, double Height) : MathMark;

/// <param name="Path">An SVG path in em, whose y grows downwards.</param>
/// <param name="Stroke">The width of its line; with 0 it is filled.</param>
internal sealed record PathMark(string Path, double Stroke) : MathMark;

/// <summary>A part of a formula once laid out, with its extent in em about the baseline.</summary>
internal sealed record MathBox(double Width, double Height, double Depth, MathMark[] Marks)
{
    public static readonly MathBox Empty = new(0, 0, 0, []);

    // Rows and columns in the order of Atom, in eighteenths of an em (Knuth, The TeXbook, chapter 18).
    private static readonly string[] Gaps =
    [
        "03450003",
        "33050003",
        "44004004",
        "55005005",
        "00000000",
        "03450003",
        "33033333",
        "33453033",
    ];

    public Atom Atom { get; init; }

    /// <summary>The part of the width that a slanted glyph leans into, and that a subscript tucks under.</summary>
    public double Slant { get; init; }

    /// <summary>Scripts go above and below, as on a displayed sum.</summary>
    public bool HasLimits { get; init; }

    public bool IsGlyph => Marks is [GlyphMark] && Atom != Atom.Operator;

    public static MathBox Space(double width) => new(width, 0, 0, []) { Atom = Atom.Space };

    public static MathBox Rule(double width, double height) => new(width, height, 0, [new RuleMark(width, height)]);

    public static MathBox Drawing(double width, double height, string path, double stroke) =>
        new(width, height, 0, [new PathMark(path, stroke) { Y = height }]);

    /// <summary>A filled shape, with its corners measured from the top left.</summary>
    public static MathBox Polygon(double width, double height, (double X, double Y)[] corners)
    {
        var points = corners.Select(corner => FormattableString.Invariant($"{corner.X:F3} {corner.Y:F3}"));
        return Drawing(width, height, $"M{string.Join('L', points)}Z", stroke: 0);
    }

    /// <summary>A character from the given font or, failing that, from the first font that has it.</summary>
    public static MathBox Glyph(string text, string font, double scale)
    {
        foreach (var candidate in (string[])[font, "Main-Regular", "AMS-Regular", "Math-Italic"])
        {
            if (FontMetrics.Of(candidate, text[0]) is not { } size)
                continue;
            var slant = candidate.StartsWith("Math", StringComparison.Ordinal)
                ? Math.Max(0, size.Right + 0.02 - size.Advance)
                : Math.Max(0, size.Right - size.Advance);
            MathMark[] marks = [new GlyphMark(candidate, text, scale)];
            return new(scale * (size.Advance + slant), scale * size.Top, -scale * size.Bottom, marks)
            {
                Slant = scale * slant,
            };
        }
        // The browser finds such a character in another font, so its size is a guess.
        var width = text[0] < '\u2190' ? 0.56 : 1;
        return new(scale * width, scale * 0.72, scale * 0.1, [new GlyphMark(font, text, scale)]);
    }

    /// <summary>Boxes at given places, each by the start of its baseline.</summary>
    public static MathBox Of(double width, params IEnumerable<(MathBox Box, double X, double Y)> parts)
    {
        double height = 0;
        double depth = 0;
        List<MathMark> marks = [];
        foreach (var (box, x, y) in parts)
        {
            height = Math.Max(height, box.Height + y);
            depth = Math.Max(depth, box.Depth - y);
            foreach (var mark in box.Marks)
                marks.Add(mark with { X = mark.X + x, Y = mark.Y + y });
        }
        return new(width, height, depth, [.. marks]);
    }

    /// <summary>Boxes one over another, each centred, with its baseline at the given height.</summary>
    public static MathBox Centred(params (MathBox Box, double Y)[] parts)
    {
        var width = parts.Max(part => part.Box.Width);
        return Of(width, parts.Select(part => (part.Box, (width - part.Box.Width) / 2, part.Y)));
    }

    /// <summary>Boxes side by side, with TeX's spaces between them.</summary>
    public static MathBox Row(IReadOnlyList<MathBox> boxes, MathStyle style)
    {
        if (boxes is [var only])
            return only with { Atom = Atom.Ordinary, HasLimits = false };
        List<(MathBox, double, double)> parts = [];
        double x = 0;
        Atom? previous = null;
        for (var i = 0; i < boxes.Count; i++)
        {
            var atom = boxes[i].Atom;
            if (atom == Atom.Binary && !(EndsOperand(previous) && OperandFollows(boxes, i)))
                atom = Atom.Ordinary;
            if (atom != Atom.Space)
            {
                x += previous is { } left ? Gap(left, atom, style) : 0;
                previous = atom;
            }
            parts.Add((boxes[i], x, 0));
            x += boxes[i].Width;
        }
        return Of(x, parts);
    }

    public MathBox OnAxis(MathStyle style) => Of(Width, (this, 0, style.Axis - (Height - Depth) / 2));

    public MathBox Padded(double left, double right) => Of(left + Width + right, (this, left, 0));

    public MathBox Coloured(string colour) =>
        this with
        {
            Marks = [.. Marks.Select(mark => mark with { Colour = mark.Colour ?? colour })],
        };

    private static bool EndsOperand(Atom? atom) => atom is Atom.Ordinary or Atom.Close or Atom.Inner;

    private static bool OperandFollows(IReadOnlyList<MathBox> boxes, int index) =>
        boxes.Skip(index + 1).FirstOrDefault(box => box.Atom != Atom.Space)
            is { Atom: not (Atom.Relation or Atom.Close or Atom.Punctuation) };

    private static double Gap(Atom left, Atom right, MathStyle style)
    {
        var gap = Gaps[(int)left][(int)right] - '0';
        var keptInScripts = gap == 3 && (left == Atom.Operator || right == Atom.Operator);
        return style.Size < MathSize.Script || keptInScripts ? style.Scale * gap / 18 : 0;
    }
}
