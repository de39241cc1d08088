using Microsoft.CodeAnalysis;

namespace MalariaNotebooks.Interactive;

/// <summary>Explains a missing semicolon, bracket or quote.</summary>
internal static class Punctuation
{
    public static Advice? Explain(Diagnostic error) =>
        MessageFor(error) is { } message ? new(error.Location, message) : null;

    private static string? MessageFor(Diagnostic error) =>
        error.Id switch
        {
            "CS1002" or "CS1003" when EndsLine(error.Location) && !IsInBrackets(error.Location) =>
                "End this line with `;`. Only a cell's last line goes without one, to show its value.",
            "CS1003" when EndsLine(error.Location) => "A comma or a closing bracket is missing after this line.",
            "CS1026" => "A `(` is never closed. Count the round brackets up to here.",
            "CS1513" => "A `{` is never closed. Add the `}` that ends it.",
            "CS1010" or "CS1039" => "Some text lacks its closing `\"`.",
            "CS1009" => "In text, `\\` begins a special character. Write a path with `/`, as in `\"data/cases.csv\"`.",
            _ => null,
        };

    private static bool EndsLine(Location place)
    {
        var text = place.SourceTree!.GetText();
        var at = place.SourceSpan.Start;
        var rest = text.ToString(new(at, Math.Max(0, text.Lines.GetLineFromPosition(at).End - at))).Trim();
        return rest is "" or ['/', '/', ..];
    }

    private static bool IsInBrackets(Location place)
    {
        var before = place
            .SourceTree!.GetRoot()
            .DescendantTokens()
            .Where(token => token.Span.End <= place.SourceSpan.Start)
            .Select(token => token.Text);
        return before.Sum(text =>
                text is "(" or "[" ? 1
                : text is ")" or "]" ? -1
                : 0
            ) > 0;
    }
}
