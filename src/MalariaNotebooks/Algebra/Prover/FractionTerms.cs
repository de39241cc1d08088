using System.Numerics;

namespace MalariaNotebooks.Algebra;

/// <summary>Writes fractions and polynomials back as terms.</summary>
internal static class FractionTerms
{
    public static Term ToTerm(this Fraction fraction) => fraction.ToTerm(_ => false, ToTerm);

    /// <summary>
    /// The form for a reader, in which a factor known to be negative is turned round: 1 - x, not -(x - 1).
    /// </summary>
    public static Term ToTidyTerm(this Fraction fraction, Facts facts) =>
        fraction.ToTerm(factor => ReadsBetterTurned(factor, facts), factor => Grouped(factor, facts));

    private static bool ReadsBetterTurned(Polynomial factor, Facts facts)
    {
        if (factor.Count <= 1)
            return false;
        var sign = facts.Sign(factor);
        if (sign is Signs.Negative or Signs.NonPositive)
            return true;
        var minuses = factor.Terms.Count(term => term.Coefficient.Sign < 0);
        return sign.Allows(Signs.Negative) && 2 * minuses > factor.Count + 1;
    }

    public static Term ToTerm(this Polynomial polynomial) =>
        Balanced([
            .. polynomial
                .Terms.OrderByDescending(term => term.Coefficient.Sign)
                .ThenBy(term => term.Monomial, Monomial.LargestFirst)
                .Select(term =>
                    Signed(term.Coefficient.Sign, (Rational)BigInteger.Abs(term.Coefficient) * Of(term.Monomial))
                ),
        ]);

    private static Term ToTerm(this Fraction fraction, Func<Polynomial, bool> isTurned, Func<Polynomial, Term> write)
    {
        var sign = fraction.Scale.Sign;
        Term top = (Rational)BigInteger.Abs(fraction.Scale.Top);
        Term bottom = (Rational)fraction.Scale.Bottom;
        if (fraction.IsNumber)
            return fraction.Scale;
        foreach (var (factor, power) in fraction.Factors.OrderBy(factor => factor.Base.Count))
        {
            var turns = isTurned(factor);
            var written = write(turns ? -1 * factor : factor).Pow(Math.Abs(power));
            sign *= turns && power % 2 != 0 ? -1 : 1;
            (top, bottom) = power > 0 ? (top * written, bottom) : (top, bottom * written);
        }
        return Signed(sign, top / bottom);
    }

    /// <summary>
    /// Gathers a + b (1 - x) from a + b - b x, where x is at most 1, so that every term shows its sign.
    /// </summary>
    private static Term Grouped(Polynomial polynomial, Facts facts)
    {
        if (polynomial.Count <= 2 || polynomial.Terms.All(term => term.Coefficient.Sign > 0))
            return polynomial.ToTerm();
        foreach (var x in polynomial.Unknowns.Where(facts.IsShare))
        {
            if (polynomial.In(x) is not [var constant, var slope])
                continue;
            var falling = Of(slope, -1);
            var rising = Of(slope, 1);
            var rest = constant + falling + rising * x.Polynomial;
            if (falling.Count > 0 && rest.Count < polynomial.Count - falling.Count)
                return (rest.Count == 0 ? 0 : Grouped(rest, facts)) + (1 - x.Term) * Fraction.Of(-1 * falling).ToTerm();
        }
        return polynomial.ToTerm();
    }

    private static Polynomial Of(Polynomial polynomial, int sign) =>
        Polynomial.Of(polynomial.Terms.Where(term => term.Coefficient.Sign == sign));

    private static Term Of(Monomial monomial) =>
        Term.Product(monomial.Unknowns.CountBy(unknown => unknown).Select(power => power.Key.Term.Pow(power.Value)));

    private static Term Signed(int sign, Term size) => sign < 0 ? -size : size;

    // A long sum as one chain would overflow the stack of every later walk.
    private static Term Balanced(Term[] terms) =>
        terms.Length <= 32
            ? Term.Sum(terms)
            : Balanced(terms[..(terms.Length / 2)]) + Balanced(terms[(terms.Length / 2)..]);
}
