namespace MalariaNotebooks.Cli.Tests.WholeBook;

/// <summary>What must hold of every page of the book as it is read, before anything runs.</summary>
internal static class PageChecks
{
    public const int PhoneWidth = 390;

    /// <summary>Charts are drawn, maths is typeset, it fits a phone, and links lead somewhere.</summary>
    public static async Task AssertReadableAsync(Tab tab)
    {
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
        if (BuiltBook.IsWhole)
            await AssertLinksLeadSomewhereAsync(tab);
        Assert.Empty(tab.Problems);
    }

    private static async Task AssertLinksLeadSomewhereAsync(Tab tab)
    {
        var links = await tab.Page.EvaluateExpressionAsync<string[]>("[...document.links].map((link) => link.href)");
        Assert.DoesNotContain(links.Select(link => new Uri(link)), link => link.IsFile && !File.Exists(link.LocalPath));
        Assert.DoesNotContain(links.Select(link => new Uri(link)), LeadsToNoAnchor);
    }

    // A lesson's link to the progress page carries its marks in place of an anchor.
    private static bool LeadsToNoAnchor(Uri link) =>
        link is { IsFile: true, Fragment.Length: > 1 }
        && !link.AbsoluteUri.Contains("/progress.html#marks=", StringComparison.Ordinal)
        && !File.ReadAllText(link.LocalPath)
            .Contains($"id=\"{Interactive.Html.Escape(Uri.UnescapeDataString(link.Fragment[1..]))}\"");
}
