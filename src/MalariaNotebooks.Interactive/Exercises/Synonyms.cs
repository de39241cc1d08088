using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// The usual ways to say one short answer. A whole phrase must match, so "not higher" is never taken for "higher".
/// </summary>
internal static partial class Synonyms
{
    private static readonly HashSet<string> Filler =
    [
        .. "the it it's its is are be will would does do gets get stays stay remains remain still".Split(' '),
    ];

    private static readonly string[] Groups =
    [
        "higher|high|more|greater|larger|bigger|increase|increased|rise|up|goes up|go up|grow",
        "lower|low|less|fewer|smaller|decrease|decreased|fall|drop|decline|down|goes down|go down|reduced",
        "same|equal|unchanged|no change|not change|doesn't change|no difference|no different|identical|about same",
        "zero|0|none|nil|nothing",
        "yes|true",
        "no|false",
        "unstable|not stable|oscillate|oscillating|oscillation",
        "persist|persistent|persistence|endemic|survive|continue|not die out",
        "die out|die|die off|die away|fade|fade out|vanish|disappear|extinct|goes extinct|go extinct|extinction"
            + "|eliminated|elimination",
        "return|come back|back|resurge|resurgence|rebound|reappear",
    ];

    private static readonly Dictionary<string, int> Meanings = Groups
        .SelectMany((words, meaning) => words.Split('|').Select(phrase => (Plain(phrase), meaning)))
        .Distinct()
        .ToDictionary();

    /// <summary>Alike but for letter case, spacing, subscripts, plurals and words such as "the".</summary>
    public static bool AreSpeltAlike(string one, string other) => Plain(one) == Plain(other);

    public static bool MeanTheSame(string one, string other) =>
        AreSpeltAlike(one, other)
        || Meanings.TryGetValue(Plain(one), out var meaning) && meaning == Meanings.GetValueOrDefault(Plain(other), -1);

    private static string Plain(string phrase)
    {
        var bare = Spelling.Plain(phrase).ToLowerInvariant().Replace('’', '\'').Replace("_", "");
        var words = Gap().Split(bare.Trim().Trim('"', '\'', '“', '”').TrimEnd('.', '!', '?').Trim());
        var telling = words.All(Filler.Contains) ? words : words.Where(word => !Filler.Contains(word));
        return string.Join(' ', telling.Select(word => Plural().Replace(word, "")));
    }

    [GeneratedRegex(@"\s+|(?<=[a-z]{2})-(?=[a-z]{2})")]
    private static partial Regex Gap();

    [GeneratedRegex("(?<=[a-z]{2}(?:o|sh))es$|(?<=[a-z]{2}[a-rt-z])s$")]
    private static partial Regex Plural();
}
