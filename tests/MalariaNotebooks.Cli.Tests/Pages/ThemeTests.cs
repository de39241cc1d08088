using PuppeteerSharp;

namespace MalariaNotebooks.Cli.Tests.Pages;

[Collection(Showcase.Name), Trait("Category", "Slow")]
public sealed class ThemeTests(Showcase book, BrowserFixture browser)
{
    private const string White = "rgb(255, 255, 255)";
    private const string ChartPaper = "document.querySelector('#cell-chart .main-svg').style.backgroundColor";
    private const string PagePaper = "getComputedStyle(document.body).backgroundColor";

    [SkippableFact]
    public async Task The_theme_follows_the_system_until_the_reader_chooses_and_the_choice_is_remembered()
    {
        await using var host = await StaticHost.StartAsync(book.Scratch["book"]);
        await using var tab = await browser.OpenAsync(host.Url("index.html"));
        await SetSystemAsync(tab, "dark");
        await tab.WaitForAsync("[data-theme=dark] #theme-switch[aria-pressed=true]");

        await tab.ClickAsync("#theme-switch");
        await tab.Page.GoToAsync(host.Url("docs/guide.html"));

        Assert.Equal(White, await tab.Page.EvaluateExpressionAsync<string>(PagePaper));
    }

    [SkippableFact]
    public async Task Charts_go_dark_with_the_page_but_are_printed_and_saved_light()
    {
        await using var tab = await browser.OpenAsync(book.Url(Showcase.Page));
        await tab.ViewChartsAsync();
        await tab.ClickAsync("#theme-switch");
        await tab.WaitUntilAsync($"() => {ChartPaper} === {PagePaper} && {PagePaper} !== '{White}'");

        await tab.Page.EvaluateExpressionAsync($"addEventListener('beforeprint', () => window.printed = {ChartPaper})");
        await tab.Page.PdfDataAsync(new PdfOptions { PageRanges = "1" });
        Assert.Equal(White, await tab.Page.EvaluateExpressionAsync<string>("window.printed"));
        await tab.WaitUntilAsync($"() => {ChartPaper} === {PagePaper}");

        var saved = await tab.Page.EvaluateExpressionAsync<string>(
            """
            new Promise((resolve) => {
              HTMLAnchorElement.prototype.click = function () {
                fetch(this.href).then((file) => resolve(file.text()));
              };
              [...document.querySelectorAll('#cell-chart .mo-downloads button')]
                .find((button) => button.textContent === 'SVG').click();
            })
            """
        );
        Assert.Contains($"fill: {White}", saved);
        Assert.DoesNotContain(await tab.Page.EvaluateExpressionAsync<string>(PagePaper), saved);
        Assert.Empty(tab.Problems);
    }

    internal static Task SetSystemAsync(Tab tab, string scheme) =>
        tab.Page.EmulateMediaFeaturesAsync([new() { MediaFeature = MediaFeature.PrefersColorScheme, Value = scheme }]);
}
