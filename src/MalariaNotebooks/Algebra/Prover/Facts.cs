using System.Numerics;

namespace MalariaNotebooks.Algebra;

/// <summary>The polynomials whose signs are known, and the sign test that builds on them.</summary>
internal sealed class Facts
{
    private readonly Dictionary<Polynomial, Signs> known = [];
    private readonly Dictionary<Polynomial, Signs> derived = [];

    /// <summary>Rises whenever something is learnt.</summary>
    public int Version { get; private set; }

    /// <summary>
    /// The facts that do not yet show in their coefficients, and so could guide a change of variables.
    /// </summary>
    public IEnumerable<(Polynomial Polynomial, Signs Sign)> Open =>
        known
            .Where(fact => fact.Value == Signs.Zero || !ByCoefficients(fact.Key).IsWithin(fact.Value))
            .Select(fact => (fact.Key, fact.Value));

    public Signs Sign(Fraction fraction) =>
        fraction.Factors.Aggregate(SignRules.Of(fraction.Scale.Sign), (sign, factor) =>
            sign.Times(Sign(factor.Base).Power(factor.Power))
        );

    /// <summary>The sign of a factor of a fraction.</summary>
    public Signs Sign(Polynomial factor)
    {
        if (derived.TryGetValue(factor, out var sign))
            return sign;
        sign = derived[factor] = known.GetValueOrDefault(factor, Signs.Any) & ByCoefficients(factor);
        if (!sign.IsKnown() && factor is { Count: > 1, Root: { } root })
            sign &= BySquaring(factor, root);
        if (!sign.IsKnown() && Divided(factor) is var (fact, quotient))
            sign &= Sign(fact).Times(Sign(quotient));
        return derived[factor] = sign;
    }

    /// <summary>Whether it is known to lie from 0 to 1.</summary>
    public bool IsShare(Unknown x) => Sign(x).IsWithin(Signs.NonNegative) && AgainstOne(x).IsWithin(Signs.NonPositive);

    public Signs Sign(Unknown x) =>
        known.GetValueOrDefault(x.Polynomial, Signs.Any)
        & (x.Term.Kind, x.Arguments) switch
        {
            (TermKind.Sqrt or TermKind.Power, [var root, ..]) => Sign(root) & Signs.NonNegative,
            (TermKind.Exp, _) => Signs.Positive,
            (TermKind.Log, [var argument]) => Sign(argument - 1),
            (TermKind.Call, [var part, var total]) when x.Term.Name == "share" => Sign(part).Times(Sign(total))
                | Signs.Zero,
            (TermKind.Call, []) when x.Term.Name == "pi" => Signs.Positive,
            _ => Signs.Any,
        };

    /// <summary>The sign of x - 1.</summary>
    public Signs AgainstOne(Unknown x) =>
        known.GetValueOrDefault(x.LessOne, Signs.Any)
        & (x.Term.Kind, x.Arguments) switch
        {
            (TermKind.Exp, [var exponent]) => Sign(exponent),
            (TermKind.Call, [var part, var total])
                when x.Term.Name == "share"
                    && Sign(total).IsWithin(Signs.NonNegative)
                    && Sign(total - part).IsWithin(Signs.NonNegative) => Signs.NonPositive,
            _ => Signs.Any,
        };

    /// <summary>A known polynomial that divides this one, with the quotient.</summary>
    public (Polynomial Fact, Fraction Quotient)? Divided(Polynomial polynomial)
    {
        foreach (var fact in known.Keys.Where(fact => fact.Count > 1 && !fact.Equals(polynomial)))
        {
            if (polynomial.Over(fact) is { } quotient)
                return (fact, Fraction.Of(quotient));
        }
        return null;
    }

