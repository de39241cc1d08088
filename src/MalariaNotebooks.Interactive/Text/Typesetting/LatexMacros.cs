using System.Text;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// Writes out the commands that a formula defines for itself, and those of <see cref="StandardMacros"/>, so that what
/// is laid out or cut into lines has none.
/// </summary>
internal sealed partial class LatexMacros
{
    private const int MostTokensWritten = 200_000;

    private static readonly HashSet<string> Definers =
    [
        .. @"\newcommand \renewcommand \providecommand \DeclareMathOperator \def \gdef \edef \xdef \let".Split(' '),
    ];

    private static readonly Dictionary<string, Macro> Standard = new LatexMacros(StandardMacros.Source, []).Defined();

    private readonly Dictionary<string, Macro> macros;
    private readonly Stack<string> waiting = [];
    private int written;

    private LatexMacros(string latex, Dictionary<string, Macro> known)
    {
        macros = new(known);
        Push(Tokens(latex));
    }

    /// <exception cref="FormatException">A definition is wrong, or never ends.</exception>
    public static string Expand(string latex)
    {
        latex = ArrowNotations.Rewrite(latex);
        return Tokens(latex).Exists(token => Definers.Contains(token) || Standard.ContainsKey(token))
            ? new LatexMacros(latex, Standard).Write()
            : latex;
    }

    private static List<string> Tokens(string latex) =>
        [.. Token().Matches(latex).Select(match => match.Value).Where(token => token[0] != '%')];

    private static bool IsParameter(string token) => token is ['#', >= '1' and <= '9'];

    private Dictionary<string, Macro> Defined()
    {
        Write();
        return macros;
    }

    private string Write()
    {
        var latex = new StringBuilder();
        var previous = "";
        while (waiting.TryPop(out var token))
        {
            if (Definers.Contains(token))
            {
                Define(token);
            }
            else if (macros.TryGetValue(token, out var macro))
            {
                Call(token, macro);
            }
            else
            {
                // A kept meaning is marked so that a later definition of its name does not reach it.
                token = token is [Macro.Kept, '\\', ..] ? token[1..] : token;
                var wouldJoin = previous is ['\\', var first, ..] && char.IsAsciiLetter(first);
                latex.Append(wouldJoin && char.IsAsciiLetter(token[0]) ? " " : "").Append(token);
                previous = token;
            }
        }
        return latex.ToString();
    }

    private void Define(string definer)
    {
        var isStarred = Take("*");
        if (Argument(definer) is not [['\\', _, ..] name])
            throw new FormatException($@"{definer} needs a name, such as \Rzero.");
        var macro = definer switch
        {
            @"\let" => Meaning(),
            @"\DeclareMathOperator" => new([], [@"\operatorname", isStarred ? "*" : " ", "{", .. Argument(name), "}"]),
            _ when definer.EndsWith("def", StringComparison.Ordinal) => WithPattern(name),
            _ => WithCount(name),
        };
        if (definer != @"\providecommand" || !(macros.ContainsKey(name) || MathSymbols.Find(name) is not null))
            macros[name] = macro;
    }

    private Macro Meaning()
    {
        Take("=");
        var token = Argument(@"\let").FirstOrDefault("{");
        return macros.GetValueOrDefault(token) ?? new([], [token[0] == '\\' ? Macro.Kept + token : token]);
    }

    private Macro WithPattern(string name)
    {
        List<string> pattern = [];
        while (Peek() is not ("{" or ""))
            pattern.Add(waiting.Pop());
        return new(pattern, Argument(name));
    }

    private Macro WithCount(string name)
    {
        var count = Take("[") ? string.Concat(Until("]", name)).Trim() : "0";
        if (count is not [>= '0' and <= '9'])
            throw new FormatException($"{name} can have 0 to 9 arguments, and not '{count}'.");
        var byDefault = Take("[") ? Until("]", name) : null;
        return new([.. Enumerable.Range(1, count[0] - '0').Select(n => $"#{n}")], Argument(name), byDefault);
    }

    private void Call(string name, Macro macro)
    {
        Dictionary<string, List<string>> arguments = [];
        for (var i = 0; i < macro.Pattern.Count; i++)
        {
            var part = macro.Pattern[i];
            if (i == 0 && macro.Default is not null)
                arguments[part] = Take("[") ? Until("]", name) : macro.Default;
            else if (IsParameter(part) && macro.Pattern.ElementAtOrDefault(i + 1) is { } end && !IsParameter(end))
                arguments[part] = Until(macro.Pattern[++i], name);
            else if (IsParameter(part))
                arguments[part] = Argument(name);
            else if (!Take(part))
                throw new FormatException($"{name} must be followed by {part}, as it was defined.");
        }
        var body = macro
            .Body.SelectMany(token => token == "##" ? ["#"] : arguments.GetValueOrDefault(token) ?? [token])
            .Take(MostTokensWritten + 1)
            .ToList();
        written += body.Count + 1;
        if (written > MostTokensWritten)
            throw new FormatException($"{name} expands without end. Does it use itself?");
        Push(body);
    }

    /// <summary>One token, or what a pair of braces holds.</summary>
    private List<string> Argument(string owner) =>
        Take("{") ? Until("}", owner)
        : Peek() is "" or "}" ? throw new FormatException($"{owner} lacks an argument.")
        : [waiting.Pop()];

    private List<string> Until(string end, string owner)
    {
        List<string> tokens = [];
        var depth = 0;
        while (waiting.TryPop(out var token))
        {
            if (depth == 0 && token == end)
                return tokens;
            if (token is "{" or "}")
                depth += token == "{" ? 1 : -1;
            tokens.Add(token);
        }
        throw new FormatException($"Expected {end} after {owner} but found the end.");
    }

    /// <summary>The next token after any spaces, which are dropped; empty at the end.</summary>
    private string Peek()
    {
        while (waiting.TryPeek(out var token) && string.IsNullOrWhiteSpace(token))
            waiting.Pop();
        return waiting.TryPeek(out var next) ? next : "";
    }

    private bool Take(string token) => Peek() == token && waiting.TryPop(out _);

    private void Push(List<string> tokens)
    {
        for (var i = tokens.Count - 1; i >= 0; i--)
            waiting.Push(tokens[i]);
    }

    // A colour such as #1a2b3c is one token, so that it is not taken for a parameter.
    [GeneratedRegex(@"\\[A-Za-z]+|\\[\s\S]|%.*|(?<=color(?:box)?\{)#\w{3,6}|#[1-9#]|\p{Cs}{2}|[\s\S]")]
    private static partial Regex Token();

    /// <param name="Pattern">What follows its name: parameters such as #1, and any signs that part them.</param>
    /// <param name="Default">Makes the first parameter optional.</param>
    private sealed record Macro(List<string> Pattern, List<string> Body, List<string>? Default = null)
    {
        public const char Kept = '!';
    }
}
