using System.Globalization;
using System.Runtime.CompilerServices;

namespace MalariaNotebooks.Data;

/// <summary>
/// Writes a number that someone could have typed, such as 0.1287, exactly as .NET would and several times as fast.
/// </summary>
internal static class ShortDecimal
{
    private const int Decimals = 10;
    private const double Scale = 1e10;

    /// <summary>False unless the number is from 0.001 to 100,000 and has at most ten decimals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryFormat(double number, Span<char> text, out int length)
    {
        // Both are whole numbers that a double holds, so the quotient is what reading these 15 digits would give.
        var scaled = Math.Round(number * Scale);
        length = 0;
        if (number is not (>= 1e-3 and < 1e5) || scaled / Scale != number)
            return false;
        var (whole, fraction) = Math.DivRem((long)scaled, (long)Scale);
        whole.TryFormat(text, out length, provider: CultureInfo.InvariantCulture);

        // A leading 1 keeps the zeros after the point, and the point then takes its place.
        ((long)Scale + fraction).TryFormat(text[length..], out _, provider: CultureInfo.InvariantCulture);
        text[length] = '.';
        length = fraction == 0 ? length : text[..(length + 1 + Decimals)].TrimEnd('0').Length;
        return true;
    }
}
