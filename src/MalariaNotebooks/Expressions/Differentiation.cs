using System.Collections;

namespace MalariaNotebooks;

/// <summary>Exact symbolic derivatives.</summary>
internal static class Differentiation
{
    /// <summary>The partial derivative. Delayed values count as separate variables, held fixed.</summary>
    public static Expr Differentiate(this Expr root, string symbol) => By(symbol, _ => true)(root);

    /// <summary>
    /// Every partial derivative that is not identically zero. It visits only the nodes that hold a variable, which
    /// keeps a model of hundreds of compartments quick.
    /// </summary>
    public static IEnumerable<(int Root, int Variable, Expr Formula)> Gradients(Expr[] roots, string[] variables)
    {
        var positions = variables.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var none = new BitArray(variables.Length);
        var ownSets = variables.Select((_, k) => new BitArray(variables.Length) { [k] = true }).ToArray();
        var held = new Dictionary<Expr, BitArray>();
        var heldByRoot = Array.ConvertAll(roots, Held);
        for (var k = 0; k < variables.Length; k++)
        {
            var variable = k;
            var derivativeOf = By(variables[k], node => Held(node)[variable]);
            for (var root = 0; root < roots.Length; root++)
            {
                if (heldByRoot[root][k] && derivativeOf(roots[root]) is var formula && !formula.Is(0))
                    yield return (root, k, formula);
            }
        }

        BitArray Held(Expr node)
        {
            if (node.Operands.Length == 0)
                return positions.TryGetValue(node.Name, out var position) ? ownSets[position] : none;
            return held.TryGetValue(node, out var known)
                ? known
                : held[node] = node
                    .Operands.Select(Held)
                    .Aggregate(
                        (a, b) =>
                            a == none ? b
                            : b == none ? a
                            : new BitArray(a).Or(b)
                    );
        }
    }

    private static Func<Expr, Expr> By(string symbol, Func<Expr, bool> mayHold)
    {
        Expr zero = 0;
        var derivatives = new Dictionary<Expr, Expr>();
        return D;

        Expr D(Expr node) =>
            !mayHold(node) ? zero
            : node.Operands.Length == 0 ? Rule(node)
            : derivatives.TryGetValue(node, out var known) ? known
            : derivatives[node] = Rule(node);

        Expr Rule(Expr node)
        {
            if (node.Operation == Operation.Symbol)
                return node.Name == symbol ? 1 : zero;
            if (node.Operation is Operation.Constant or Operation.Delayed or Operation.Floor)
                return zero;
            var a = node.Operands[0];
            var b = node.Operands[^1];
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
                Operation.Tanh => (1 - node * node) * D(a),
                Operation.Abs => Expr.IfPositive(-a, -D(a), D(a)),
                Operation.Mod => D(a) - Expr.Apply(Operation.Floor, a / b) * D(b),
                Operation.Table => node.Rows!.IsStepped ? zero : Expr.Table(node.Rows.Slopes, a) * D(a),
                Operation.Min => Expr.IfPositive(a - b, D(b), D(a)),
                Operation.Max => Expr.IfPositive(b - a, D(b), D(a)),
                Operation.IfPositive => Expr.IfPositive(a, D(node.Operands[1]), D(b)),
                Operation.OrElse => Expr.Apply(Operation.OrElse, D(a), D(b)),
                _ => throw new InvalidOperationException($"No derivative rule for {node.Operation}."),
            };
        }
    }
}
