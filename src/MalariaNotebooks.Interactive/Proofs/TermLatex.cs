using MalariaNotebooks.Algebra;
using static MalariaNotebooks.FormulaText;

namespace MalariaNotebooks.Interactive;

/// <summary>Writes exact terms and statements as LaTeX, with every digit.</summary>
internal static class TermLatex
{
    /// <summary>In em. A bar or a root sign cannot be broken, and one wider than this would not fit a phone.</summary>
    private const double WidestUnbroken = 19;

    public static string Of(Statement statement) =>
        Of(statement.Sides[0])
        + string.Concat(statement.Links.Select((link, i) => $" {Of(link)} {Of(statement.Sides[i + 1])}"));

    public static string Of(Signs link) =>
        link switch
        {
            Signs.NonPositive => @"\le",
            Signs.NonNegative => @"\ge",
            Signs.NonZero => @"\ne",
            _ => link.Symbol(),
        };

    public static string Of(Term node) =>
        (node.Kind, node.Operands) switch
        {
            (TermKind.Number, _) => Number(node.Value),
            (TermKind.Named, _) when node.Name.EndsWith(')') => Of(StatementReader.ReadFormula(node.Name)),
            (TermKind.Named, _) when node.Name.Split(' ') is ["coefficient", var which] => char.IsAsciiDigit(which[0])
                ? $"a_{{{which}}}"
                : which,
            (TermKind.Named, _) when node.Name.Contains(' ') => $@"\text{{{node.Name}}}",
            (TermKind.Symbol or TermKind.Named, _) => Symbol(node.Name),
            (TermKind.Guarded, [var value, _]) => Of(value),
            (TermKind.Add, [var a, var b]) =>
                $"{Of(a)} + {(Of(b) is var second && second.StartsWith('-') ? Bracketed(b) : second)}",
            (TermKind.Subtract, [var a, var b]) => $"{Of(a)} - {Factor(b)}",
            (TermKind.Multiply, [var a, var b]) => Juxtaposed(Factor(a), Factor(b)),
            (TermKind.Divide or TermKind.Share, [var a, var b]) => Fraction(a, b),
            (TermKind.Power, [var a, var b]) => $"{Base(a)}^{{{Of(b)}}}",
            (TermKind.Negate, [var a]) => $"-{Factor(a)}",
            (TermKind.Exp, [var a]) => $"e^{{{Of(a)}}}",
            (TermKind.Sqrt, [var a]) => Root(Of(a)),
            _ => Call(TermText.FunctionName(node), node.Operands),
        };

    /// <summary>A long fraction becomes a product, which can run on over several lines.</summary>
    private static string Fraction(Term top, Term bottom)
    {
        var above = Of(top);
        var below = Of(bottom);
        if (!IsWider(above, WidestUnbroken) && !IsWider(below, WidestUnbroken))
            return $@"\frac{{{above}}}{{{below}}}";
        var factor = TermText.BindingOf(top) == Binding.Sum || above.StartsWith('-') ? InBrackets(above) : above;
        return IsWider(below, WidestUnbroken)
            ? $@"{factor} \cdot {InBrackets(below)}^{{-1}}"
            : $@"\frac{{1}}{{{below}}} \cdot {factor}";
    }

    private static string Root(string inside) =>
        IsWider(inside, WidestUnbroken) ? $"{InBrackets(inside)}^{{1/2}}" : $@"\sqrt{{{inside}}}";

    // Brackets that grow with their content cannot be parted, so long ones have a fixed size.
    private static string InBrackets(string inside, char open = '(', char close = ')') =>
        IsWider(inside, LatexBreaks.WidestPiece)
            ? $@"\bigl{open}{inside}\bigr{close}"
            : $@"\left{open}{inside}\right{close}";

    // No character is wider than an em, so a short formula need not be measured.
    private static bool IsWider(string latex, double em) =>
        latex.Length > em && MathSvg.Typeset(latex, display: true, out _)?.Width > em;

