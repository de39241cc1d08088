using System.Numerics;
using System.Runtime.InteropServices;

namespace MalariaNotebooks.Algebra;

/// <summary>A sparse polynomial with integer coefficients.</summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    private readonly Dictionary<Monomial, BigInteger> terms;
    private int? hash;

    private Polynomial(Dictionary<Monomial, BigInteger> terms) => this.terms = terms;

    public IEnumerable<(Monomial Monomial, BigInteger Coefficient)> Terms =>
        terms.Select(term => (term.Key, term.Value));

    public int Count => terms.Count;

    /// <summary>In the order in which they were introduced.</summary>
    public Unknown[] Unknowns =>
        field ??= [
            .. terms.Keys.SelectMany(monomial => monomial.Unknowns).Distinct().OrderBy(unknown => unknown.Order),
        ];

    /// <summary>The outermost square root in it, if any.</summary>
    public Unknown? Root => Array.FindLast(Unknowns, unknown => unknown.Square is not null);

    private Monomial Leading => field ??= terms.Keys.Min(Monomial.LargestFirst)!;

    public static Polynomial operator +(Polynomial a, Polynomial b) => Of(a.Terms.Concat(b.Terms));

    public static Polynomial operator *(BigInteger scale, Polynomial a) =>
        Of(a.Terms.Select(term => (term.Monomial, scale * term.Coefficient)));

    public static Polynomial operator *(Polynomial a, Polynomial b)
    {
        Budget.Spend((long)a.Count * b.Count / 2);
        return Of(
            from x in a.Terms
            from y in b.Terms
            select (x.Monomial.Times(y.Monomial), x.Coefficient * y.Coefficient)
        );
    }

    public static Polynomial Of(IEnumerable<(Monomial Monomial, BigInteger Coefficient)> summands)
    {
        var terms = new Dictionary<Monomial, BigInteger>();
        foreach (var (monomial, coefficient) in summands)
        {
            Budget.Spend(1 + monomial.Unknowns.Length / 32);
            ref var total = ref CollectionsMarshal.GetValueRefOrAddDefault(terms, monomial, out _);
            total += coefficient;
            if (total.IsZero)
                terms.Remove(monomial);
            if (terms.Count > Budget.MostTerms)
                throw new TooLargeException();
        }
        return new(terms);
    }

    /// <summary>The coefficients of 1, x, x^2 and so on.</summary>
    public Polynomial[] In(Unknown x)
    {
        var byPower = Terms.ToLookup(
            term => term.Monomial.Unknowns.Count(unknown => unknown == x),
            term => (new Monomial(Array.FindAll(term.Monomial.Unknowns, unknown => unknown != x)), term.Coefficient)
        );
        return [.. Enumerable.Range(0, byPower.Max(group => group.Key) + 1).Select(power => Of(byPower[power]))];
    }

    /// <summary>Takes out what all terms share, leaving a positive leading coefficient.</summary>
    public (BigInteger Content, Monomial Shared, Polynomial Remainder) Primitive()
    {
        var content = terms.Values.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor) * terms[Leading].Sign;
        var shared = terms.Keys.Aggregate((common, monomial) => common.Common(monomial));
        return content.IsOne && shared.Unknowns.Length == 0
            ? (content, shared, this)
            : (content, shared, Of(Terms.Select(term => (term.Monomial.Over(shared)!, term.Coefficient / content))));
    }

    /// <summary>The exact quotient by a primitive polynomial, or null if there is a remainder.</summary>
    public Polynomial? Over(Polynomial divisor)
    {
        if (Count == 0 || Leading.Over(divisor.Leading) is null || divisor.Unknowns.Except(Unknowns).Any())
            return null;
        Budget.Spend(Count);
        var remainder = new SortedDictionary<Monomial, BigInteger>(terms, Monomial.LargestFirst);
        var quotient = new List<(Monomial, BigInteger)>();
        while (remainder.Count > 0)
        {
            var (first, coefficient) = remainder.First();
            var (scale, over) = BigInteger.DivRem(coefficient, divisor.terms[divisor.Leading]);
            if (!over.IsZero || first.Over(divisor.Leading) is not { } shift)
                return null;
            Budget.Spend(2L * divisor.Count);
            quotient.Add((shift, scale));
            foreach (var (monomial, factor) in divisor.terms)
            {
                var at = monomial.Times(shift);
                var rest = remainder.GetValueOrDefault(at) - scale * factor;
                if (rest.IsZero)
                    remainder.Remove(at);
                else
                    remainder[at] = rest;
            }
        }
        return Of(quotient);
    }

    public bool Equals(Polynomial? other) =>
        ReferenceEquals(this, other)
        || (Count == other?.Count && terms.All(term => other.terms.GetValueOrDefault(term.Key) == term.Value));

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() =>
        hash ??= terms.Aggregate(0, (sum, term) => unchecked(sum + term.Key.GetHashCode() * term.Value.GetHashCode()));
}
