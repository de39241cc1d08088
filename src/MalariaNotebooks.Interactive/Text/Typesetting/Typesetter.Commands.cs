namespace MalariaNotebooks.Interactive;

// The commands that take arguments of their own, and the environments.
internal sealed partial class Typesetter
{
    private static readonly string[] BigSizes = [@"\big", @"\Big", @"\bigg", @"\Bigg"];

    private static MathBox Fraction(MathBox top, MathBox bottom, MathStyle style, bool isBinomial) =>
        isBinomial
            ? Stretched.Enclose('(', MathLayout.Fraction(top, bottom, style, hasBar: false), ')', style)
            : MathLayout.Fraction(top, bottom, style);

    private MathBox Command(string token, MathStyle style) =>
        token switch
        {
            @"\frac" or @"\binom" => Fraction(token, style),
            @"\dfrac" or @"\cfrac" or @"\dbinom" => Fraction(token, style with { Size = MathSize.Display }),
            @"\tfrac" or @"\tbinom" => Fraction(token, style with { Size = MathSize.Text }),
            @"\sqrt" => Root(style),
            @"\left" => Bracketed(style),
            @"\begin" => Environment(reader.Word(), style),
            @"\substack" => Substack(style),
            @"\operatorname" => OperatorName(style),
            @"\overline" => Over(style, width => MathBox.Rule(width, style.Line)),
            @"\widehat" => Over(style, Stretched.Hat),
            @"\widetilde" => Over(style, Stretched.Tilde),
            @"\overrightarrow" => Over(style, width => Stretched.Arrow(width, pointsLeft: false)),
            @"\overbrace" => Over(style, width => Stretched.Brace(width, pointsUp: true)) with { HasLimits = true },
            @"\underline" => Under(style, width => MathBox.Rule(width, style.Line)),
            @"\underbrace" => Under(style, width => Stretched.Brace(width, pointsUp: false)) with { HasLimits = true },
            @"\overset" or @"\stackrel" or @"\underset" => Stacked(token, style),
            @"\xrightarrow" or @"\xleftarrow" => LabelledArrow(pointsLeft: token == @"\xleftarrow", style),
            @"\boxed" => MathLayout.Framed(Argument(style), style),
            @"\fbox" => MathLayout.Framed(Words("Main-Regular", style), style),
            @"\cancel" => MathLayout.Cancelled(Argument(style), style),
            @"\not" => Negated(Single(style), style),
            @"\dots" => Sign(MathSymbols.Find(reader.Peek())?.Atom is Atom.Binary or Atom.Relation ? "⋯" : "…", style),
            @"\pmod" => MathBox.Row([Lay(@"\quad(\mathrm{mod}\;", style), Argument(style), Sign(")", style)], style),
            @"\textcolor" => Coloured(Colour(), style),
            @"\hspace" or @"\kern" or @"\mkern" or @"\hskip" or @"\mskip" => MathBox.Space(reader.Skip()),
            @"\raisebox" => Raised(reader.Length(), Words("Main-Regular", style)),
            @"\rule" => Rule(),
            @"\genfrac" => GeneralFraction(style),
            @"\overleftarrow" => Over(style, width => Stretched.Arrow(width, pointsLeft: true)),
            @"\overleftrightarrow" => Over(style, BothWays),
            @"\underrightarrow" => Under(style, width => Stretched.Arrow(width, pointsLeft: false)),
            @"\underleftarrow" => Under(style, width => Stretched.Arrow(width, pointsLeft: true)),
            @"\utilde" => Under(style, Stretched.Tilde),
            @"\phantom" => Argument(style) with { Marks = [] },
            @"\hphantom" => MathBox.Space(Argument(style).Width),
            @"\vphantom" => Argument(style) with { Marks = [], Width = 0 },
            @"\smash" => Smashed(reader.Peek() == "[" ? reader.Word("[", "]") : "tb", Argument(style)),
            @"\mathclap" => Lapped(Argument(style), shareToLeft: 0.5),
            @"\mathllap" => Lapped(Argument(style), shareToLeft: 1),
            @"\mathrlap" => Lapped(Argument(style), shareToLeft: 0),
            @"\mathinner" => Argument(style) with { Atom = Atom.Inner },
            @"\mathpunct" => Argument(style) with { Atom = Atom.Punctuation },
            @"\mathord" => Argument(style),
            @"\mathop" => Argument(style) with { Atom = Atom.Operator, HasLimits = style.IsDisplay },
            @"\mathbin" => Argument(style) with { Atom = Atom.Binary },
            @"\mathrel" => Argument(style) with { Atom = Atom.Relation },
            @"\mathopen" => Argument(style) with { Atom = Atom.Open },
            @"\mathclose" => Argument(style) with { Atom = Atom.Close },
            @"\tag" => Tag(),
            @"\label" => Unseen(reader.Word()),
            _ => Big(token, style) ?? Sign(token, style),
        };

