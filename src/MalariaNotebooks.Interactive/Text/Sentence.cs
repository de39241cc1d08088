namespace MalariaNotebooks.Interactive;

/// <summary>A user's sentence, as part of a card or as an output of its own.</summary>
internal static class Sentence
{
    /// <summary>The text with a full stop, unless it ends in one or the like.</summary>
    public static string Closed(string text) =>
        text.TrimEnd() is [.., not ('.' or '!' or '?')] open ? open + "." : text.TrimEnd();

    public static IOutput Shown(string text) =>
        new FixedOutput($"<p class=\"mo mo-text {Html.NoMathJax}\">{Markup.ToHtml(text)}</p>", text);
}
