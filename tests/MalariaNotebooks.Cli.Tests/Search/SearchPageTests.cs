using MalariaNotebooks.Cli.Tests.Pages;

namespace MalariaNotebooks.Cli.Tests.Search;

/// <summary>A reader searches a book that is opened from disk.</summary>
[Collection(Showcase.Name), Trait("Category", "Slow")]
public sealed class SearchPageTests(Showcase book, BrowserFixture browser)
{
    private const string Nets = "docs/guide.html#bed-nets-in-yaoundé";

    [SkippableFact]
    public async Task Words_are_found_however_they_are_spelt()
    {
        await using var tab = await browser.OpenAsync(book.Url("report.html"));
        Assert.DoesNotContain(tab.Requests, url => url.Contains("search-index", StringComparison.Ordinal));
        await tab.ClickAsync("#search-open");

        (string Query, string First)[] searches =
        [
            ("R0 persists", $"{Showcase.Page}#a-trial"),
            ("r_0 nets", Nets),
            ("β_v NETS", Nets),
            ("yaounde", Nets),
            ("what is a bed net?", Nets),
            ("guide equilibrium", Nets),
            ("yauonde", Nets),
            ("theorem 1", $"{Showcase.Page}#cell-claim"),
            ("trial flow diagram", $"{Showcase.Page}#cell-diagram"),
            ("Simulate", "docs/api/simulation.html#Simulation.Simulate"),
            ("model.StateAft", "docs/api/simulation.html#Simulation.StateAfter"),
        ];
        foreach (var (query, first) in searches)
            Assert.EndsWith($"/book/{first}", (await FindAsync(tab, query)).FirstOrDefault() ?? $"nothing for {query}");
        Assert.Empty(await FindAsync(tab, "theorem 12"));
        Assert.Single(tab.Requests, url => url.Contains("search-index", StringComparison.Ordinal));
    }

    [SkippableFact]
    public async Task A_query_and_the_text_found_stay_text()
    {
        await using var tab = await browser.OpenAsync(book.Url("index.html"));
        await tab.PressAsync("Control", "k");

        Assert.Single(await FindAsync(tab, "<img src=x onerror=alert(1)>"));
        await tab.WaitForTextAsync(".search-dialog li", "<img src=x onerror=alert(1)>");
        foreach (var query in (string[])["<img src=qqq>", "(.*[\\", "__proto__ constructor qqq"])
        {
            Assert.Empty(await FindAsync(tab, query));
            await tab.WaitForTextAsync(".search-dialog [role=status]", $"Nothing was found for “{query}”");
            Assert.Empty(await tab.TextsAsync(".search-dialog img"));
        }
        Assert.Empty(tab.Problems);
    }

    [SkippableFact]
    public async Task The_keyboard_alone_leads_from_the_reference_to_an_example()
    {
        await using var tab = await browser.OpenAsync(book.Url("docs/api/simulation.html"));
        await tab.Page.FocusAsync("[data-examples=Simulate]");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.WaitForAsync(".search-dialog li");
        await tab.Page.Keyboard.PressAsync("Escape");
        await tab.WaitForAsync("[data-examples=Simulate]:focus");

        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.WaitForAsync(".search-dialog input:focus");
        await tab.Page.Keyboard.PressAsync("ArrowDown");
        await tab.WaitForAsync(".search-dialog li a:focus");
        await Task.WhenAll(tab.Page.WaitForNavigationAsync(), tab.Page.Keyboard.PressAsync("Enter"));

        await tab.WaitForAsync("#cell-chart:target");
    }

    /// <summary>The addresses of the results, in order.</summary>
    private static async Task<string[]> FindAsync(Tab tab, string query)
    {
        await tab.WaitForAsync(".search-dialog input:focus");
        await tab.Page.EvaluateExpressionAsync("document.querySelector('.search-dialog input').select()");
        await tab.Page.Keyboard.PressAsync("Backspace");
        await tab.WaitForTextAsync(".search-dialog [role=status]", "Type a word");
        await tab.Page.Keyboard.SendCharacterAsync(query);
        await tab.WaitUntilAsync(
            "() => /result|Nothing/.test(document.querySelector('.search-dialog > p').textContent)"
        );
        return await tab.Page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('.search-dialog li a')].map((link) => decodeURI(link.href))"
        );
    }
}