    private static MathBox Unseen(string _) => MathBox.Space(0);

    private static MathBox Lapped(MathBox box, double shareToLeft) => MathBox.Of(0, (box, -shareToLeft * box.Width, 0));

    private static MathBox Raised(double height, MathBox box) => MathBox.Of(box.Width, (box, 0, height));

    private static MathBox Smashed(string sides, MathBox box) =>
        box with
        {
            Height = sides.Contains('t') ? 0 : box.Height,
            Depth = sides.Contains('b') ? 0 : box.Depth,
        };

    private static MathBox BothWays(double width) =>
        MathBox.Centred((Stretched.Arrow(width, pointsLeft: true), 0), (Stretched.Arrow(width, pointsLeft: false), 0));

    private MathBox Rule() =>
        Raised(reader.Peek() == "[" ? reader.Length("[", "]") : 0, MathBox.Rule(reader.Length(), reader.Length()));

    private MathBox GeneralFraction(MathStyle style)
    {
        var left = Delimiter();
        var right = Delimiter();
        var hasBar = reader.Word() is var bar && (bar == "" || bar.Any("123456789".Contains));
        if (reader.Word() is [>= '0' and <= '3' and var size])
            style = style with { Size = (MathSize)(size - '0') };
        var fraction = MathLayout.Fraction(Argument(style.Fraction), Argument(style.Fraction), style, hasBar);
        return Stretched.Enclose(left, fraction, right, style);
    }

    private static MathBox Negated(MathBox sign, MathStyle style)
    {
        var scale = style.Scale;
        var stroke = MathBox.Polygon(
            0,
            0.93 * scale,
            [(0.2 * scale, 0), (0.245 * scale, 0), (-0.2 * scale, 0.93 * scale), (-0.245 * scale, 0.93 * scale)]
        );
        return MathBox.Of(sign.Width, (sign, 0, 0), (stroke, sign.Width / 2, -0.215 * scale)) with { Atom = sign.Atom };
    }

    private MathBox Fraction(string command, MathStyle style) =>
        Fraction(Argument(style.Fraction), Argument(style.Fraction), style, isBinomial: command[^1] == 'm');

    private MathBox Root(MathStyle style)
    {
        var degree = OptionalArgument(style with { Size = MathSize.Smallest });
        return MathLayout.Root(Argument(style), degree, style);
    }

    private MathBox OperatorName(MathStyle style)
    {
        var hasLimits = reader.Take("*") && style.IsDisplay;
        return Argument(style with { Font = "Main-Regular" }) with { Atom = Atom.Operator, HasLimits = hasLimits };
    }

    private MathBox Over(MathStyle style, Func<double, MathBox> cover)
    {
        var body = Argument(style);
        return MathLayout.Over(body, cover(body.Width), style);
    }

    private MathBox Under(MathStyle style, Func<double, MathBox> cover)
    {
        var body = Argument(style);
        return MathLayout.Under(body, cover(body.Width), style);
    }

    private MathBox Stacked(string command, MathStyle style)
    {
        var note = Argument(style.Script);
        var body = reader.Take("{") ? Keeping(List(style), style) : Single(style);
        return command == @"\underset"
            ? MathLayout.Limits(body, null, note, style)
            : MathLayout.Limits(body, note, null, style);
    }

    /// <summary>Ends a group, which keeps the class of a lone sign in it.</summary>
    private MathBox Keeping(List<MathBox> group, MathStyle style)
    {
        reader.Expect("}");
        return group is [var only] ? only : MathBox.Row(group, style);
    }

    private MathBox LabelledArrow(bool pointsLeft, MathStyle style)
    {
        var below = OptionalArgument(style.Script);
        var above = Argument(style.Script);
        var arrow = Stretched.Arrow(Math.Max(above.Width, below?.Width ?? 0) + 0.8, pointsLeft).OnAxis(style);
        return MathLayout.Limits(arrow, above, below, style) with { Atom = Atom.Relation };
    }

    private string Colour() =>
        reader.Word() is var name && name.TrimStart('#').All(char.IsAsciiLetterOrDigit)
            ? name
            : throw new FormatException($"'{name}' is not a colour.");

    private MathBox Coloured(string colour, MathStyle style) => Argument(style).Coloured(colour);

