using System.Net;
using System.Text.RegularExpressions;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Search;

/// <summary>Turns HTML and LaTeX into the words that a reader sees, and would type to find them.</summary>
internal static partial class PlainText
{
    public static string OfHtml(string html) =>
        Tidy(WebUtility.HtmlDecode(Tag().Replace(html, tag => tag.Groups["inline"].Success ? "" : " ")));

    /// <summary><c>\mathcal{R}_{0} \le \frac{\beta_v}{2}</c> is <c>R₀ ≤ (β_v)/(2)</c>.</summary>
    public static string OfLatex(string latex)
    {
        var text = Fraction().Replace(Layout().Replace(latex, " "), "(${above})/(${below})");
        text = Command().Replace(text, command => Symbol(command.Value));
        return Tidy(WithSubscripts(text.Replace("{", "").Replace("}", "")));
    }

    /// <summary>A label as the outputs write them, with <c>$maths$</c> and <c>`code`</c>.</summary>
    public static string OfLabel(string label) =>
        string.Concat(
            Markup
                .Runs(label)
                .Select(run =>
                    run.Kind switch
                    {
                        RunKind.Latex => OfLatex(run.Text),
                        RunKind.Symbol => WithSubscripts(run.Source),
                        _ => run.Text,
                    }
                )
        );

    public static string Tidy(string text) => Spaces().Replace(text, " ").Trim();

    private static string WithSubscripts(string text) =>
        DigitSubscript()
            .Replace(text, match => string.Concat(match.Value[1..].Select(digit => (char)('₀' + digit - '0'))));

    private static string Symbol(string command)
    {
        var name = command[1..];
        if (MathSymbols.Find(command) is { } sign)
            return sign.Character.ToString();
        if (MathSymbols.Functions.Contains(name) || MathSymbols.FunctionsWithLimits.Contains(name))
            return $" {name} ";
        return name switch
        {
            "sqrt" => "√",
            "ne" or "neq" => "≠",
            "dots" => "…",
            _ => MathSymbols.Spaces.ContainsKey(command) ? " " : "",
        };
    }

    [GeneratedRegex("</?(?<inline>(?:a|b|i|em|strong|code|span|sub|sup|del)\\b)?[^<>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\\(?:begin|end|tag\*?|color|label)\{[^{}]*\}|\\\\|&|~")]
    private static partial Regex Layout();

    [GeneratedRegex(@"\\[dt]?frac\s*\{(?<above>(?:[^{}]|\{[^{}]*\})*)\}\s*\{(?<below>(?:[^{}]|\{[^{}]*\})*)\}")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"\\(?:[A-Za-z]+|.)")]
    private static partial Regex Command();

    [GeneratedRegex(@"_[0-9]+")]
    private static partial Regex DigitSubscript();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
