using System.Text;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive;

internal enum RunKind
{
    Text,
    Code,
    Latex,
    Symbol,
}

/// <summary>A stretch of a label. For a symbol, <paramref name="Text"/> is its letter.</summary>
internal sealed record TextRun(
    RunKind Kind,
    string Text,
    string Source,
    string Subscript = "",
    string Superscript = ""
);

/// <summary>
/// Turns a user's text into escaped markup, with ids as symbols, <c>$maths$</c> typeset and <c>`code`</c> as typed.
/// </summary>
internal static partial class Markup
{
    public static string ToHtml(string text) => MathSvg.JoinPunctuation(string.Concat(Runs(text).Select(RunHtml)));

    /// <summary>
    /// The few tags that Plotly knows. It wraps no text itself, so lines are broken near <paramref name="width"/>.
    /// </summary>
    public static string ToPlotly(string text, int width = int.MaxValue) =>
        string.Concat(
            Runs(Wrap(text, width))
                .Select(run =>
                    run.Kind switch
                    {
                        RunKind.Symbol => Scripted(run),
                        _ => Html.EscapeContent(run.Kind == RunKind.Latex ? run.Source : run.Text)
                            .Replace("\n", "<br>"),
                    }
                )
        );

    /// <summary>About how many characters wide the text is when shown.</summary>
    public static int Length(string text) =>
        Runs(text).Sum(run => run.Text.Length + run.Subscript.Length + run.Superscript.Length);

    public static string Wrap(string text, int width)
    {
        if (text.Length <= width)
            return text;
        var wrapped = new StringBuilder();
        var used = 0;
        foreach (var word in text.Split(' '))
        {
            var length = Length(word);
            if (used > 0)
                wrapped.Append(used + length > width ? '\n' : ' ');
            used = (used + length > width ? 0 : used) + length + 1;
            wrapped.Append(word);
        }
        return wrapped.ToString();
    }

    public static IEnumerable<TextRun> Runs(string text)
    {
        var done = 0;
        foreach (Match match in Token().Matches(text))
        {
            if (Read(match, text) is not { } run)
                continue;
            if (match.Index > done)
                yield return Plain(text[done..match.Index]);
            yield return run;
            done = match.Index + match.Length;
        }
        if (done < text.Length)
            yield return Plain(text[done..]);
    }

    private static string RunHtml(TextRun run) =>
        run.Kind switch
        {
            RunKind.Code => $"<code>{Html.Escape(run.Text)}</code>",
            RunKind.Latex => MathSvg.Render(run.Text, display: false),
            // The tooltip tells a reader what to type in a cell.
            RunKind.Symbol => $"<span class=\"mo-symbol\" title=\"{Html.Escape(run.Source)}\">{Scripted(run)}</span>",
            _ => Html.Escape(run.Text).Replace("\n", "<br>"),
        };

    private static TextRun Plain(string text) => new(RunKind.Text, text, text);

    private static TextRun? Read(Match match, string text)
    {
        if (match.Groups["code"] is { Success: true } code)
            return new(RunKind.Code, code.Value, match.Value);
        if (match.Groups["latex"] is { Success: true } latex)
            return new(RunKind.Latex, latex.Value, match.Value);
        var head = match.Groups["head"].Value;
        var power = match.Groups["power"].Value;
        var parts = match.Groups["sub"].Captures.Select(part => part.Value).ToList();
        if (parts.Count > 0 && Symbols.Superscript(parts[^1]) is not null && head.Length <= 3)
        {
            return new(
                RunKind.Symbol,
                head[..1],
                match.Value,
                string.Join(',', parts[..^1].Prepend(head[1..])).TrimStart(','),
                Symbols.Superscript(parts[^1]) + power
            );
        }

        var subscript = string.Join(',', parts.Select(Symbols.Letter));
        // "cases_per_week" is a heading and "a beta distribution" is prose; "eta" alone and "eta = 0.07" are symbols.
        var isSymbol =
            subscript.Length + power.Length > 0
                ? Symbols.IsGreek(head) || head.Length <= 3
                : Symbols.IsGreek(head) && !WordFollows().IsMatch(text.AsSpan(match.Index + match.Length));
        return isSymbol
            ? new(RunKind.Symbol, Symbols.Letter(head), match.Value, subscript, power.Replace('-', '−'))
            : null;
    }

    private static string Scripted(TextRun run) =>
        run.Text
        + (run.Subscript == "" ? "" : $"<sub>{run.Subscript}</sub>")
        + (run.Superscript == "" ? "" : $"<sup>{run.Superscript}</sup>");

    // Dollars follow Pandoc's rule, so that "$5 to $10" stays money. A name with an extension is a file.
    [GeneratedRegex(
        """
            `(?<code>[^`]+)`
            | \$(?<latex>[^\s$](?:[^$]*[^\s$])?)\$(?![0-9])
            | \b(?<head>[A-Za-z][A-Za-z0-9]*)(?:_(?<sub>[A-Za-z0-9]+))*\b(?!\.[a-z]{3})
              (?:\^(?<power>-?[0-9]+(?:\.[0-9]+)?|\*))?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"^[ -](?:distribut|function|version|test)")]
    private static partial Regex WordFollows();
}
