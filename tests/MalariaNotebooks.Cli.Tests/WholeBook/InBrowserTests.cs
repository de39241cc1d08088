using System.Collections.Concurrent;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using Xunit.Abstractions;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

/// <summary>Every notebook, run by its own page from disk, in a Chromium that can reach no network.</summary>
[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public partial class InBrowserTests(BuiltBook book, BrowserFixture browser, ITestOutputHelper log)
    : IClassFixture<BrowserFixture>
{
    public static TheoryData<string> Chapters => [.. BuiltBook.Entries.Select(entry => entry.Folder).Distinct()];

    [SkippableTheory, MemberData(nameof(Chapters))]
    public async Task The_browser_gets_the_verdicts_of_the_desktop(string chapter)
    {
        _ = Outside.Chromium;
        var differences = new ConcurrentQueue<string>();
        await Parallel.ForEachAsync(
            BuiltBook.Entries.Where(entry => entry.Folder == chapter),
            new ParallelOptions { MaxDegreeOfParallelism = 2 },
            async (entry, _) =>
            {
                foreach (var difference in await CompareAsync(await book.FileAsync(entry.Page)))
                    differences.Enqueue($"{entry.Name}: {difference}");
            }
        );
        Assert.True(differences.IsEmpty, string.Join('\n', differences));
    }

    /// <summary>Each claim's verdict and exercise's state, and the kind of every other output, in order.</summary>
    private static List<string> Results(string html) =>
        [
            .. Result()
                .Matches(html)
                .Select(match =>
                {
                    if (!match.Groups["json"].Success)
                        return match.Value;
                    var data = JsonDocument.Parse(WebUtility.HtmlDecode(match.Groups["json"].Value)).RootElement;
                    var outcome = data.GetProperty(match.Groups["kind"].Value == "claim" ? "verdict" : "state");
                    return $"{data.GetProperty("id")} {outcome}";
                }),
        ];

    private async Task<List<string>> CompareAsync(string page)
    {
        await using var tab = await browser.OpenAsync(new Uri(page).AbsoluteUri);
        var desktop = Results(
            string.Concat(
                await tab.Page.EvaluateExpressionAsync<string[]>(
                    "[...document.querySelectorAll('.cell.code > .cell-outputs')].map((outputs) => outputs.innerHTML)"
                )
            )
        );
        if (await tab.TextsAsync(".cell.code") is [])
            return [];
        var run = await WholeRun.OfAsync(tab);
        log.WriteLine($"{Path.GetFileName(page)}: {run.Seconds:F1} s; slowest {run.SlowestId}, {run.SlowestCell:F1} s");
        List<string> differences =
        [
            .. await tab.TextsAsync(".cell-error, .math-error, .mo-problem, .notice:not([hidden])"),
            .. tab.Problems,
        ];
        var here = Results(run.Html);
        if (!here.SequenceEqual(desktop))
            differences.Add($"[{string.Join(", ", here)}] where the desktop has [{string.Join(", ", desktop)}]");
        return differences;
    }

    [GeneratedRegex(
        """data-(?<kind>claim|exercise)="(?<json>[^"]*)"|(?<=class="mo )mo-(?:figure|table|maths|sliders)"""
    )]
    private static partial Regex Result();
}
