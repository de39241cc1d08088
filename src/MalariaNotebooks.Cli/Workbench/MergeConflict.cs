using System.Text.RegularExpressions;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>The marks that git leaves in a file where it could not join two versions.</summary>
internal static partial class MergeConflict
{
    /// <summary>The number of the first line that is such a mark; null if there is none.</summary>
    public static int? FirstLine(string text) =>
        Mark().Match(text) is { Success: true } mark ? text.AsSpan(0, mark.Index).Count('\n') + 1 : null;

    /// <summary>The text with every conflict settled for one side.</summary>
    /// <param name="side">"first" or "second".</param>
    public static string Settle(string text, string side) => Conflict().Replace(text, $"${{{side}}}");

    [GeneratedRegex(@"^(<{7}|={7}|>{7})", RegexOptions.Multiline)]
    private static partial Regex Mark();

    // Between the sides there may be the version that both began from.
    [GeneratedRegex(
        @"^<{7}[^\n]*\n(?<first>.*?)(^\|{7}.*?)?^={7}\r?\n(?<second>.*?)^>{7}[^\n]*\n?",
        RegexOptions.Multiline | RegexOptions.Singleline | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Conflict();
}