    private static string Call(string name, Term[] all) =>
        (name, all) switch
        {
            ("pi", _) => @"\pi",
            ("rate", [var f]) => Derivative("d", f, "t"),
            ("d", [var f, var x]) => Derivative(@"\partial ", f, Of(x)),
            ("at", [var f, .. var values]) => $@"{InBrackets(Of(f), '[', ']')}_{{"
                + $@"{string.Join(@",\ ", values.Chunk(2).Select(pair => $@"{Of(pair[0])} \to {Of(pair[1])}"))}}}",
            ("trace", _) => $@"\mathrm{{tr}}\,{Block(all)}",
            ("det", _) => $@"\det {Block(all)}",
            ("charpoly", [var z, .. var block]) => @"\det" + InBrackets($@"{Factor(z)}\,I - {Block(block)}"),
            ("delayed", [var x, var lag]) => $"{Of(x)}(t - {Factor(lag)})",
            ("abs", [var x]) => $@"\left|{Of(x)}\right|",
            ("if_positive", [var test, var then, var otherwise]) =>
                $@"\begin{{dcases}} {Of(then)} & \text{{if }} {Of(test)} > 0 \\ {Of(otherwise)} & "
                    + $@"\text{{otherwise}} \end{{dcases}}",
            _ => $@"\mathrm{{{(name == "log" ? "ln" : name)}}}{InBrackets(List(all))}",
        };

    private static string Derivative(string d, Term f, string by) =>
        f switch
        {
            { Kind: TermKind.Symbol or TermKind.Named } => $@"\frac{{{d}{Of(f)}}}{{{d}{by}}}",
            { Kind: TermKind.Call, Name: "rate", Operands: [{ Kind: TermKind.Symbol } x] } =>
                $@"\frac{{{d}}}{{{d}{by}}}\frac{{d{Of(x)}}}{{dt}}",
            _ => $@"\frac{{{d}}}{{{d}{by}}}{Bracketed(f)}",
        };

    private static string Block(Term[] coordinates) => $"J[{List(coordinates)}]";

    private static string List(Term[] terms) => string.Join(", ", terms.Select(Of));

    /// <summary>A symbol that stands in for x is u with x below it: a prime would read as a rate.</summary>
    private static string Symbol(string name)
    {
        var stem = name.TrimEnd('\'');
        var plain = stem.StartsWith(Naming.Stem, StringComparison.Ordinal)
            ? $@"\rho_{{{stem[1..]}}}"
            : Symbols.ToLatex(stem);
        return (name.Length - stem.Length) switch
        {
            0 => plain,
            1 => $"u_{{{plain}}}",
            var times => $"u_{{{plain},{times}}}",
        };
    }

    private static string Juxtaposed(string a, string b) => a + (IsNumeral(b) ? @" \cdot " : @"\,") + b;

    // Without a dot, 2 times a third would read as two and a third.
    private static bool IsNumeral(string latex) =>
        char.IsAsciiDigit(latex[0]) || latex.StartsWith(@"\frac{1}", StringComparison.Ordinal);

    private static string Factor(Term node) => TermText.BindingOf(node) == Binding.Sum ? Bracketed(node) : Of(node);

    private static string Base(Term node)
    {
        var isLeaf = node.Kind is TermKind.Symbol or TermKind.Named or TermKind.Number;
        if (!isLeaf || TermText.BindingOf(node) != Binding.Atom)
            return Bracketed(node);
        var plain = Of(node);
        return plain.Contains('^') ? Bracketed(node) : plain;
    }

    private static string Bracketed(Term node) => InBrackets(Of(node));

    private static string Number(Rational value)
    {
        if (value.Sign < 0)
            return $"-{Number(-value)}";
        var text = value.ToString();
        if (text.Split('/') is [var top, var bottom])
            return $@"\frac{{{top}}}{{{bottom}}}";
        if (text.Split('e') is [var digits, var power])
            return $@"{digits} \times 10^{{{Rational.Parse(power)}}}";
        return text;
    }
}
