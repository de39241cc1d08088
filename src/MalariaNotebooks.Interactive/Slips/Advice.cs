using Microsoft.CodeAnalysis;

namespace MalariaNotebooks.Interactive;

/// <summary>What to tell a reader about one place in a cell. Code in the message stands between backticks.</summary>
internal sealed record Advice(Location Place, string Message)
{
    private const int LongestQuoted = 60;

    /// <summary>Counts from 0.</summary>
    public int Line => Place.GetLineSpan().StartLinePosition.Line;

    public override string ToString() => $"Line {Line + 1}: {Message}";

    /// <summary>A reader's code on one line, cut short if it is long.</summary>
    public static string Quote(object code)
    {
        var words = $"{code}".Replace('`', '\'').Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var line = string.Join(' ', words);
        if (line.Length <= LongestQuoted)
            return $"`{line}`";
        var end = char.IsHighSurrogate(line[LongestQuoted - 1]) ? LongestQuoted - 1 : LongestQuoted;
        return $"`{line[..end]}…`";
    }
}
