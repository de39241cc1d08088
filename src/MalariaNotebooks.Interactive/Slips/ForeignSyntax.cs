using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace MalariaNotebooks.Interactive;

/// <summary>Recognises R, Python and written mathematics on the lines that do not compile.</summary>
internal static class ForeignSyntax
{
    private const string Function = "A function is written `double Square(double x) => x * x;`";
    private const string Lambda = "A function without a name is written `x => x * x`.";
    private const int LongestLine = 2_000;

    // The first that matches a line is given. `$1` stands for what its pattern captured.
    private static readonly (string Pattern, string Message)[] Habits =
    [
        (@"^\s*#", "A comment begins with `//` in C#, not with `#`."),
        ("[“”„‘’«»]", "Those are a word processor's quotes. Type plain double quotes: `\"I_h\"`."),
        ("[−–—×÷·²³]", "C# does not know the sign `$0`. Type `-`, `*` and `/`, and `Pow(x, 2)` for a power."),
        (@"^\s*def\s+\w+\s*\(", $"C# has no `def`. {Function}"),
        (@"(?:<-|=)\s*function\s*\(|^\s*function\s+\w+\s*\(", $"C# has no `function`. {Function}"),
        (@"[(,]\s*function\s*\([\w\s,]*\)\s*[\w{(]|\blambda\s+\w[\w\s,]*:|\\\(\w", Lambda),
        (
            @"^\s*(?:import\s+[\w.]+\s*(?:$|as\b|,)|from\s+[\w.]+\s+import\b|(?:library|require|install\.packages)\()",
            "There is no package to load: the first cell, `#!import ../setup.csx`, loads all that the book uses."
        ),
        (
            @"^\s*(?:var\s+)?([A-Za-z]\w*)\.(\w+)\s*<-|^\s*var\s+([A-Za-z]\w*)\.(\w+)\s*=",
            "A name cannot hold a dot, and is given a value with `=`. Write `var $1$3_$2$4 = …;`"
        ),
        (
            @"(?:^|[;{])\s*(?:(?:var|double|int|string)\s+)?(\w+)\s*<<?-",
            "C# has no `<-`. Write `var $1 = …;` to make a variable, and `$1 = …;` to change it."
        ),
        (@"^\s*(\w+\[[^\]]*\])\s*<-", "C# has no `<-`. Write `$1 = …;`"),
        (@"->\s*(\w+)\s*;?\s*$", "C# has no `->` for giving a name. Write `var $1 = …;`"),
        (@"\bfor\s*\(?\s*(?:var\s+)?(\w+)\s+in\b", "A loop over a list is written `foreach (var $1 in list) { … }`."),
        (@"\bforeach\s*\(\s*(\w+)\s+in\b", "A loop's variable needs `var`: `foreach (var $1 in list) { … }`."),
        (
            @"^\s*(?:(?:if|elif|while)\b.*|else\s*):\s*$|^\s*(?:if|elif|while)\s+\w",
            "A test goes in round brackets, and its lines in braces: `if (x > 1) { … } else if (x > 0) { … }`."
        ),
        (@"[\w)\]]\s*\*\*\s*[-\w(.]", "C# has no `**`. Write a power as `Pow(x, 2)`."),
        (@"%>%|\|>", "C# has no pipe. Chain the steps with dots: `model.Simulate(365).Plot(\"I_h\")`."),
        (@"\b(?:data\.frame|tibble)\(", "A table is a list of rows: `xs.Select(x => new { X = x, Twice = 2 * x })`."),
        (@"[(,]\s*""\s*""\s*=(?![=>])", "A name in quotes is followed by a comma: `model.With(\"eta\", 0.2)`."),
        ("%in%", "C# has no `%in%`. Write `list.Contains(x)`."),
        ("%%|%/%", "Write `a % b` for a remainder, and `Floor((double)a / b)` for the whole part of a quotient."),
        (@"(?<![\w.])(\d[\d.]*)\s*%\s*(?:[;,)\]]|$)", "`%` gives a remainder. Write a percentage as `$1 / 100.0`."),
        (@"\w\$\w", "C# has no `$$` for taking a part. Write `table[\"cases\"]` or `run[\"I_h\"]`."),
        (@"\bf[""']", "Text with values in it begins with `$$`, not `f`: `$$\"R0 is {r0:F2}\"`."),
        (@"'(?:[^'\\]{2,}|)'(?!\w)(?<=^[^']*(?:'[^']*'[^']*)*)", "Text goes in double quotes: `\"I_h\"`."),
        (
            @"^[^?]*\w\[\s*\w*\s*:\s*-?\w*\s*\]",
            "Part of a list is written `list[1..3]`, which counts from 0 and leaves out the end."
        ),
        (
            @"^(?!\s*case\b)[^?]*(?<![\w.])(\d+)\s*:\s*([\w.]+)",
            "C# has no `$1:$2`. Write `Enumerable.Range(first, count)`, or `Grid.Linear(from, to, count)`."
        ),
        (@"\[[^\]]*\w\)?\s+for\s+(\w+)\s+in\s+(\w+)", "To make one list from another, write `$2.Select($1 => …)`."),
        (
            @"^(?!.*\b(?:is|switch|case)\b)(?!.*=>\s*\S+,\s*$).*(?:[\w)]\s+(?:and|or)\s+[\w(]|[(=]\s*not\s+[\w(])",
            "Write `&&` for and, `||` for or, and `!` for not."
        ),
        (
            @"^\s*(?:var|double\??)\s+\w+\s*=[^(\[{]*?(?<![\w.])(\d+),(\d+)",
            "Numbers take a decimal point and no commas. For a fraction, write `$1.$2`."
        ),
        (@"(?<![\w.])(\d+)\.(?![\w.])", "A decimal point needs a digit after it. Write `$1.0`."),
        (
            @"(?<![\w.])(?!0[xXbB])(\d+(?:\.\d+)?)(?:(?![eE][-+]?\d|[dDfFmMlLuU]{1,2}\b)([A-Za-z]\w*)|(\())",
            "A product needs its `*`. Write `$1 * $2$3…`."
        ),
        ("#", "A comment begins with `//` in C#, not with `#`."),
    ];

