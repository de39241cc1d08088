using System.Globalization;
using static MalariaNotebooks.FormulaText;

namespace MalariaNotebooks.Interactive;

/// <summary>Writes an expression as LaTeX.</summary>
internal static class ExprLatex
{
    public static string Of(Expr node) =>
        (node.Operation, node.Operands) switch
        {
            (Operation.Constant, _) => Number(node.Value),
            (Operation.Symbol, _) => Symbols.ToLatex(node.Name),
            (Operation.Add, [var a, var b]) => $"{Of(a)} + {(IsSigned(b) ? Bracketed(b) : Of(b))}",
            (Operation.Subtract, [var a, var b]) => $"{Of(a)} - {Factor(b)}",
            (Operation.Multiply, [var a, var b]) =>
                $@"{Factor(a)}{(StartsWithNumber(b) ? @" \cdot " : @"\,")}{Factor(b)}",
            (Operation.Divide or Operation.Share, [var a, var b]) => $@"\frac{{{Of(a)}}}{{{Of(b)}}}",
            (Operation.Power, [var a, var b]) => $"{Base(a)}^{{{Of(b)}}}",
            (Operation.Negate, [var a]) => $"-{Factor(a)}",
            (Operation.Exp, [var a]) => $"e^{{{Of(a)}}}",
            (Operation.Sqrt, [var a]) => $@"\sqrt{{{Of(a)}}}",
            (Operation.Abs, [var a]) => $@"\left|{Of(a)}\right|",
            (Operation.Floor, [var a]) => $@"\left\lfloor {Of(a)}\right\rfloor",
            (Operation.Mod, [var a, var b]) => $@"\operatorname{{mod}}\left({Of(a)}, {Of(b)}\right)",
            (Operation.Table, [var day]) => $@"\operatorname{{table}}\left({Of(day)}\right)",
            (Operation.Delayed, [var a, var lag]) =>
                $"{(a.Operands.Length == 0 ? Of(a) : Bracketed(a))}(t - {Factor(lag)})",
            (Operation.IfPositive, [var test, var then, var otherwise]) when then.Is(1) && otherwise.Is(0) => Indicator(
                Condition(test)
            ),
            (Operation.IfPositive, [var test, var then, var otherwise]) when then.Is(0) && otherwise.Is(1) => Indicator(
                Condition(test, @"\le")
            ),
            (Operation.IfPositive, [var test, var then, var otherwise]) =>
                $@"\begin{{dcases}} {Of(then)} & \text{{if }} {Condition(test)} \\ {Of(otherwise)} & "
                    + $@"\text{{otherwise}} \end{{dcases}}",
            (var function, var arguments) =>
                $@"\{(function == Operation.Log ? "ln" : function.ToString().ToLowerInvariant())}\left("
                    + $@"{string.Join(", ", arguments.Select(Of))}\right)",
        };

    /// <summary>A term that may follow a sign or stand in a product.</summary>
    public static string Factor(Expr node) => BindingOf(node) == Binding.Sum ? Bracketed(node) : Of(node);

    private static string Base(Expr node) =>
        node.Operation == Operation.Symbol && Of(node) is var symbol && !symbol.Contains('^', StringComparison.Ordinal)
            ? symbol
            : Bracketed(node);

    private static string Indicator(string condition) => $@"\mathbf{{1}}\left[{condition}\right]";

    private static string Condition(Expr test, string relation = ">") =>
        test switch
        {
            { Operation: Operation.Subtract, Operands: [var a, var b] } => $"{Of(a)} {relation} {Of(b)}",
            { Operation: Operation.Negate, Operands: [var b] } => $"0 {relation} {Of(b)}",
            _ => $"{Of(test)} {relation} 0",
        };

    private static string Bracketed(Expr node) => $@"\left({Of(node)}\right)";

    private static bool IsSigned(Expr node) => Of(node).StartsWith('-');

    private static bool StartsWithNumber(Expr node) => char.IsAsciiDigit(Factor(node)[0]);

    private static string Number(double value) =>
        value is Math.PI or Math.Tau
            ? (value == Math.PI ? @"\pi" : @"2\pi")
            : value.ToString("G6", CultureInfo.InvariantCulture).Split('E') switch
            {
                [var digits, var exponent] =>
                    $@"{digits} \times 10^{{{int.Parse(exponent, CultureInfo.InvariantCulture)}}}",
                var plain => double.IsInfinity(value) ? (value < 0 ? @"-\infty" : @"\infty") : plain[0],
            };
}
