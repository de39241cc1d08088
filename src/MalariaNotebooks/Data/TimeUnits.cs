using System.Text.RegularExpressions;

namespace MalariaNotebooks.Data;

/// <summary>Compares units as people write them, by the time in them alone.</summary>
internal static partial class TimeUnits
{
    /// <summary>True for "per week" or "days" beside "per day". A unit that names no time agrees with any.</summary>
    public static bool Conflict(string first, string second) =>
        TimeIn(first) is { } one && TimeIn(second) is { } other && one != other;

    private static (char Period, bool IsRate)? TimeIn(string unit) =>
        Period().Match(unit) is { Success: true, Value: [var initial, ..] }
            ? (char.ToLowerInvariant(initial), Rate().IsMatch(unit))
            : null;

    [GeneratedRegex(@"\b(?:hour|hr|day|week|wk|month|mo|year|yr)s?(?:ly)?(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Period();

    [GeneratedRegex(@"\b(?:per|an?|each)\b|ly\b|/|[-−–⁻][1¹]", RegexOptions.IgnoreCase)]
    private static partial Regex Rate();
}
