using System.Globalization;
using System.Runtime.CompilerServices;

namespace MalariaNotebooks.Data;

/// <summary>What a cell's text means under each decimal mark: NaN where it is not a finite number.</summary>
internal readonly record struct NumberText(double WithPoint, double WithComma)
{
    /// <summary>Stands for a formula whose result the workbook does not hold.</summary>
    public const string Uncalculated = "#UNCALCULATED!";

    private const int Longest = 100;

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <summary>True for 1,000 and 1.234.</summary>
    public bool IsAmbiguous => WithPoint < WithComma || WithPoint > WithComma;

    /// <summary>The only mark under which this is a number, if there is just one.</summary>
    public DecimalMark? Proves =>
        double.IsNaN(WithPoint) == double.IsNaN(WithComma) ? null
        : double.IsNaN(WithComma) ? DecimalMark.Point
        : DecimalMark.Comma;

    /// <summary>Reads 0.27, 2.7e-1, 27%, 1/14 and 1,000.</summary>
    /// <param name="typed">The text was written from a spreadsheet's own number, with a point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static NumberText Read(ReadOnlySpan<char> text, bool typed = false)
    {
        // In 1.234 the point may be grouping thousands.
        if (ShortDecimal.TryParse(text, out var value, out var decimals) && (decimals != 3 || text[0] == '0'))
            return new(value, typed || decimals == 0 ? value : double.NaN);
        var withPoint = Quotient(text, '.', ',');
        return new(withPoint, typed || !text.ContainsAny('.', ',') ? withPoint : Quotient(text, ',', '.'));
    }

    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text is "" or "NA" or "na" or "N/A" or "n/a" or "NaN" or "nan";

    /// <summary>True for a spreadsheet's #REF!, #N/A or Err:502, in any language.</summary>
    public static bool IsError(ReadOnlySpan<char> text) =>
        text is ['#', .., '!' or '?'] or ['#', 'N', '/', _] or "#NV" or ['E', 'r', 'r', ':', _, _, _];

    public static string WhyNot(ReadOnlySpan<char> text) =>
        text switch
        {
            "" => "the cell is empty. Fill it in, or delete the row.",
            Uncalculated => "its formula has no saved result. Open the file in a spreadsheet and save it again.",
            _ when IsError(text) => $"{TableSource.Quote(text)} is a spreadsheet's error, not a missing value. "
                + "Correct its formula, or empty the cell if the value is unknown.",
            [_, _, _, _, '-', _, _, '-', _, _]
            or [_, '-', >= 'A', _, _]
            or [_, _, '-', >= 'A', _, _]
            or [>= 'A', _, _, '-', _, _] =>
                $"{TableSource.Quote(text)} is a date, not a number. A spreadsheet turns 1/14 into a date; "
                    + "type =1/14 there.",
            _ => $"{TableSource.Quote(text)} is not a finite number. Write it like 0.27, 27%, 1/14 or 2.7e-1, "
                + "with no unit or note.",
        };

    public double Under(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    private static double Quotient(ReadOnlySpan<char> text, char mark, char group)
    {
        var slash = text.IndexOf('/');
        var value =
            slash < 0
                ? Parse(text, mark, group)
                : Parse(text[..slash].Trim(), mark, group) / Parse(text[(slash + 1)..].Trim(), mark, group);
        return double.IsFinite(value) ? value : double.NaN;
    }

    /// <summary>
    /// Checks the grouping of thousands, which .NET's own parser does not, and leaves the rounding to it.
    /// </summary>
    private static double Parse(ReadOnlySpan<char> text, char mark, char group)
    {
        var isPercent = text is [.., '%'];
        if (isPercent)
            text = text[..^1].TrimEnd();
        if (text.Length is 0 or > Longest)
            return double.NaN;

        Span<char> plain = stackalloc char[text.Length + 3];
        var length = 0;
        var digits = 0;
        var wholeEnded = false;
        var separator = '\0';
        foreach (var c in text)
        {
            if (char.IsAsciiDigit(c))
            {
                plain[length++] = c;
                digits++;
            }
            else if (c == group || c is ' ' or '\u00a0' or '\u202f' or '\u2009' or '\'' or '’')
            {
                var fits =
                    separator == '\0'
                        ? digits is >= 1 and <= 3 && plain[length - digits] != '0'
                        : c == separator && digits == 3;
                if (wholeEnded || !fits)
                    return double.NaN;
                separator = c;
                digits = 0;
            }
            else if (length == 0 && c is '-' or '−' or '+')
            {
                plain[length++] = c == '+' ? '+' : '-';
            }
            else
            {
                if (c != mark && c is not ('e' or 'E' or '+' or '-' or '−'))
                    return double.NaN;
                // No one groups the digits of 1.234e5.
                if (!wholeEnded && separator != '\0' && (digits != 3 || c != mark))
                    return double.NaN;
                wholeEnded = true;
                plain[length++] =
                    c == mark ? '.'
                    : c == '−' ? '-'
                    : c;
            }
        }
        if (!wholeEnded && separator != '\0' && digits != 3)
            return double.NaN;

        // Moving the exponent makes 1.1% the same double as 0.011, which dividing would not.
        var shifted = isPercent && !plain[..length].ContainsAny('e', 'E');
        if (shifted)
        {
            "e-2".CopyTo(plain[length..]);
            length += "e-2".Length;
        }
        if (!double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
            return double.NaN;
        return isPercent && !shifted ? value / 100 : value;
    }
}