    private MathBox Tag()
    {
        var style = new MathStyle(MathSize.Text);
        var isBare = reader.Take("*");
        var text = Words("Main-Regular", style);
        tag = isBare ? text : MathBox.Row([Sign("(", style), text, Sign(")", style)], style);
        return MathBox.Space(0);
    }

    private char Delimiter()
    {
        var isBraced = reader.Take("{");
        var token = isBraced && reader.Peek() == "}" ? "." : reader.Next();
        if (isBraced)
            reader.Expect("}");
        return MathSymbols.Find(token)?.Character switch
        {
            '<' => '⟨',
            '>' => '⟩',
            { } sign when Stretched.Delimiters.Contains(sign) => sign,
            _ => throw new FormatException($"'{token}' is not a bracket."),
        };
    }

    private MathBox? Big(string token, MathStyle style)
    {
        var atom = token[^1] switch
        {
            'l' => Atom.Open,
            'r' => Atom.Close,
            'm' => Atom.Relation,
            _ => Atom.Ordinary,
        };
        var size = Array.IndexOf(BigSizes, atom == Atom.Ordinary ? token : token[..^1]);
        if (size < 0)
            return null;
        var sign = Delimiter();
        // So that a minus after \big( is read as a sign, which is what its author means.
        if (atom == Atom.Ordinary && "([{".Contains(sign))
            atom = Atom.Open;
        return Stretched.Delimiter(sign, (1.2 + 0.6 * size) * style.Scale, style) with { Atom = atom };
    }

    private MathBox Bracketed(MathStyle style)
    {
        var left = Delimiter();
        List<MathBox> parts = [MathBox.Row(List(style), style)];
        List<char> middles = [];
        while (reader.Take(@"\middle"))
        {
            middles.Add(Delimiter());
            parts.Add(MathBox.Row(List(style), style));
        }
        reader.Expect(@"\right");
        var height = parts.Max(part => Stretched.HeightAround(part, style));
        for (var i = middles.Count; i > 0; i--)
            parts.Insert(i, Stretched.Delimiter(middles[i - 1], height, style));
        return Stretched.Enclose(left, MathBox.Row(parts, style), Delimiter(), style);
    }

    private MathBox Substack(MathStyle style)
    {
        reader.Expect("{");
        var rows = Rows(style, aligned: false);
        reader.Expect("}");
        return MathTable.Lay(rows, new("c", Stretch: 0.85), style);
    }

    private MathBox Environment(string name, MathStyle style)
    {
        var kind = name.TrimEnd('*');
        var form = MathTable.Forms.GetValueOrDefault(kind) ?? throw new FormatException($"Unknown environment {name}.");
        if (kind is "alignedat" or "alignat")
            reader.Word();
        else if (kind is "array" or "darray" or "subarray")
            form = form with { Columns = reader.Word() };
        else if (name.EndsWith("matrix*", StringComparison.Ordinal) && reader.Peek() == "[")
            form = form with { Columns = reader.Word("[", "]") };
        if (form.Columns.All(column => column == '|') || !form.Columns.All("lcr|:".Contains))
            throw new FormatException($"'{form.Columns}' is not a list of columns, such as lcr.");
        var inner = style with { Size = style.Size < MathSize.Script ? form.Size : style.Size };
        var rows = Rows(inner, aligned: form.Columns == "rl" && form.Spread);
        reader.Expect(@"\end");
        if (reader.Word() != name)
            throw new FormatException($@"\begin{{{name}}} has no \end{{{name}}}.");
        var table = MathTable.Lay(rows, form, inner).OnAxis(style);
        return form.Brackets is [var left, var right] ? Stretched.Enclose(left, table, right, style) : table;
    }

    /// <param name="aligned">Each second cell goes on from the one before, so it may begin with a relation.</param>
    private List<TableRow> Rows(MathStyle style, bool aligned)
    {
        List<TableRow> rows = [];
        var outerTag = tag;
        do
        {
            tag = null;
            var gap = rows.Count > 0 && reader.AtRowGap() ? reader.Length("[", "]") : 0;
            var isRuled = false;
            while (reader.Take(@"\hline") || reader.Take(@"\hdashline"))
                isRuled = true;
            List<MathBox> cells = [];
            do
            {
                var boxes = List(style);
                cells.Add(MathBox.Row(aligned && cells.Count % 2 == 1 ? [MathBox.Empty, .. boxes] : boxes, style));
            } while (reader.Take("&"));
            rows.Add(new(cells, gap, isRuled, tag));
        } while (reader.Take(@"\\") || reader.Take(@"\cr"));
        tag = outerTag;
        return rows;
    }
}
