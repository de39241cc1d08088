using System.Globalization;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive;

/// <summary>How a paper shortened its numbers.</summary>
public enum Rounding
{
    /// <summary>To the nearest last digit: 1.186 is printed as 1.19.</summary>
    Nearest,

    /// <summary>By dropping digits: 1.186 is printed as 1.18.</summary>
    Truncated,

    /// <summary>To a round figure, whose trailing zeros only hold places: 3484 is printed as 3500.</summary>
    Estimated,
}

/// <summary>A number as a paper prints it. <paramref name="Unit"/> is the worth of its last digit.</summary>
internal sealed partial record PrintedNumber(double Value, double Unit, int Digits, bool IsPercent)
{
    /// <summary>
    /// The worth of its last digit that is not a zero holding a place: 100 for 3500, and 0.1 for 35.0.
    /// </summary>
    public double RoundUnit { get; private init; }

    /// <summary>Whether it was written as ~3500.</summary>
    public bool IsEstimate { get; private init; }

    public static PrintedNumber Parse(string printed)
    {
        var match = Grammar().Match(printed.Trim().Replace('−', '-'));
        var whole = match.Groups["whole"].Value.Replace(",", "");
        var fraction = match.Groups["fraction"].Value;
        if (whole + fraction == "")
        {
            throw new InputException(
                $"The printed value '{printed}' is not a number. Write it like 1.06, 15%, 1,189,340 or 1.9e7."
            );
        }

        var isPercent = match.Groups["percent"].Success;
        var exponent = match.Groups["exponent"] is { Success: true } given
            ? int.Parse(given.Value, CultureInfo.InvariantCulture)
            : 0;
        var scale = FormattableString.Invariant($"e{exponent - fraction.Length - (isPercent ? 2 : 0)}");
        var unit = double.Parse("1" + scale, CultureInfo.InvariantCulture);
        var zeros = printed.Contains('.') || whole.Trim('0') == "" ? 0 : whole.Length - whole.TrimEnd('0').Length;
        return new(
            double.Parse(match.Groups["sign"].Value + whole + fraction + scale, CultureInfo.InvariantCulture),
            unit,
            (whole + fraction).TrimStart('0').Length,
            isPercent
        )
        {
            RoundUnit = unit * Math.Pow(10, zeros),
            IsEstimate = match.Groups["about"].Success,
        };
    }

    public bool IsMetBy(double computed, Rounding rounding)
    {
        // Allows for binary rounding alone: 0.1 + 0.7 falls just short of 0.8, and still truncates to it.
        var slack = Math.Min(1e-14 * Math.Max(Math.Abs(Value), Unit), Unit / 100);
        if (IsEstimate || rounding == Rounding.Estimated)
            return Math.Abs(computed - Value) <= RoundUnit / 2 + slack;
        if (rounding == Rounding.Nearest)
            return Math.Abs(computed - Value) <= Unit / 2 + slack;
        var excess = Value == 0 ? Math.Abs(computed) : Math.Sign(Value) * (computed - Value);
        return excess >= -slack && excess < Unit - slack;
    }

    /// <summary>
    /// The computed value in the printed one's form, with enough digits to see why they agree or differ.
    /// </summary>
    public string Beside(double computed) =>
        CellText.Number(IsPercent ? 100 * computed : computed, Math.Clamp(Digits + 2, 4, 15)) + (IsPercent ? "%" : "");

    [GeneratedRegex(
        """
            ^(?<about>[~≈]\s*)?(?<sign>[-+])?(?<whole>[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9]*)(?:\.(?<fraction>[0-9]*))?
            (?:(?:[eE]|\s*[×x]\s*10\^)(?<exponent>[-+]?[0-9]{1,2}))?\s*(?<percent>%)?$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Grammar();
}
