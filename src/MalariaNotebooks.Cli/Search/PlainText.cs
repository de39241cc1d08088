using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Search;

/// <summary>Turns HTML and LaTeX into the words that a reader sees, and would type to find them.</summary>
internal static partial class PlainText
{
    private const int DeepestGroup = 60;

    public static string OfHtml(string html) =>
        Tidy(WebUtility.HtmlDecode(Tag().Replace(html, tag => tag.Groups["inline"].Success ? "" : " ")));

    /// <summary><c>\mathcal{R}_{0}^2 \le \frac{\beta_v}{1 + c}</c> is <c>R₀² ≤ β_v/(1 + c)</c>.</summary>
    public static string OfLatex(string latex)
    {
        var tokens = new Queue<string>(Token().Matches(Layout().Replace(latex, " ")).Select(token => token.Value));
        var text = new StringBuilder();
        while (tokens.Count > 0)
            text.Append(Group(tokens, depth: 0));
        return Tidy(WithSubscripts(text.ToString()));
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

    /// <summary>Reads as far as a closing brace.</summary>
    private static string Group(Queue<string> tokens, int depth)
    {
        var text = new StringBuilder();
        var isWithinWord = true;
        while (tokens.TryDequeue(out var token) && token != "}")
        {
            var next = Piece(token, tokens, depth);
            // Factors are parted, so that each can be found: \mu_v\beta is "μ_v β".
            var isFactor = !isWithinWord || token[0] == '\\';
            var endsInName = text.Length > 0 && char.IsLetterOrDigit(text[^1]);
            if (isFactor && endsInName && next is [var first, ..] && char.IsLetter(first))
            {
                text.Append(' ');
            }
            text.Append(next);
            isWithinWord = token[0] is not ('\\' or '_' or '^');
        }
        return text.ToString();
    }

    private static string Piece(string token, Queue<string> tokens, int depth)
    {
        string Argument()
        {
            while (tokens.TryPeek(out var next) && next.Trim() == "")
                tokens.Dequeue();
            return tokens.TryDequeue(out var first) ? Piece(first, tokens, depth + 1).Trim() : "";
        }
        if (depth > DeepestGroup)
            return "";
        return token switch
        {
            "{" => Group(tokens, depth + 1),
            "_" => $"_{Enclosed(Argument())}",
            "^" => Raised(Argument()),
            @"\frac" or @"\dfrac" or @"\tfrac" => $" {Enclosed(Argument())}/{Enclosed(Argument())} ",
            @"\sqrt" => $"√{Enclosed(Argument())} ",
            @"\text" or @"\mathrm" or @"\mathcal" or @"\mathbf" or @"\operatorname" => Piece(
                tokens.TryDequeue(out var next) ? next : " ",
                tokens,
                depth + 1
            ),
            ['\\', _, ..] => Symbol(token),
            _ => token,
        };
    }

    private static string Enclosed(string text) => text.Any(" +-/".Contains) ? $"({text})" : text;

    private static string Raised(string power) =>
        power switch
        {
            "2" => "²",
            "3" => "³",
            "*" or "∗" => "*",
            _ => $"^{Enclosed(power)}",
        };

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
            "ne" or "neq" => "≠",
            "dots" => "…",
            _ => MathSymbols.Spaces.ContainsKey(command) ? " " : "",
        };
    }

    [GeneratedRegex("</?(?<inline>(?:a|b|i|em|strong|code|span|sub|sup|del)\\b)?[^<>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\\(?:begin|end|tag\*?|color|label)\{[^{}]*\}|\\\\|&|~")]
    private static partial Regex Layout();

    [GeneratedRegex(@"\\[A-Za-z]+|\\.|[\s\S]")]
    private static partial Regex Token();

    [GeneratedRegex(@"_[0-9]+")]
    private static partial Regex DigitSubscript();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