    public static IEnumerable<Advice> Find(CellCode cell, IEnumerable<Diagnostic> errors)
    {
        var code = CodeOnly(cell.Root);
        var failing = errors.Select(error => error.Location.GetLineSpan().StartLinePosition.Line).ToHashSet();
        foreach (var line in code.Lines.Where(line => failing.Contains(line.LineNumber)))
        {
            var text = line.ToString();
            if (text.Length > LongestLine || Regex.IsMatch(text, @"^\s*#(?:r|load)\s*""|^\s*#error\b"))
                continue;
            // What follows a # is a comment to its writer.
            text = Regex.Replace(text, "#.*", "#");
            foreach (var (pattern, message) in Habits)
            {
                if (Regex.Match(text, pattern) is not { Success: true } habit)
                    continue;
                var place = new TextSpan(line.Start + habit.Index, habit.Length);
                yield return new(Location.Create(cell.Root.SyntaxTree, place), habit.Result(message));
                break;
            }
        }
    }

    /// <summary>The cell with its comments and the insides of its strings blanked.</summary>
    private static SourceText CodeOnly(SyntaxNode root)
    {
        var letters = root.ToFullString().ToCharArray();
        var comments = root.DescendantTrivia()
            .Where(trivia => trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.MultiLineCommentTrivia)
            .Select(trivia => trivia.Span);
        var strings = root.DescendantTokens(descendIntoTrivia: true)
            .Where(token => token.IsKind(SyntaxKind.InterpolatedStringTextToken) || token.Text.Contains('"'))
            .Where(token => !token.IsKind(SyntaxKind.CharacterLiteralToken))
            .Select(token => token.Span);
        foreach (var at in comments.Concat(strings).SelectMany(span => Enumerable.Range(span.Start, span.Length)))
        {
            if (letters[at] is not ('\n' or '\r' or '"'))
                letters[at] = ' ';
        }
        return SourceText.From(new string(letters));
    }
}
