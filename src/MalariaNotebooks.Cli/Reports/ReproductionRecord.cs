using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Book;
using MalariaNotebooks.Cli.Workspaces;
using static MalariaNotebooks.Cli.Pages.Fragments;

namespace MalariaNotebooks.Cli.Reports;

/// <summary>The committed record of the verdicts, and the page of the manual that tells of them.</summary>
internal static partial class ReproductionRecord
{
    public const string VerdictsFile = "docs/verdicts.json";
    public const string PageFile = "docs/reproduction.md";

    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    public static void Write(Workspace workspace, Contents contents, Report report)
    {
        var verdicts = report.Claims.OrderBy(claim => claim.Id, StringComparer.Ordinal).ToDictionary(c => c.Id, c => c.Verdict);
        AtomicFile.Write(Path.Combine(workspace.Root, VerdictsFile), JsonSerializer.Serialize(verdicts, Layout) + "\n");
        AtomicFile.Write(Path.Combine(workspace.Root, PageFile), Page(contents, report));
    }

    /// <summary>A line for each claim that has come, gone or changed its verdict since the record was written.</summary>
    public static IEnumerable<string> Changes(Workspace workspace, Report report)
    {
        var recorded = ResultCache.ReadFile<Dictionary<string, string>>(Path.Combine(workspace.Root, VerdictsFile)) ?? [];
        var now = report.Claims.ToDictionary(claim => claim.Id, claim => claim.Verdict);
        return from id in recorded.Keys.Union(now.Keys)
               let change = (Was: recorded.GetValueOrDefault(id, "absent"), Is: now.GetValueOrDefault(id, "absent"))
               where change.Was != change.Is
               select $"{id}: was {change.Was}, is {change.Is}";
    }

    public static string Page(Contents contents, Report report) => $"""
        # What reproduces

        Each of these {report.Claims.Count} claims is computed by a cell of a notebook, and its verdict follows from the comparison.
        Computed values are rounded here. The book's `report.html` has them in full, with the evidence and a link to the cell.
        `malaria build --record` generates this page.

        ## The findings that matter most

        {Each(report.Headlines, claim => $"- **{claim.Verdict}** ({claim.Paper}, {Link(claim)}). {Text(claim.Statement)}"
            + If(claim.Published != "", $" Published: {Text(claim.Published)}. Computed: {Computed(claim)}."))}

        ## Verdicts

        | verdict | claims | meaning |
        | --- | ---: | --- |
        {Each(Report.Verdicts, verdict => $"| {verdict.Name} | {report.Count(verdict.Name)} | {verdict.Meaning} |")}

        {Each(report.ByPaper(contents), paper => $"""
            ## {paper.Paper.Title} (`{paper.Paper.Folder}`)

            | claim | statement | published | computed | verdict |
            | --- | --- | --- | --- | --- |
            {Each(paper.Claims, c => $"| {Link(c)} | {Text(c.Statement)} | {Text(c.Published)} | {Computed(c)} | {c.Verdict} |")}

            """)}
        """;

    /// <summary>At most four significant digits, and none of a rounding error: later digits can differ between processors.</summary>
    public static string Steady(string text) => Fraction().Replace(text, number => Parse(number.Value) switch
    {
        < 1e-8 when number.Groups["power"].Success => "0",
        _ when number.Groups["digits"].Value.Replace(".", "").TrimStart('0').Length <= 4 => number.Value,
        >= 1e4 and < 1e9 and var large => $"{Parse($"{large:G4}"):0}",
        var value => $"{value:g4}",
    });

    private static double Parse(string number) => Math.Abs(double.Parse(number.Replace('−', '-'), CultureInfo.InvariantCulture));

    private static string Computed(ClaimRow claim) => Text(Steady(claim.Computed));

    private static string Link(ClaimRow claim) => $"[{Text(claim.Label)}]({Href(PageFile, $"notebooks/{claim.Notebook}")})";

    private static string Text(string text) => VerbatimOrMarkup().Replace(text.ReplaceLineEndings(" "), found => found.Value switch
    {
        ['$', _, ..] => found.Value.Replace("|", @"\vert ").Replace("<", @"\lt "),
        ['`', _, ..] => found.Value.Replace("|", @"\|"),
        _ => $@"\{found.Value}",
    });

    [GeneratedRegex(@"`[^`]+`|\$[^$]+\$|[\\|*`\[]|<(?=[A-Za-z/!])")]
    private static partial Regex VerbatimOrMarkup();

    [GeneratedRegex(@"(?<![\w.,])(?<digits>[0-9][0-9,]*\.[0-9]+|[0-9]+(?=[eE][-−+]?[0-9]))(?<power>[eE][-−+]?[0-9]+)?")]
    private static partial Regex Fraction();
}
