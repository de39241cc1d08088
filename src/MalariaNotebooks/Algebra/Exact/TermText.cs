using static MalariaNotebooks.FormulaText;

namespace MalariaNotebooks.Algebra;

/// <summary>Writes a term as the text that <see cref="StatementReader"/> reads.</summary>
internal static class TermText
{
    private const int MostParts = 20_000;

    public static IReadOnlyDictionary<string, TermKind> Functions { get; } =
        new Dictionary<string, TermKind>
        {
            ["sqrt"] = TermKind.Sqrt,
            ["exp"] = TermKind.Exp,
            ["log"] = TermKind.Log,
            ["min"] = TermKind.Min,
            ["max"] = TermKind.Max,
            ["share"] = TermKind.Share,
            ["if_positive"] = TermKind.IfPositive,
        };

    /// <summary>Shared parts are written out each time, so a term that would be huge is cut short.</summary>
    public static string Write(Term root)
    {
        var sizes = new Dictionary<Term, double>();
        foreach (var node in root.Nodes())
        {
            sizes[node] =
                1
                + node.Operands.Take(
                        node.Kind switch
                        {
                            TermKind.Named => 0,
                            TermKind.Guarded => 1,
                            _ => int.MaxValue,
                        }
                    )
                    .Sum(operand => sizes[operand]);
        }
        return sizes[root] <= MostParts ? Text(root) : "a very long formula";
    }

    private static string Text(Term node) =>
        (node.Kind, node.Operands) switch
        {
            (TermKind.Number, _) => node.Value.ToString(),
            (TermKind.Symbol or TermKind.Named, _) or (TermKind.Call, []) => node.Name,
            (TermKind.Guarded, [var value, _]) => Text(value),
            (TermKind.Add, _) => Infix(node, " + "),
            (TermKind.Subtract, _) => Infix(node, " - "),
            (TermKind.Multiply, _) => Infix(node, " * "),
            (TermKind.Divide, _) => Infix(node, " / "),
            (TermKind.Power, [var a, var b]) => $"{Operand(a, Binding.Atom)}^{Operand(b, Binding.Atom)}",
            (TermKind.Negate, [var a]) => $"-{Operand(a, Binding.Product)}",
            var (_, arguments) => $"{FunctionName(node)}({string.Join(", ", arguments.Select(Text))})",
        };

    public static string FunctionName(Term node) =>
        node.Kind == TermKind.Call ? node.Name : Functions.First(function => function.Value == node.Kind).Key;

    public static Binding BindingOf(Term node) =>
        node.Kind switch
        {
            TermKind.Guarded => BindingOf(node.Operands[0]),
            TermKind.Add or TermKind.Subtract or TermKind.Negate => Binding.Sum,
            TermKind.Number when node.Value.Sign < 0 => Binding.Sum,
            TermKind.Number when node.Value.ToString().AsSpan().ContainsAny('/', 'e') => Binding.Product,
            TermKind.Multiply or TermKind.Divide => Binding.Product,
            TermKind.Power => Binding.Power,
            _ => Binding.Atom,
        };

    private static string Infix(Term node, string sign) =>
        Operand(node.Operands[0], BindingOf(node)) + sign + Operand(node.Operands[1], BindingOf(node) + 1);

    private static string Operand(Term node, Binding least) => BindingOf(node) < least ? $"({Text(node)})" : Text(node);
}
