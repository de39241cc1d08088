using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Reference;
using Xunit.Abstractions;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

/// <summary>Every page of the book, opened from disk in a Chromium that can reach no network.</summary>
[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public partial class InBrowserTests(BuiltBook book, BrowserFixture browser, ITestOutputHelper log)
    : IClassFixture<BrowserFixture>
{
    private static IEnumerable<string> Pages =>
        [
            .. BuiltBook.Entries.Select(entry => entry.Page),
            "index.html",
            "report.html",
            .. Manual.Pages(Scratch.Repository).Select(page => Links.InBook(page.File)!),
            .. ApiReference.Pages,
        ];

    // One visit serves both checks, since loading a page costs about as much as reading it.
    [SkippableFact]
    public async Task Every_page_reads_well_on_a_phone_and_its_cells_get_the_verdicts_of_the_desktop()
    {
        _ = Outside.Chromium;
        var built = await book.FileAsync("");
        await SideBySide.AssertAllAsync(
            Pages,
            page => page,
            async page =>
            {
                var address = new Uri(Path.Combine(built, page)).AbsoluteUri;
                await using var tab = await browser.OpenAsync(address, PageChecks.PhoneWidth);
                await PageChecks.AssertReadableAsync(tab);
                if (await tab.TextsAsync(".cell.code") is not [])
                    await AssertRunsAsOnTheDesktopAsync(page, tab);
            }
        );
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

    private async Task AssertRunsAsOnTheDesktopAsync(string page, Tab tab)
    {
        var desktop = Results(
            string.Concat(
                await tab.Page.EvaluateExpressionAsync<string[]>(
                    "[...document.querySelectorAll('.cell.code > .cell-outputs')].map((outputs) => outputs.innerHTML)"
                )
            )
        );
        var run = await WholeRun.OfAsync(tab);
        log.WriteLine($"{page}: {run.Seconds:F1} s; slowest {run.SlowestId}, {run.SlowestCell:F1} s");
        List<string> differences =
        [
            .. await tab.TextsAsync(".cell-error, .math-error, .mo-problem, .notice:not([hidden])"),
            .. tab.Problems,
        ];
        var here = Results(run.Html);
        if (!here.SequenceEqual(desktop))
            differences.Add($"[{string.Join(", ", here)}] where the desktop has [{string.Join(", ", desktop)}]");
        Assert.True(differences.Count == 0, string.Join('\n', differences));
    }

    [GeneratedRegex(
        """data-(?<kind>claim|exercise)="(?<json>[^"]*)"|(?<=class="mo )mo-(?:figure|table|maths|sliders)"""
    )]
    private static partial Regex Result();
}