    /// <summary>Narrows the sign of each factor as far as the signs of the others allow.</summary>
    /// <exception cref="UndefinedException">It cannot have any of these signs.</exception>
    public void Learn(Fraction fraction, Signs allowed)
    {
        if (!Sign(fraction).Allows(allowed))
            throw new UndefinedException();
        foreach (var (factor, power) in fraction.Factors)
        {
            var others = Sign(fraction / Fraction.Of(factor).Pow(power));
            Learn(
                factor,
                Sign(factor)
                    .Each()
                    .Where(sign => sign.Power(power).Times(others).Allows(allowed))
                    .Aggregate(Signs.None, (a, b) => a | b)
            );
        }
    }

    private void Learn(Polynomial factor, Signs sign)
    {
        if (sign == Signs.None)
            throw new UndefinedException();
        if (sign != Sign(factor))
        {
            known[factor] = sign;
            derived.Clear();
            Version++;
        }
        if (factor.Root is not { } root)
            return;
        if (factor.Count == 1)
        {
            Learn(root.Square!, sign);
            return;
        }
        var (plain, rooted, squares) = Parts(factor, root);
        if (plain.IsWithin(Signs.NonNegative) && rooted.IsWithin(Signs.NonPositive))
            Learn(squares(), sign);
        else if (plain.IsWithin(Signs.NonPositive) && rooted.IsWithin(Signs.NonNegative))
            Learn(squares(), sign.Negated());
    }

    /// <summary>For a + b sqrt(s): the signs of the two parts, and a^2 - b^2 s.</summary>
    private (Signs Plain, Signs Rooted, Func<Fraction> Squares) Parts(Polynomial polynomial, Unknown root)
    {
        var powers = Array.ConvertAll(polynomial.In(root), Fraction.Of);
        var a = powers[0];
        var b = powers[1];
        return (Sign(a), Sign(b).Times(Sign(root)), () => a * a - b * b * root.Square!);
    }

    /// <summary>Of two parts, the one with the larger square gives the sum its sign.</summary>
    private Signs BySquaring(Polynomial polynomial, Unknown root)
    {
        var (plain, rooted, squares) = Parts(polynomial, root);
        var sum = plain.Plus(rooted);
        if (sum != Signs.Any)
            return sum;
        var larger = Sign(squares());
        return (larger.Allows(Signs.Positive) ? plain & Signs.NonZero : 0)
            | (larger.Allows(Signs.Negative) ? rooted & Signs.NonZero : 0)
            | (larger.Allows(Signs.Zero) ? plain & rooted | (plain.Negated() & rooted).Times(Signs.Zero) : 0);
    }

    /// <summary>Terms of one sign, once each x from 0 to 1 is written in the products x^j (1 - x)^(n - j).</summary>
    private Signs ByCoefficients(Polynomial polynomial)
    {
        Budget.Spend(polynomial.Count);
        var signs = polynomial.Unknowns.ToDictionary(x => x, Sign);
        var sum = Signs.Zero;
        foreach (var (monomial, coefficient) in polynomial.Terms)
        {
            var sign = SignRules.Of(coefficient.Sign);
            foreach (var (x, power) in monomial.Unknowns.Where(x => signs[x] != Signs.Positive).CountBy(x => x))
                sign = sign.Times(signs[x].Power(power));
            sum = sum.Plus(sign);
            if (sum == Signs.Any)
                break;
        }
        if (sum != Signs.Any || Array.Find(polynomial.Unknowns, IsShare) is not { } share)
            return sum;

        var powers = polynomial.In(share);
        var degree = powers.Length - 1;
        var inside = Signs.Zero;
        var ends = Signs.None;
        for (var j = 0; j <= degree && inside != Signs.Any; j++)
        {
            var sign = ByCoefficients(
                powers.Take(j + 1).Select((part, k) => Choose(degree - k, j - k) * part).Aggregate((a, b) => a + b)
            );
            inside = inside.Plus(sign);
            if ((j == 0 && signs[share].Allows(Signs.Zero)) || (j == degree && AgainstOne(share).Allows(Signs.Zero)))
                ends |= sign;
        }
        return inside | ends;
    }

    private static BigInteger Choose(int n, int k) =>
        Enumerable.Range(1, k).Aggregate(BigInteger.One, (ways, i) => ways * (n - k + i) / i);
}
