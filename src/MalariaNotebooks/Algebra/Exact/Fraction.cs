using System.Numerics;

namespace MalariaNotebooks.Algebra;

/// <summary>
/// A rational function kept as a number times powers of primitive polynomials. Products are never multiplied out, and
/// sums cancel by trial division alone: a greatest common divisor would cost more than all the rest.
/// </summary>
internal sealed class Fraction
{
    private const int LargestPower = 10_000;

    private readonly Dictionary<Polynomial, int> factors;

    private Fraction(Rational scale, Dictionary<Polynomial, int> factors)
    {
        Scale = scale;
        this.factors = scale.Sign == 0 ? [] : factors;
    }

    public Rational Scale { get; }

    public IEnumerable<(Polynomial Base, int Power)> Factors => factors.Select(factor => (factor.Key, factor.Value));

    public bool IsZero => Scale.Sign == 0;

    public bool IsNumber => factors.Count == 0;

    public IEnumerable<Unknown> Unknowns => factors.Keys.SelectMany(factor => factor.Unknowns).Distinct();

    /// <summary>The number of terms in all its factors.</summary>
    public int Size => factors.Keys.Sum(factor => factor.Count);

    public static implicit operator Fraction(Rational value) => new(value, []);

    public static implicit operator Fraction(int value) => new(value, []);

    public static Fraction operator -(Fraction a) => new(-a.Scale, a.factors);

    public static Fraction operator -(Fraction a, Fraction b) => a + -b;

    public static Fraction operator *(Fraction a, Fraction b) =>
        Product(a.Scale * b.Scale, a.Factors.Concat(b.Factors));

    public static Fraction operator /(Fraction a, Fraction b) => a * b.Pow(-1);

    public static Fraction operator +(Fraction a, Fraction b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        if (a.IsNumber && b.IsNumber)
            return a.Scale + b.Scale;
        var shared = a
            .factors.Keys.Union(b.factors.Keys)
            .ToDictionary(
                key => key,
                key => Math.Min(a.factors.GetValueOrDefault(key), b.factors.GetValueOrDefault(key))
            );
        var sum = Rest(a, b.Scale.Bottom) + Rest(b, a.Scale.Bottom);
        foreach (var key in shared.Keys.Where(key => key.Count > 1).ToList())
        {
            while (shared[key] < 0 && sum.Over(key) is { } quotient)
            {
                sum = quotient;
                shared[key]++;
            }
        }
        return Of(sum)
            * Product(new(1, a.Scale.Bottom * b.Scale.Bottom), shared.Select(pair => (pair.Key, pair.Value)));

        Polynomial Rest(Fraction summand, BigInteger multiplier) =>
            shared
                .SelectMany(pair =>
                    Enumerable.Repeat(pair.Key, summand.factors.GetValueOrDefault(pair.Key) - pair.Value)
                )
                .OrderBy(factor => factor.Count)
                .Aggregate(Polynomial.Of([(Monomial.One, summand.Scale.Top * multiplier)]), (x, y) => x * y);
    }

    public static Fraction Of(Polynomial polynomial)
    {
        if (polynomial.Count == 0)
            return 0;
        var (content, shared, rest) = polynomial.Primitive();
        var outside = Product(content, shared.Unknowns.Select(unknown => (unknown.Polynomial, 1)));
        if (rest.Count == 1)
            return outside;
        foreach (var root in rest.Unknowns.Where(unknown => unknown.Square is not null))
        {
            if (rest.In(root) is { Length: > 2 } powers)
            {
                return outside
                    * powers.Select((part, k) => Of(part) * Of(root.Polynomial).Pow(k)).Aggregate((x, y) => x + y);
            }
        }
        return outside * new Fraction(1, new() { [rest] = 1 });
    }

    public Fraction Pow(int power) =>
        Product(Scale.Pow(power), Factors.Select(factor => (factor.Base, factor.Power * power)));

    private static Fraction Product(Rational scale, IEnumerable<(Polynomial Base, int Power)> all)
    {
        var factors = new Dictionary<Polynomial, int>();
        foreach (var (factor, power) in all)
        {
            Budget.Spend(1);
            var total = factors.GetValueOrDefault(factor) + power;
            factors[factor] = total;
            if (Math.Abs(total) > LargestPower)
                throw new TooLargeException();
            if (total == 0)
                factors.Remove(factor);
        }
        foreach (var (factor, power) in factors)
        {
            if (factor is { Count: 1, Root.Square: { } square } && Math.Abs(power) > 1)
            {
                factors[factor] = power % 2;
                return new Fraction(scale, factors) * square.Pow(power / 2);
            }
        }
        return new(scale, factors);
    }
}
