using System.Globalization;
using System.Numerics;

namespace MalariaNotebooks.Algebra;

/// <summary>An exact fraction of integers, in lowest terms.</summary>
internal readonly record struct Rational
{
    private const int LargestExponent = 400;

    public Rational(BigInteger top, BigInteger bottom)
    {
        if (bottom.IsZero)
            throw new UndefinedException();
        Budget.Spend((top.GetBitLength() + bottom.GetBitLength()) / 16);
        var divisor = BigInteger.GreatestCommonDivisor(top, bottom) * bottom.Sign;
        Top = top / divisor;
        Bottom = bottom / divisor;
    }

    public BigInteger Top { get; }

    public BigInteger Bottom { get; }

    public int Sign => Top.Sign;

    public bool IsInteger => Bottom.IsOne;

    public static implicit operator Rational(int value) => new(value, 1);

    public static implicit operator Rational(BigInteger value) => new(value, 1);

    public static Rational operator +(Rational a, Rational b) =>
        new(a.Top * b.Bottom + b.Top * a.Bottom, a.Bottom * b.Bottom);

    public static Rational operator -(Rational a) => new(-a.Top, a.Bottom);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) => new(a.Top * b.Top, a.Bottom * b.Bottom);

    public static Rational operator /(Rational a, Rational b) => new(a.Top * b.Bottom, a.Bottom * b.Top);

    /// <summary>Reads a decimal such as 0.1 or 4.5e-5 digit for digit.</summary>
    public static Rational Parse(string text)
    {
        var parts = text.Split('e', 'E');
        var exponent = parts.Length > 1 ? BigInteger.Parse(parts[1], CultureInfo.InvariantCulture) : 0;
        if (BigInteger.Abs(exponent) > LargestExponent)
            throw new InputException($"{Names.Quote(text)} is out of range: keep exponents within ±{LargestExponent}.");
        var decimals = parts[0].Split('.') is [_, var after] ? after.Length : 0;
        var digits = BigInteger.Parse(parts[0].Replace(".", ""), CultureInfo.InvariantCulture);
        return digits * ((Rational)10).Pow((int)exponent - decimals);
    }

    /// <summary>The shortest decimal that gives this number, which is the one that was typed.</summary>
    public static Rational Of(double value) => Parse(value.ToString("R", CultureInfo.InvariantCulture));

    public static Rational Rounded(double value, int digits) =>
        Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture));

    public Rational Pow(int exponent)
    {
        var size = Math.Abs(exponent);
        Budget.Spend(size * (Top.GetBitLength() + Bottom.GetBitLength() - 1) / 4);
        var top = BigInteger.Pow(Top, size);
        var bottom = BigInteger.Pow(Bottom, size);
        return exponent < 0 ? new(bottom, top) : new(top, bottom);
    }

    /// <summary>The square root, if it is a fraction too.</summary>
    public Rational? ExactRoot()
    {
        static BigInteger Root(BigInteger square)
        {
            var root = BigInteger.One << (int)(square.GetBitLength() / 2 + 1);
            while (root * root > square)
                root = (root + square / root) / 2;
            return root;
        }
        if (Sign < 0)
            return null;
        var nearest = new Rational(Root(Top), Root(Bottom));
        return nearest * nearest == this ? nearest : null;
    }

    public double ToDouble()
    {
        var excess = (int)Math.Max(0, Math.Max(Top.GetBitLength(), Bottom.GetBitLength()) - 1000);
        return (double)(Top / (BigInteger.One << excess)) / (double)(Bottom >> excess);
    }

    /// <summary>A decimal where one is exact, and otherwise a quotient.</summary>
    public override string ToString()
    {
        if (IsInteger)
            return Top.ToString(CultureInfo.InvariantCulture);
        var near = ToDouble();
        return double.IsFinite(near) && Of(near) == this
            ? near.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e')
            : FormattableString.Invariant($"{Top}/{Bottom}");
    }
}
