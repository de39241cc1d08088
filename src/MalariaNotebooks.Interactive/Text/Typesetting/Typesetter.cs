namespace MalariaNotebooks.Interactive;

/// <summary>
/// Lays LaTeX out as it reads it. It is managed code, so a formula is the same in a browser as on the desktop.
/// </summary>
internal sealed partial class Typesetter
{
    private const int DeepestNesting = 40;

    private readonly LatexReader reader;
    private int nesting;

    /// <summary>An equation's number, which waits for the end of its row.</summary>
    private MathBox? tag;

    private Typesetter(string latex) => reader = new(latex);

    /// <exception cref="FormatException">The LaTeX is wrong, or has a command that is not known.</exception>
    public static MathBox Lay(string latex, MathStyle style)
    {
        var typesetter = new Typesetter(latex);
        var rows = typesetter.Rows(style, aligned: false);
        if (typesetter.reader.Peek() is not "" and var stray)
            throw new FormatException($"{stray} has nothing to close.");
        if (rows.Exists(row => row.Cells.Count > 1))
            throw new FormatException(@"& parts columns, as in \begin{aligned}. For the sign itself write \&.");
        return rows is [{ Tag: null } only] ? only.Cells[0] : MathTable.Lay(rows, new("c", Spread: true), style);
    }

    private static bool EndsList(string token) =>
        token is "" or "}" or "&" or "$" or @"\\" or @"\cr" or @"\end" or @"\right" or @"\middle";

    private static MathBox Sign(string token, MathStyle style)
    {
        if (char.IsSurrogate(token[0]))
            return MathBox.Glyph(token, "Main-Regular", style.Scale);
        var (atom, character) = MathSymbols.Find(token) ?? throw new FormatException($"Unknown command {token}.");
        if (atom == Atom.Operator)
        {
            var font = style.IsDisplay ? "Size2-Regular" : "Size1-Regular";
            var glyph = MathBox.Glyph(character.ToString(), font, style.Scale);
            var hasLimits = style.IsDisplay && !MathSymbols.Integrals.Contains(character);
            return glyph.OnAxis(style) with { Atom = atom, Slant = glyph.Slant, HasLimits = hasLimits };
        }
        return MathBox.Glyph(character.ToString(), FontOf(character, style.Font), style.Scale) with { Atom = atom };
    }

    private static string FontOf(char character, string? chosen)
    {
        var isSlanted = char.IsAsciiLetter(character) || character is >= 'α' and <= 'ϵ';
        return chosen switch
        {
            "Math-BoldItalic" when !isSlanted => "Main-Bold",
            "AMS-Regular" or "Caligraphic-Regular" or "Script-Regular" when !char.IsAsciiLetterUpper(character) =>
                FontOf(character, null),
            not null when char.IsLetterOrDigit(character) => chosen,
            _ => isSlanted ? "Math-Italic" : "Main-Regular",
        };
    }

    /// <summary>Everything up to the end of the present group or cell.</summary>
    private List<MathBox> List(MathStyle style, string? closer = null)
    {
        List<MathBox> boxes = [];
        string? colour = null;
        while (reader.Peek() is var token && !EndsList(token) && token != closer)
        {
            if (SizeSwitch(token) is { } size)
            {
                style = style with { Size = size };
            }
            else if (MathSymbols.FontSwitches.TryGetValue(token, out var font))
            {
                style = style with { Font = font };
            }
            else if (
                token != @"\color"
                && !MathSymbols.Infixes.Contains(token)
                && !MathSymbols.Sizes.ContainsKey(token)
            )
            {
                var box = Scripted(style);
                boxes.Add(colour is null ? box : box.Coloured(colour));
                continue;
            }
            reader.Next();
            if (token == @"\color")
                colour = Colour();
            if (MathSymbols.Sizes.TryGetValue(token, out var magnified))
                style = style with { Magnified = magnified };
            if (!MathSymbols.Infixes.Contains(token))
                continue;
            var top = MathBox.Row(boxes, style);
            var bottom = Nested(() => MathBox.Row(List(style, closer), style));
            return token == @"\atop"
                ? [MathLayout.Fraction(top, bottom, style, hasBar: false)]
                : [Fraction(top, bottom, style, isBinomial: token == @"\choose")];
        }
        return boxes;
    }

    private static MathSize? SizeSwitch(string token) =>
        token switch
        {
            @"\displaystyle" => MathSize.Display,
            @"\textstyle" => MathSize.Text,
            @"\scriptstyle" => MathSize.Script,
            @"\scriptscriptstyle" => MathSize.Smallest,
            _ => null,
        };

