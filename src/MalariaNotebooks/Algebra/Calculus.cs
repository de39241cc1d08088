namespace MalariaNotebooks.Algebra;

/// <summary>Derivatives and determinants of terms.</summary>
internal static class Calculus
{
    private const int LargestDeterminant = 13;

    /// <summary>
    /// The derivative along a direction, given as each symbol's speed. It is the literal 0 when the term has none of
    /// those symbols, and is undefined at a corner of min, max or if_positive.
    /// </summary>
    public static Term Along(Term root, IReadOnlyDictionary<string, Term> speeds) =>
        Term.Rewriter(
            (node, slopes) =>
                node.Kind == TermKind.Symbol ? speeds.GetValueOrDefault(node.Name, 0)
                : Array.TrueForAll(slopes, slope => slope.Is(0)) ? 0
                : Rule(node, slopes)
        )(root);

    /// <summary>Expands by rows, sharing minors and passing over literal zeros.</summary>
    public static Term Determinant(int size, Func<int, int, Term> entry)
    {
        if (size > LargestDeterminant)
        {
            throw new InputException(
                $"A determinant of {size} rows is too large: take blocks of at most {LargestDeterminant}."
            );
        }
        var entries = Enumerable.Range(0, size * size).Select(k => entry(k / size, k % size)).ToArray();
        var minors = new Dictionary<int, Term> { [(1 << size) - 1] = 1 };
        return Minor(0);

        Term Minor(int usedColumns)
        {
            if (minors.TryGetValue(usedColumns, out var known))
                return known;
            var row = int.PopCount(usedColumns);
            Term sum = 0;
            foreach (var (place, column) in Enumerable.Range(0, size).Where(j => (usedColumns >> j & 1) == 0).Index())
            {
                if (entries[row * size + column] is var first && first.Is(0))
                    continue;
                var product = first * Minor(usedColumns | 1 << column);
                sum = place % 2 == 0 ? sum + product : sum - product;
            }
            return minors[usedColumns] = sum;
        }
    }

    private static Term Rule(Term node, Term[] slopes)
    {
        var a = node.Operands[0];
        var b = node.Operands[^1];
        var da = slopes[0];
        var db = slopes[^1];
        return node.Kind switch
        {
            TermKind.Named => da,
            TermKind.Guarded => da.Is(0) ? da : da.GuardedBy(b),
            TermKind.Add => da + db,
            TermKind.Subtract => da - db,
            TermKind.Negate => -da,
            TermKind.Multiply => da * b + a * db,
            TermKind.Share when db.Is(0) => new(TermKind.Share, [da, b]),
            TermKind.Divide or TermKind.Share => (da - a / b * db) / b,
            TermKind.Power when b.Kind == TermKind.Number => b * new Term(TermKind.Power, [a, b.Value - 1]) * da,
            TermKind.Power => b * new Term(TermKind.Power, [a, b - 1]) * da + node * new Term(TermKind.Log, [a]) * db,
            TermKind.Sqrt => da / (2 * node),
            TermKind.Exp => node * da,
            TermKind.Log => da / a,
            TermKind.Min => Piecewise(a - b, db, da, isMoving: true),
            TermKind.Max => Piecewise(a - b, da, db, isMoving: true),
            TermKind.IfPositive => Piecewise(a, slopes[1], db, isMoving: !da.Is(0)),
            TermKind.Call when node.Name == "sin" => Term.Call("cos", a) * da,
            TermKind.Call when node.Name == "cos" => -(Term.Call("sin", a) * da),
            TermKind.Call when node.Name == "tanh" => (1 - node * node) * da,
            _ => throw new InputException(
                $"{Names.Quote(node.ToString())} is not algebraic, so it has no exact derivative; use a search instead."
            ),
        };
    }

    private static Term Piecewise(Term test, Term then, Term otherwise, bool isMoving) =>
        new Term(TermKind.IfPositive, [test, then, otherwise]) is var pieces && isMoving
            ? pieces.GuardedBy(1 / test)
            : pieces;
}
