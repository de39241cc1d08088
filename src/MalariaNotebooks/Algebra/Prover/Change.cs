namespace MalariaNotebooks.Algebra;

/// <summary>A way forward from a case that does not yet show its goal.</summary>
internal abstract record Move;

/// <summary>Takes each sign that a formula may have as a case of its own.</summary>
internal sealed record Split(Term Test, Signs Signs) : Move;

/// <summary>Gives a square root a symbol, so that the equation for its square can be solved for a parameter.</summary>
internal sealed record Naming(Term Root, string Symbol) : Move
{
    /// <summary>No name that a reader can type starts like this.</summary>
    public const string Stem = "√";
}

/// <summary>
/// Solves a known fact for a symbol in which it is linear: x &gt; c becomes x = c + u, and 0 &lt; x &lt; c becomes
/// x = c u with u below 1. Every value that met the fact is still reached, so what is proved afterwards held before.
/// </summary>
/// <param name="Bounds">The conditions on the new symbol.</param>
internal sealed record Change(Term Fact, string Symbol, Term Value, Condition[] Bounds) : Move
{
    public static string Successor(string symbol) => symbol + "'";

    /// <summary>The moves that these facts offer, the most promising first.</summary>
    /// <param name="wanted">The unknowns that keep the goal's sign from showing.</param>
    public static IEnumerable<Move> From(
        Facts facts,
        IReadOnlyList<(Polynomial Polynomial, Signs Sign)> open,
        ISet<Unknown> wanted
    ) =>
        from fact in open.Where(fact => fact.Sign != Signs.NonZero)
            .OrderBy(fact => fact.Sign != Signs.Zero)
            .ThenBy(fact => !fact.Polynomial.Unknowns.Any(wanted.Contains))
            .ThenBy(fact => fact.Polynomial.Unknowns.Length)
        from option in Options(facts, fact.Polynomial, fact.Sign, open).OrderBy(option => option.Cost).Take(4)
        select option.Move;

    private static IEnumerable<(Move Move, (int, int, int) Cost)> Options(
        Facts facts,
        Polynomial fact,
        Signs sign,
        IReadOnlyList<(Polynomial Polynomial, Signs Sign)> open
    )
    {
        // A sum of terms that are 0 or more, known to be positive: either its first unknown is positive, or the rest
        // is.
        if (
            sign == Signs.Positive
            && fact.Terms.All(term => term.Coefficient.Sign > 0)
            && Array.TrueForAll(fact.Unknowns, x => facts.Sign(x).IsWithin(Signs.NonNegative))
            && Array.Find(fact.Unknowns, x => facts.Sign(x) == Signs.NonNegative) is { } weak
        )
        {
            yield return (new Split(weak.Term, Signs.NonNegative), default);
            yield break;
        }
        var inside = fact.Unknowns.Where(unknown => !unknown.IsSymbol).SelectMany(unknown => unknown.Symbols);
        foreach (var x in fact.Unknowns.Where(unknown => unknown.IsSymbol).Except(inside))
        {
            // Solving for a root's own symbol would only undo its naming.
            var isUndoing = fact.Root is not null && x.Term.Name.StartsWith(Naming.Stem, StringComparison.Ordinal);
            if (isUndoing || fact.In(x) is not [var constant, var linear])
                continue;
            var slope = Fraction.Of(linear);
            var others = open.Count(other => other.Polynomial.Unknowns.Contains(x));
            if (facts.Sign(slope) is not (Signs.Positive or Signs.Negative))
            {
                if (facts.Sign(slope) != Signs.Zero && Splitting(facts, slope) is { } split)
                    yield return (split, (split.Signs == Signs.Any ? 4 : 2, others, slope.Size));
                continue;
            }
            var edge = -Fraction.Of(constant) / slope;
            var side = sign.Times(facts.Sign(slope));
            var isAbove = side.Allows(Signs.Positive);
            var isBounded = facts.Sign(x).IsWithin(Signs.NonNegative);

            // A loose change loses one of the symbol's own bounds, which then has to be solved for in its turn.
            var losesZero = isBounded && !facts.Sign(edge).IsWithin(Signs.NonNegative);
            var losesOne = facts.IsShare(x) && !facts.Sign(edge - 1).IsWithin(Signs.NonPositive);
            var looseness = losesZero || losesOne ? 1 : 0;
            if (side != Signs.Zero && (isAbove ? losesZero : losesOne))
                looseness = 3;
            // Doing that to a symbol that is itself new would only go round in a circle.
            if (looseness < 3 || !x.Term.Name.EndsWith('\''))
                yield return (Solved(facts, fact, x, edge.ToTerm(), side), (looseness, others, edge.Size));
        }
    }

    /// <summary>Splits on the first factor whose sign is open.</summary>
    public static Split? Splitting(Facts facts, Fraction fraction) =>
        fraction
            .Factors.Where(factor => !facts.Sign(factor.Base).IsKnown())
            .OrderBy(factor => factor.Base.Count)
            .Select(factor => new Split(factor.Base.ToTerm(), facts.Sign(factor.Base)))
            .FirstOrDefault();

    /// <param name="side">The sign of x less the edge.</param>
    private static Change Solved(Facts facts, Polynomial fact, Unknown x, Term edge, Signs side)
    {
        var u = Term.Symbol(Successor(x.Term.Name));
        var gap = Signs.Positive | side & Signs.Zero;
        var (value, bounds) = side switch
        {
            Signs.Zero => (edge, Array.Empty<Condition>()),
            Signs.Positive or Signs.NonNegative when facts.IsShare(x) => (
                edge + (1 - edge) * u,
                [new(u, gap), new(u - 1, Signs.Negative | facts.AgainstOne(x))]
            ),
            Signs.Positive or Signs.NonNegative => (edge + u, [new(u, gap)]),
            _ when facts.Sign(x).IsWithin(Signs.NonNegative) => (
                edge * u,
                [new(u, Signs.Positive | facts.Sign(x)), new(u - 1, gap.Negated())]
            ),
            _ => (edge - u, [new(u, gap)]),
        };
        return new(fact.ToTerm(), x.Term.Name, value, bounds);
    }
}
