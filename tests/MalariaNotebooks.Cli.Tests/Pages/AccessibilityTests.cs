using Deque.AxeCore.Commons;
using MalariaNotebooks.Cli.Pages;

namespace MalariaNotebooks.Cli.Tests.Pages;

/// <summary>Each kind of page, light on a laptop and dark on a phone, as axe-core and a keyboard find it.</summary>
[Collection(Showcase.Name), Trait("Category", "Slow")]
public sealed class AccessibilityTests(Showcase book, BrowserFixture browser)
{
    private const string Audit = """
        axe.run({ resultTypes: ["violations"], preload: false }).then(({ violations }) => violations
          .filter(({ impact }) => impact === "serious" || impact === "critical")
          .flatMap(({ id, nodes }) => nodes.slice(0, 3)
            .map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`)))
        """;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    [SkippableTheory]
    [InlineData("index.html")]
    [InlineData("report.html")]
    [InlineData("progress.html")]
    [InlineData("class.html")]
    [InlineData("docs/guide.html")]
    [InlineData(PageLayout.ReferencePage)]
    [InlineData("docs/api/papers.html")]
    [InlineData(Showcase.Page)]
    public async Task A_published_page_has_no_serious_finding_and_fits_a_phone(string page)
    {
        await using var tab = await browser.OpenAsync(book.Url(page));
        await tab.Page.EvaluateExpressionAsync(
            "document.querySelectorAll('main details').forEach((fold) => fold.open = true)"
        );

        await AssertAccessibleAsync(tab);

        Assert.Equal(390, await tab.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(tab.Problems);
    }

    [SkippableFact]
    public async Task The_search_has_no_serious_finding()
    {
        await using var tab = await browser.OpenAsync(book.Url("index.html"));
        await tab.Page.Keyboard.TypeAsync("/beta_v");
        await tab.WaitForAsync(".search-dialog mark");
        await AssertAccessibleAsync(tab);
    }

    [SkippableFact]
    public async Task An_open_editor_and_out_of_date_output_have_no_serious_finding_and_a_new_verdict_is_announced()
    {
        using var scratch = Scratch.EmptyWorkspace();
        Folders.Copy(book.Scratch.Workspace.Notebooks, scratch.Workspace.Notebooks);
        Folders.Copy(book.Scratch.Workspace.Private(), scratch.Workspace.Private());
        using var server = await Server.StartAsync(scratch);
        await using var tab = await browser.OpenAsync(server.Url(Showcase.Page));
        await tab.RewriteAsync("model", Trial.WeakModel);
        await tab.WaitForAsync("#cell-claim[data-state=stale] .mo-claim");

        await AssertAccessibleAsync(tab);

        await tab.ClickAsync("#cell-claim [data-action=run]");
        await tab.WaitForTextAsync(".announcer", "Claim trial/theorem-1: refuted");
    }

    [SkippableFact]
    public async Task The_first_key_press_skips_to_the_content()
    {
        await using var tab = await browser.OpenAsync(book.Url("report.html"));
        await tab.Page.Keyboard.PressAsync("Tab");
        Assert.Equal(["Skip to the content"], await tab.TextsAsync(":focus"));
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.WaitForAsync("main:focus");
    }

    [SkippableFact]
    public async Task The_audit_notices_faint_text()
    {
        await using var tab = await browser.OpenAsync(book.Url("docs/guide.html"));
        await tab.Page.EvaluateExpressionAsync("document.querySelector('h1').style.opacity = 0.2");
        Assert.StartsWith("color-contrast: <h1", Assert.Single(await FindingsAsync(tab)));
    }

    private static async Task AssertAccessibleAsync(Tab tab)
    {
        await tab.ViewChartsAsync();
        var light = await FindingsAsync(tab);
        await tab.Page.SetViewportAsync(new() { Width = 390, Height = 800 });
        await ThemeTests.SetSystemAsync(tab, "dark");
        await tab.WaitForAsync("html[data-theme=dark]");
        string[] findings = [.. light, .. (await FindingsAsync(tab)).Select(finding => $"(dark) {finding}")];
        Assert.True(findings.Length == 0, string.Join('\n', findings));
    }

    private static async Task<string[]> FindingsAsync(Tab tab)
    {
        // Two frames let the page learn what overflows.
        await tab.Page.EvaluateExpressionAsync(
            "new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))"
        );
        if (!await tab.Page.EvaluateExpressionAsync<bool>("'axe' in window"))
            await tab.Page.EvaluateExpressionAsync($"{Axe};\nnull");
        return await tab.Page.EvaluateExpressionAsync<string[]>(Audit);
    }
}
