using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive;

/// <summary>Finds where a long formula may continue on the next line, so that it fits any screen.</summary>
internal static partial class LatexBreaks
{
    /// <summary>The widest piece, in em, that fits a phone beside the left side of an equation.</summary>
    public const double WidestPiece = 14;

    private const string DisplayStyle = @"\displaystyle ";

    /// <summary>The left and right sides of each row of an <c>aligned</c> block, or null for anything else.</summary>
    public static List<(string Left, string Right)>? Rows(string latex)
    {
        if (Aligned().Match(latex) is not { Success: true } block)
            return null;
        var rows = Split(block.Groups[1].Value, token => token.StartsWith(@"\\", StringComparison.Ordinal))
            .Select(row => RowBreak().Replace(row, ""))
            .Where(row => row.Trim() != "")
            .Select(row => Split(row, token => token == "&"))
            .ToList();
        return rows.Count > 0 && rows.TrueForAll(row => row.Count == 2)
            ? rows.ConvertAll(row => (row[0], "{}" + row[1][1..]))
            : null;
    }

    /// <summary>
    /// The formula cut between its terms. A term that is still too wide is cut in its brackets, and then between
    /// factors.
    /// </summary>
    public static IEnumerable<string> Pieces(string latex, Func<string, double> width)
    {
        var style = latex.StartsWith(DisplayStyle, StringComparison.Ordinal) ? DisplayStyle : "";
        latex = latex[style.Length..];
        if (
            Split(
                latex,
                token =>
                    token is @"\color" or "&"
                    || MathSymbols.Infixes.Contains(token)
                    || MathSymbols.FontSwitches.ContainsKey(token)
                    || MathSymbols.Sizes.ContainsKey(token)
                    || token.EndsWith("style", StringComparison.Ordinal)
                    || token.StartsWith(@"\\", StringComparison.Ordinal),
                inBrackets: true
            ).Count > 1
        )
        {
            // These act on all that follows them.
            return [style + latex];
        }
        bool Fits(string piece) => width(style + piece) <= WidestPiece;
        static bool IsSign(string token) => token is "+" or "-" or @"\quad" or @"\qquad" or @"\times" or @"\cdot";
        static bool IsRelation(string token) => MathSymbols.Find(token)?.Atom == Atom.Relation;
        return Split(latex, IsSign)
            .SelectMany(term => Fits(term) ? [term] : Split(term, IsRelation))
            .SelectMany(term =>
                Fits(term) ? [term] : Split(PlainBrackets().Replace(term, "($1)"), IsSign, inBrackets: true)
            )
            .SelectMany(term => Fits(term) ? [term] : Split(term.Replace(@"\,\frac", @"\cdot\frac"), IsSign))
            .SelectMany(term => Fits(term) ? [term] : Split(term, token => token is @"\," or @"\text"))
            .SelectMany(term => Fits(term) ? [term] : Split(term, token => token is @"\," or ",", inBrackets: true))
            .Where(piece => piece != "")
            .Select((piece, i) => style + (i > 0 ? "{}" : "") + piece);
    }

    /// <summary>Cuts before each chosen token that is outside all groups and follows an operand.</summary>
    private static List<string> Split(string latex, Func<string, bool> isCut, bool inBrackets = false)
    {
        List<string> parts = [];
        var depth = 0;
        var start = 0;
        var previous = "";
        foreach (Match match in Token().Matches(latex))
        {
            var token = match.Value;
            var isUnary = token is "+" or "-" && !EndsOperand(previous);
            if (depth == 0 && !isUnary && isCut(token))
            {
                parts.Add(latex[start..match.Index]);
                start = match.Index;
            }
            depth += token switch
            {
                "{" or @"\begin" or @"\left(" or @"\left" => 1,
                "}" or @"\end" or @"\right)" or @"\right" => -1,
                "(" when !inBrackets => 1,
                ")" when !inBrackets => -1,
                _ => 0,
            };
            if (!MathSymbols.Spaces.ContainsKey(token))
                previous = token;
        }
        return depth == 0 ? [.. parts, latex[start..]] : [latex];
    }

    private static bool EndsOperand(string token) =>
        token is "}" or @"\right)" or @"\dots"
        || (token is not ("^" or "_") && MathSymbols.Find(token)?.Atom is Atom.Ordinary or Atom.Close or Atom.Inner);

    [GeneratedRegex(@"\\\\(?:\[[^\]]*\])?|\\left\(|\\right\)|\\[A-Za-z]+|\\.|\S")]
    private static partial Regex Token();

    [GeneratedRegex(@"^\s*\\begin\{aligned\}((?:(?!\\end\{aligned\}).)*)\\end\{aligned\}\s*$", RegexOptions.Singleline)]
    private static partial Regex Aligned();

    [GeneratedRegex(@"^\\\\(?:\[[^\]]*\])?")]
    private static partial Regex RowBreak();

    // Brackets that grow cannot be parted, so those around plain terms are made plain.
    [GeneratedRegex(@"\\left\(((?:(?!\\left|\\right|\\frac).)*)\\right\)")]
    private static partial Regex PlainBrackets();
}
