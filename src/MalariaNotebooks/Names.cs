using System.Globalization;
using Fastenshtein;

namespace MalariaNotebooks;

/// <summary>Puts users' names and numbers into one-line messages.</summary>
internal static class Names
{
    private const int LongestQuoted = 120;
    private const int MostListed = 12;

    /// <summary>An error that suggests the nearest known name.</summary>
    public static InputException Unknown(string kind, string name, IEnumerable<string> known)
    {
        var names = known.ToList();
        var typed = Shorten(name);
        var nearest = names
            .OrderBy(candidate => Levenshtein.Distance(Folded(typed), Folded(candidate)))
            .ThenBy(candidate => Levenshtein.Distance(typed, candidate))
            .FirstOrDefault();
        var advice = nearest is null ? "There are none to choose from." : $"Did you mean '{nearest}'?";
        var choices = names.Count is > 1 and <= MostListed ? $" Choose from {string.Join(", ", names)}." : "";
        return new InputException($"Unknown {kind} {Quote(name)}. {advice}{choices}");
    }

    public static string Quote(string text) =>
        $"'{string.Concat(Shorten(text).Select(letter => char.IsControl(letter) ? ' ' : letter))}'";

    /// <summary>A number in full, so that 1.0000001 is not reported as 1.</summary>
    public static string Exact(double value) => value.ToString("G15", CultureInfo.InvariantCulture);

    public static string Rounded(double value) => value.ToString("G5", CultureInfo.InvariantCulture);

    private static string Folded(string name) => name.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant();

    private static string Shorten(string text) => text.Length <= LongestQuoted ? text : text[..LongestQuoted] + "...";
}
