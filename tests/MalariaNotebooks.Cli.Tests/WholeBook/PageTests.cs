using MalariaNotebooks.Cli.Pages;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

/// <summary>Every page of the book, opened from disk on a phone-sized screen with no network.</summary>
[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public class PageTests(BuiltBook book, BrowserFixture browser) : IClassFixture<BrowserFixture>
{
    private const int PhoneWidth = 390;

    public static TheoryData<string> Pages =>
        [
            "index.html",
            "report.html",
            .. BuiltBook.Entries.Select(entry => entry.Page),
            .. Manual.Pages(Scratch.Repository).Select(page => Links.InBook(page.File)!),
        ];

    [SkippableTheory, MemberData(nameof(Pages))]
    public async Task Charts_are_drawn_maths_is_typeset_and_links_lead_somewhere(string page)
    {
        await using var tab = await browser.OpenAsync(new Uri(await book.FileAsync(page)).AbsoluteUri, PhoneWidth);
        await tab.ViewChartsAsync();

        Assert.Empty(await tab.TextsAsync(".math-error, .cell-error, .mo-problem"));
        Assert.Empty(
            await tab.Page.EvaluateExpressionAsync<string[]>(
                """
                [...document.querySelectorAll('main :is(p, li, td, th, h1, h2, h3, figcaption)')]
                  .flatMap((e) => [...e.childNodes])
                  .filter((node) => node instanceof Text && /\$\S[^$]*\$|\\[a-z]{3}/.test(node.data))
                  .map((node) => node.data)
                """
            )
        );
        Assert.Empty(
            await tab.Page.EvaluateExpressionAsync<string[]>(
                "document.fonts.ready.then((fonts) => [...fonts].filter((f) => f.status === 'error').map((f) => "
                    + "f.family))"
            )
        );
        Assert.Equal(PhoneWidth, await tab.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        var links = await tab.Page.EvaluateExpressionAsync<string[]>("[...document.links].map((link) => link.href)");
        Assert.DoesNotContain(links.Select(link => new Uri(link)), link => link.IsFile && !File.Exists(link.LocalPath));
        Assert.DoesNotContain(links.Select(link => new Uri(link)), LeadsToNoAnchor);
        Assert.Empty(tab.Problems);
    }

    private static bool LeadsToNoAnchor(Uri link) =>
        link is { IsFile: true, Fragment.Length: > 1 }
        && !File.ReadAllText(link.LocalPath)
            .Contains($"id=\"{Interactive.Html.Escape(Uri.UnescapeDataString(link.Fragment[1..]))}\"");
}
