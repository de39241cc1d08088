using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// Rewrites in plain LaTeX the two notations in which flows are often drawn: reactions in <c>\ce</c>, and the
/// <c>CD</c> environment.
/// </summary>
internal static partial class ArrowNotations
{
    private const string Group = @"\{(?>[^{}]+|(?<open>\{)|(?<-open>\}))*(?(open)(?!))\}";

    private static readonly Dictionary<string, string> ReactionArrows = new()
    {
        ["->"] = @"\xrightarrow",
        ["<-"] = @"\xleftarrow",
        ["<->"] = @"\xleftrightarrow",
        ["<-->"] = @"\xrightleftarrows",
        ["<=>"] = @"\xrightleftharpoons",
    };

    public static string Rewrite(string latex)
    {
        latex = Reaction().Replace(latex, reaction => ReactionPart().Replace(reaction.Groups["body"].Value, Spell));
        return Diagram().Replace(latex, diagram => Tabulate(diagram.Groups["body"].Value));
    }

    private static string Spell(Match part) =>
        part switch
        {
            _ when part.Groups["arrow"] is { Success: true, Value: var arrow } =>
                $"{ReactionArrows[arrow]}[{{{Label(part, "below")}}}]{{{Label(part, "above")}}}",
            _ when part.Groups["maths"] is { Success: true, Value: var maths } => $"{{{maths}}}",
            _ when part.Groups["count"].Success => $"_{{{part.Value}}}",
            _ when part.Groups["charge"] is { Success: true, Value: var charge } => $"^{{{charge}}}",
            _ when part.Groups["name"].Success => $@"{{\mathrm{{{part.Value}}}}}",
            _ => part.Value,
        };

    private static string Label(Match part, string side) => ReactionPart().Replace(part.Groups[side].Value, Spell);

    private static string Tabulate(string diagram)
    {
        var rows = diagram.Split(@"\\").Select(row => DiagramArrow().Replace(row, arrow => Draw(arrow, row)));
        return $@"\begin{{array}}{{c}}{string.Join(@"\\", rows)}\end{{array}}";
    }

    // Objects and the arrows between them take alternate columns. A row of upright arrows has no objects.
    private static string Draw(Match arrow, string row)
    {
        var first = arrow.Groups["first"].Value;
        var second = arrow.Groups["second"].Value;
        string Upright(string sign) =>
            $@"\mathllap{{\scriptstyle {first}}}{sign}\mathrlap{{\scriptstyle {second}}}"
            + (string.IsNullOrWhiteSpace(row[(arrow.Index + arrow.Length)..]) ? "" : "&&");
        return arrow.Value[1] switch
        {
            '>' => $@"&\xrightarrow[{{{second}}}]{{\quad {first}\quad}}&",
            '<' => $@"&\xleftarrow[{{{second}}}]{{\quad {first}\quad}}&",
            '=' => "&=&",
            'V' => Upright(@"{\Large\downarrow}"),
            'A' => Upright(@"{\Large\uparrow}"),
            '|' => Upright(@"\Big\Vert"),
            _ => "&&",
        };
    }

    [GeneratedRegex(@"\\ce\s*(?<body>" + Group + ")")]
    private static partial Regex Reaction();

    [GeneratedRegex(
        @"(?<arrow><=>|<-->|<->|->|<-)(?:\[(?<above>[^\]]*)\](?:\[(?<below>[^\]]*)\])?)?|\$(?<maths>[^$]*)\$"
            + @"|\\[A-Za-z]+(?:"
            + Group
            + @")?|(?<name>[A-Za-z]+)|(?<=[A-Za-z)\]])(?<count>\d+)|\^(?<charge>\d*[+-])"
            + @"|(?<=[A-Za-z\d)\]])(?<charge>[+-])(?=[\s(]|\}?$)"
    )]
    private static partial Regex ReactionPart();

    [GeneratedRegex(@"\\begin\s*\{CD\}(?<body>[\s\S]*?)\\end\s*\{CD\}")]
    private static partial Regex Diagram();

    [GeneratedRegex(
        @"@(?:[=|.]|(?<way>[<>VA])(?<first>(?>"
            + Group
            + @"|[^{}@])*?)\k<way>(?<second>(?>"
            + Group
            + @"|[^{}@])*?)\k<way>)"
    )]
    private static partial Regex DiagramArrow();
}