    private MathBox Scripted(MathStyle style)
    {
        var nucleus = reader.Peek() is "^" or "_" or "'" ? MathBox.Empty : Single(style);
        List<MathBox> primes = [];
        MathBox? above = null;
        MathBox? below = null;
        while (reader.Peek() is "^" or "_" or "'" or @"\limits" or @"\nolimits")
        {
            var token = reader.Next();
            if (token == "'")
                primes.Add(Sign(@"\prime", style.Script));
            else if (token == "^" && above is null)
                above = Argument(style.Script);
            else if (token == "_" && below is null)
                below = Argument(style.Script);
            else if (token is "^" or "_")
                throw new FormatException($"One symbol has {token} twice. Group the first with braces.");
            else
                nucleus = nucleus with { HasLimits = token == @"\limits" };
        }
        if (primes.Count > 0)
            above = MathBox.Row([.. primes, above ?? MathBox.Empty], style.Script);
        return above is null && below is null ? nucleus : MathLayout.Scripts(nucleus, above, below, style);
    }

    private MathBox Argument(MathStyle style) => Single(style) with { Atom = Atom.Ordinary, HasLimits = false };

    private MathBox? OptionalArgument(MathStyle style) => reader.Take("[") ? Until("]", style) : null;

    private MathBox Until(string closer, MathStyle style)
    {
        var box = MathBox.Row(List(style, closer), style);
        reader.Expect(closer);
        return box;
    }

    /// <summary>One sign, one group, or one command with its arguments.</summary>
    private MathBox Single(MathStyle style)
    {
        var token = reader.Next();
        if (EndsList(token) || token is "^" or "_")
            throw new FormatException($"Something is missing before {(token == "" ? "the end" : token)}.");
        return Nested(() => token == "{" ? Until("}", style) : Named(token, style) ?? Command(token, style));
    }

    private MathBox Nested(Func<MathBox> read)
    {
        if (++nesting > DeepestNesting)
            throw new FormatException("This formula is nested too deeply.");
        var box = read();
        nesting--;
        return box;
    }

    /// <summary>The commands that <see cref="MathSymbols"/> lists.</summary>
    private MathBox? Named(string token, MathStyle style)
    {
        if (MathSymbols.Macros.TryGetValue(token, out var expansion))
            return new Typesetter(expansion).Single(style);
        if (MathSymbols.Spaces.TryGetValue(token, out var space))
            return MathBox.Space(style.Scale * space / 18);
        if (MathSymbols.Accents.TryGetValue(token, out var accent))
            return MathLayout.Accent(Argument(style), accent, style);
        if (MathSymbols.Fonts.TryGetValue(token, out var font))
            return Argument(style with { Font = font });
        if (MathSymbols.TextFonts.TryGetValue(token, out font))
            return Words(font, style);
        var hasLimits = MathSymbols.FunctionsWithLimits.Contains(token[1..]);
        if (!hasLimits && !MathSymbols.Functions.Contains(token[1..]))
            return null;
        return Spelled(token[1..], "Main-Regular", style) with
        {
            Atom = Atom.Operator,
            HasLimits = hasLimits && style.IsDisplay,
        };
    }

    private static MathBox Spelled(string word, string font, MathStyle style) =>
        MathBox.Row([.. word.Select(letter => Letter(letter.ToString(), font, style))], style);

    private static MathBox Letter(string letter, string font, MathStyle style)
    {
        var glyph = MathBox.Glyph(letter, font, style.Scale);
        return glyph with { Width = glyph.Width - glyph.Slant, Slant = 0 };
    }

    /// <summary>The argument of <c>\text</c>, in which spaces count and dollars return to maths.</summary>
    private MathBox Words(string font, MathStyle style)
    {
        if (!reader.Take("{"))
            return Argument(style with { Font = font });
        List<MathBox> boxes = [];
        var previous = "";
        while (reader.NextInText() is not "}" and var token)
        {
            if (token is "{")
                reader.Position--;
            if (MathSymbols.Sizes.TryGetValue(token, out var magnified) || MathSymbols.FontSwitches.ContainsKey(token))
            {
                style = magnified > 0 ? style with { Magnified = magnified } : style;
                font = MathSymbols.FontSwitches.GetValueOrDefault(token, font);
                previous = " ";
                continue;
            }
            if (token == "-" && previous == "-")
                boxes[^1] = Letter("–", font, style);
            else if (token != " " || previous != " ")
                boxes.Add(Nested(() => InWords(token, font, style)) with { Atom = Atom.Ordinary });
            previous = token;
        }
        return MathBox.Row(boxes, style);
    }

    private MathBox InWords(string token, string font, MathStyle style) =>
        token switch
        {
            "" => throw new FormatException("Expected } but found the end."),
            "{" => Words(font, style),
            "$" => Until("$", new(style.IsDisplay ? MathSize.Text : style.Size)),
            " " or "~" => MathBox.Space(0.3 * style.Scale),
            "'" => Letter("’", font, style),
            @"\textbackslash" => Letter(@"\", font, style),
            @"\textasciicircum" => Letter("^", font, style),
            @"\textasciitilde" => Letter("~", font, style),
            ['\\', ..] => Named(token, style) ?? Command(token, style),
            _ => Letter(token, font, style),
        };
}
