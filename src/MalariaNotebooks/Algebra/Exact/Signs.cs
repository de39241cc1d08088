namespace MalariaNotebooks.Algebra;

/// <summary>The signs that a quantity may have.</summary>
[Flags]
internal enum Signs
{
    None = 0,
    Negative = 1,
    Zero = 2,
    Positive = 4,
    NonPositive = Negative | Zero,
    NonZero = Negative | Positive,
    NonNegative = Zero | Positive,
    Any = Negative | Zero | Positive,
}

/// <summary>The rules of signs.</summary>
internal static class SignRules
{
    private static readonly Signs[] Single = [Signs.Positive, Signs.Zero, Signs.Negative];

    public static Signs Of(int sign) => Single[1 - Math.Sign(sign)];

    public static IEnumerable<Signs> Each(this Signs signs) => Single.Where(sign => signs.Allows(sign));

    public static bool Allows(this Signs signs, Signs any) => (signs & any) != 0;

    public static bool IsWithin(this Signs signs, Signs others) => (signs & ~others) == 0;

    public static bool IsKnown(this Signs signs) => signs is Signs.Negative or Signs.Zero or Signs.Positive;

    public static Signs Negated(this Signs a) =>
        a & Signs.Zero
        | (a.Allows(Signs.Positive) ? Signs.Negative : 0)
        | (a.Allows(Signs.Negative) ? Signs.Positive : 0);

    public static Signs Times(this Signs a, Signs b) =>
        (a.Allows(Signs.Positive) ? b : 0)
        | (a.Allows(Signs.Negative) ? b.Negated() : 0)
        | (b == 0 ? 0 : a & Signs.Zero);

    public static Signs Plus(this Signs a, Signs b) =>
        (a & Signs.NonZero).Negated().Allows(b) ? Signs.Any : (a | b) & Signs.NonZero | a & b & Signs.Zero;

    /// <summary>A base with a negative exponent has already been shown not to be 0.</summary>
    public static Signs Power(this Signs a, int exponent)
    {
        if (exponent == 0)
            return Signs.Positive;
        var ofSquare = (a & Signs.Zero) | (a.Allows(Signs.NonZero) ? Signs.Positive : 0);
        var signs = exponent % 2 == 0 ? ofSquare : a;
        return exponent < 0 ? signs & Signs.NonZero : signs;
    }

    public static string Symbol(this Signs signs) =>
        signs switch
        {
            Signs.Negative => "<",
            Signs.NonPositive => "<=",
            Signs.Zero => "=",
            Signs.NonZero => "!=",
            Signs.NonNegative => ">=",
            Signs.Positive => ">",
            _ => throw new ArgumentOutOfRangeException(nameof(signs), signs, "Not a comparison."),
        };
}
