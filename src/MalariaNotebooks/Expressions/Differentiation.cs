namespace MalariaNotebooks;

/// <summary>Exact symbolic derivatives.</summary>
internal static class Differentiation
{
    /// <summary>The partial derivative. Delayed values count as separate variables, held fixed.</summary>
    public static Expr Differentiate(this Expr root, string symbol)
    {
        var derivatives = new Dictionary<Expr, Expr>();
        return D(root);

        Expr D(Expr node) => derivatives.TryGetValue(node, out var known) ? known : derivatives[node] = Rule(node);

        Expr Rule(Expr node)
        {
            if (node.Operation == Operation.Symbol)
                return node.Name == symbol ? 1 : 0;
            if (node.Operation is Operation.Constant or Operation.Delayed)
                return 0;
            var (a, b) = (node.Operands[0], node.Operands[^1]);
            return node.Operation switch
            {
                Operation.Add => D(a) + D(b),
                Operation.Subtract => D(a) - D(b),
                Operation.Multiply => D(a) * b + a * D(b),
                Operation.Divide => (D(a) - node * D(b)) / b,
                Operation.Share => Expr.Share(D(a) - node * D(b), b),
                Operation.Power => b * Expr.Pow(a, b - 1) * D(a) + node * Expr.Log(a) * D(b),
                Operation.Negate => -D(a),
                Operation.Exp => node * D(a),
                Operation.Log => D(a) / a,
                Operation.Sqrt => D(a) / (2 * node),
                Operation.Sin => Expr.Cos(a) * D(a),
                Operation.Cos => -(Expr.Sin(a) * D(a)),
                Operation.Min => Expr.IfPositive(a - b, D(b), D(a)),
                Operation.Max => Expr.IfPositive(b - a, D(b), D(a)),
                Operation.IfPositive => Expr.IfPositive(a, D(node.Operands[1]), D(b)),
                _ => throw new InvalidOperationException($"No derivative rule for {node.Operation}."),
            };
        }
    }
}
