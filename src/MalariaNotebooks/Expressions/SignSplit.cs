namespace MalariaNotebooks;

/// <summary>Separates what a formula adds from what it subtracts.</summary>
internal static class SignSplit
{
    /// <summary>
    /// Two formulas whose difference is this one, found by multiplying out the differences that involve a variable.
    /// </summary>
    public static (Expr Plus, Expr Minus) SplitBySign(this Expr root, Func<string, bool> isVariable)
    {
        var varies = ExprTree.Holding(isVariable);
        var splits = new Dictionary<Expr, (Expr, Expr)>();
        return Split(root);

        (Expr Plus, Expr Minus) Split(Expr node) =>
            splits.TryGetValue(node, out var known) ? known : splits[node] = Rule(node);

        (Expr Plus, Expr Minus) Rule(Expr node)
        {
            if (node.Operation == Operation.Constant && node.Value < 0)
                return (0, -node);
            var keepsSign = node.Operation is Operation.Negate or Operation.Multiply or Operation.Divide;
            if (node.Operands.Length == 0 || !(keepsSign || varies(node)))
                return (node, 0);
            var first = node.Operands[0];
            var last = node.Operands[^1];
            var a = Split(first);
            var b = Split(last);
            if (a.Minus.Is(0) && b.Minus.Is(0) && node.Operation is Operation.Add or Operation.Multiply)
                return (node, 0);
            return node.Operation switch
            {
                Operation.Add => (a.Plus + b.Plus, a.Minus + b.Minus),
                Operation.Subtract => (a.Plus + b.Minus, a.Minus + b.Plus),
                Operation.Negate => (a.Minus, a.Plus),
                Operation.Multiply => (a.Plus * b.Plus + a.Minus * b.Minus, a.Plus * b.Minus + a.Minus * b.Plus),
                Operation.Divide or Operation.Share => (node.With(a.Plus, last), node.With(a.Minus, last)),
                Operation.Min => Choice(first - last, b, a),
                Operation.Max => Choice(last - first, b, a),
                Operation.IfPositive => Choice(first, Split(node.Operands[1]), b),
                _ => (node, 0),
            };
        }

        static (Expr, Expr) Choice(Expr test, (Expr Plus, Expr Minus) then, (Expr Plus, Expr Minus) otherwise) =>
            (Expr.IfPositive(test, then.Plus, otherwise.Plus), Expr.IfPositive(test, then.Minus, otherwise.Minus));
    }
}
