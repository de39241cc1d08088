namespace MalariaNotebooks;

/// <summary>
/// Shows the structure of formulas, such as who feeds whom and what is conserved, at any state and time.
/// </summary>
internal static class Scrambling
{
    private const double Shuffle = 1009;

    /// <summary>
    /// The formula with each switch thrown as if at random, and each bell or table spread out, so that a probe cannot
    /// miss a flow that acts only briefly. Equal parts stay equal.
    /// </summary>
    /// <param name="isVariable">Names the compartments and the time. What depends on neither keeps its value.</param>
    public static Expr Scrambled(this Expr root, Func<string, bool> isVariable)
    {
        var varies = ExprTree.Holding(isVariable);
        return root.RewriteUpwards(node => node.Operands.Length > 0 && varies(node) ? Scramble(node) : node);

        Expr Scramble(Expr node)
        {
            var a = node.Operands[0];
            var b = node.Operands[^1];
            return node.Operation switch
            {
                Operation.IfPositive when varies(a) => Expr.IfPositive(Noise(a), node.Operands[1], b),
                Operation.Min => Expr.IfPositive(Noise(a - b), b, a),
                Operation.Max => Expr.IfPositive(Noise(b - a), b, a),
                Operation.Exp or Operation.Table => 1 + Noise(a) / 2,
                Operation.Tanh or Operation.Floor => Noise(a),
                Operation.Log or Operation.Sqrt => node.With(Expr.Apply(Operation.Abs, a)),
                Operation.Power when !b.Is(2) && !b.Is(3) => Expr.Apply(Operation.Abs, Noise(a * b)),
                _ => node,
            };
        }

        static Expr Noise(Expr seed) => Expr.Sin(Shuffle * seed);
    }
}
