using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace MalariaNotebooks.Data;

/// <summary>
/// Reads and writes everyday positive numbers exactly as .NET would, and several times as fast. A long sweep would
/// otherwise spend a fifth of its time on them. Any other number is left to .NET.
/// </summary>
internal static class ShortDecimal
{
    private const int FractionBits = 52;
    private const int MostExactDigits = 15;

    private static ReadOnlySpan<ulong> Tens =>
        [
            1,
            10,
            100,
            1_000,
            10_000,
            100_000,
            1_000_000,
            10_000_000,
            100_000_000,
            1_000_000_000,
            10_000_000_000,
            100_000_000_000,
            1_000_000_000_000,
            10_000_000_000_000,
            100_000_000_000_000,
            1_000_000_000_000_000,
            10_000_000_000_000_000,
        ];

    /// <summary>False unless the text is at most 15 digits, with or without a point among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> text, out double number, out int decimals)
    {
        number = 0;
        decimals = 0;
        var digits = 0L;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]))
                digits = 10 * digits + (text[i] - '0');
            else if (text[i] == '.' && decimals == 0 && i > 0 && i < text.Length - 1)
                decimals = text.Length - 1 - i;
            else
                return false;
        }
        if (text.IsEmpty || text.Length - Math.Sign(decimals) > MostExactDigits)
            return false;

        // A double holds both whole numbers, so their quotient is correctly rounded (Clinger 1990).
        number = digits / (double)(long)Tens[decimals];
        return true;
    }

    /// <summary>
    /// Writes the fewest digits that read back as the number, by the argument of Giulietti (2020). False unless the
    /// number is from 0.0001 to 10¹⁴, and for the few whose rounding is a special case.
    /// </summary>
    /// <param name="text">Room for 32 characters.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryFormat(double number, Span<char> text, out int length)
    {
        length = 0;
        if (number is not (>= 1e-4 and < 1e14) || !TryShorten(number, out var digits, out var decimals))
            return false;

        // The last 16 decimals are written together, after the whole part or after the decimals before them.
        ulong last;
        if (decimals <= 16)
        {
            var whole = (ulong)number;
            whole.TryFormat(text, out length, provider: CultureInfo.InvariantCulture);
            text[length++] = '.';
            last = (digits - whole * Tens[decimals]) * Tens[16 - decimals];
        }
        else
        {
            "0.0000".CopyTo(text);
            length = decimals - 14;
            (var first, last) = Math.DivRem(digits, Tens[16]);
            text[length - 1] = (char)('0' + first);
        }
        var (upper, lower) = Math.DivRem(last, Tens[8]);
        var early = WriteEight(upper, text[length..]);
        var late = WriteEight(lower, text[(length + 8)..]);
        length = last == 0 ? text[..length].TrimEnd('0').TrimEnd('.').Length : length + (late > 0 ? 8 + late : early);
        return true;
    }

    /// <summary>Writes eight digits, and returns how many come before the final zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WriteEight(ulong digits, Span<char> text)
    {
        // The parts of one integer are divided together: two by 100, and then four by 10.
        var fours = (digits / 10_000) | ((digits % 10_000) << 32);
        var hundreds = ((fours * 10_486) >> 20) & 0x7F_0000_007F;
        var twos = hundreds | ((fours - 100 * hundreds) << 16);
        var tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
        var ones = tens | ((twos - 10 * tens) << 8);
        var characters = Vector128.WidenLower(Vector128.CreateScalar(ones).AsByte()) + Vector128.Create((ushort)'0');
        characters.CopyTo(MemoryMarshal.Cast<char, ushort>(text));
        return 8 - BitOperations.LeadingZeroCount(ones) / 8;
    }

    /// <summary>
    /// Scales the number so that the doubles near it are 1 to 10 apart. At most one multiple of 10 then reads back as
    /// it. That is the shortest if there is one, and otherwise the nearest whole number is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryShorten(double number, out ulong digits, out int decimals)
    {
        const ulong LeadingOne = 1UL << FractionBits;
        var bits = BitConverter.DoubleToUInt64Bits(number);
        var significand = bits % LeadingOne + LeadingOne;
        var halvings = 1023 + FractionBits - (int)(bits >> FractionBits);

        // The logarithm of 2 is 0.30103.
        decimals = halvings * 30_103 / 100_000 + 1;

        // In units of 2^-shift, all this is exact: the scaled number, and the spacing of the doubles.
        var shift = halvings - decimals;
        var half = decimals / 2;
        var spacing = (Tens[half] >> half) * (Tens[decimals - half] >> (decimals - half));
        var high = Math.BigMul(significand, spacing, out var low);
        var unit = 1UL << shift;
        var below = (high << (64 - shift)) | (low >> shift);
        var rest = low & (unit - 1);
        var lastDigit = below % 10;
        var aboveTens = lastDigit * unit + rest;
        var nearest = below + ((2 * rest) >> shift);
        var ten = below - lastDigit + (aboveTens < 5 * unit ? 0UL : 10UL);
        digits = 2 * Math.Min(aboveTens, 10 * unit - aboveTens) < spacing ? ten : nearest;

        // Below a power of two the doubles are closer together.
        return significand != LeadingOne && 2 * rest != unit;
    }
}
