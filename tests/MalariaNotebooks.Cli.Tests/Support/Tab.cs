using System.Collections.Concurrent;
using MalariaNotebooks.Cli.Figures;
using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace MalariaNotebooks.Cli.Tests.Support;

/// <summary>One Chromium for a class of tests, started when first needed. It can reach no host but 127.0.0.1.</summary>
public sealed class BrowserFixture : IAsyncLifetime
{
    private readonly Lazy<Task<IBrowser>> browser = new(() => Chromium.LaunchAsync(Outside.Chromium));

    internal async Task<Tab> OpenAsync(string url, int width = 1280, int height = 800)
    {
        var tab = new Tab(await (await (await browser.Value).CreateBrowserContextAsync()).NewPageAsync());
        await tab.Page.SetViewportAsync(new() { Width = width, Height = height });
        await tab.Page.GoToAsync(url);
        return tab;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (browser.IsValueCreated)
            await (await browser.Value).DisposeAsync();
    }
}

/// <summary>A page in a window of its own, and what a reader does there.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public Tab(IPage page)
    {
        Page = page;
        page.DefaultTimeout = page.DefaultNavigationTimeout = (int)Tool.Patience.TotalMilliseconds;
        page.PageError += (_, e) => Problems.Enqueue(e.Message);
        page.Dialog += (_, e) => e.Dialog.Accept();
        page.Console += (_, e) =>
        {
            if (e.Message.Type == ConsoleType.Error)
                Problems.Enqueue($"{e.Message.Text} {e.Message.Location?.URL}");
        };
        page.Request += (_, e) =>
        {
            Requests.Enqueue(e.Request.Url);
            if (
                e.Request.Url.StartsWith("http", StringComparison.Ordinal)
                && new Uri(e.Request.Url).Host != "127.0.0.1"
            )
            {
                Problems.Enqueue($"The page asked the network for {e.Request.Url}");
            }
        };
    }

    public IPage Page { get; }

    /// <summary>Console errors, uncaught exceptions and attempts to use the network.</summary>
    public ConcurrentQueue<string> Problems { get; } = [];

    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>Another tab that shares this one's storage, and closes with it.</summary>
    public async Task<Tab> OpenBesideAsync(string url)
    {
        var tab = new Tab(await Page.BrowserContext.NewPageAsync());
        await tab.Page.GoToAsync(url);
        return tab;
    }

    public Task WaitForAsync(string selector) => WaitUntilAsync("s => document.querySelector(s) !== null", selector);

    public Task WaitForTextAsync(string selector, string text) =>
        WaitUntilAsync(
            "(s, text) => [...document.querySelectorAll(s)].some(e => e.textContent.replaceAll('\\u00a0', "
                + "' ').includes(text))",
            selector,
            text
        );

    public async Task WaitUntilAsync(string condition, params object[] arguments)
    {
        try
        {
            await Page.WaitForFunctionAsync(condition, new WaitForFunctionOptions { PollingInterval = 50 }, arguments);
        }
        catch (WaitTaskTimeoutException)
        {
            var text = await Page.EvaluateExpressionAsync<string>("document.body.innerText.slice(0, 3000)");
            Assert.Fail(
                $"Never true: {condition} of {string.Join(", ", arguments)}\n{string.Join('\n', Problems)}\n{text}"
            );
        }
    }

    public Task<string[]> TextsAsync(string selector) =>
        Page.EvaluateFunctionAsync<string[]>(
            "s => [...document.querySelectorAll(s)].map(e => e.textContent)",
            selector
        );

    /// <summary>
    /// Scrolls to each chart in turn, as a reader would, and waits until Plotly has drawn it or given up.
    /// </summary>
    public async Task ViewChartsAsync()
    {
        await WaitUntilAsync(
            """
            () => {
              const next = document.querySelector('.mo-chart:not([data-drawn], .mo-problem)');
              next?.scrollIntoView();
              return !next;
            }
            """
        );
        Assert.Empty(await TextsAsync(".mo-chart:not(:has(.main-svg))"));
    }

    /// <summary>The last value of the first curve that Plotly has drawn under an element.</summary>
    public async Task<double> CurveEndAsync(string selector)
    {
        await WaitForAsync($"{selector} .mo-chart");
        await ViewChartsAsync();
        return await Page.EvaluateFunctionAsync<double>(
            "s => document.querySelector(s + ' .mo-chart').data[0].y.at(-1)",
            selector
        );
    }

    public async Task ClickAsync(string selector, int count = 1)
    {
        var place = await FindAsync(selector, "");
        await Page.Mouse.ClickAsync(place[0], place[1], new ClickOptions { Count = count });
    }

    /// <summary>Rests the pointer on a word in the editor that has the focus.</summary>
    public async Task HoverAsync(string word)
    {
        var place = await FindAsync(".cell-editor:focus-within .view-line span span", word);
        await Page.Mouse.MoveAsync(place[0], place[1]);
    }

    /// <summary>Opens a code cell's editor and replaces all its text.</summary>
    public async Task RewriteAsync(string cell, string code)
    {
        await WaitForAsync($"#cell-{cell} .cell-tools");
        await ClickAsync($"#cell-{cell} > .cell-editor, #cell-{cell}:not(:has(.cell-editor)) > .cell-source pre");
        await WaitForAsync($"#cell-{cell} .cell-editor:focus-within");
        await ReplaceTextAsync(code);
    }

    /// <summary>Rewrites a cell, runs it, and waits for some text among its outputs.</summary>
    public async Task RunAsync(string cell, string code, string expected)
    {
        await RewriteAsync(cell, code);
        await Page.EvaluateFunctionAsync(
            "s => document.querySelector(s).replaceChildren()",
            $"#cell-{cell} .cell-outputs"
        );
        await PressAsync("Control", "Enter");
        var outputs = $"#cell-{cell} .cell-outputs";
        await WaitForAsync($"{outputs} .output, .cell:has(~ #cell-{cell}) .cell-error");
        Assert.Empty(await TextsAsync($".cell:has(~ #cell-{cell}) .cell-error"));
        await WaitForTextAsync(outputs, expected);
    }

    /// <summary>Gives a file to one of the buttons of the Files panel.</summary>
    public async Task ChooseAsync(string action, string file) =>
        await (await Page.QuerySelectorAsync($".files input.{action}")).UploadFileAsync(file);

    /// <summary>Presses a button that asks for a name, gives one, and waits for that notebook's page.</summary>
    public async Task NameAsync(string action, string name)
    {
        if (await TextsAsync($".files[hidden] [data-action={action}]") is not [])
        {
            await ClickAsync("[data-action=files]");
            await WaitForAsync(".files:not([hidden])");
        }
        await ClickAsync($"[data-action={action}]");
        await WaitForAsync("dialog.naming input:focus");
        await Page.Keyboard.SendCharacterAsync(name);
        await Task.WhenAll(Page.WaitForNavigationAsync(), Page.Keyboard.PressAsync("Enter"));
        await WaitForAsync("#notebook:not([hidden]) .cell-tools");
    }

    public async Task ReplaceTextAsync(string text)
    {
        await WaitForAsync(".cell-editor:focus-within");
        await PressAsync(OperatingSystem.IsMacOS() ? "Meta" : "Control", "a");
        await Page.Keyboard.SendCharacterAsync(text);
    }

    public async Task PressAsync(string modifier, string key)
    {
        await Page.Keyboard.DownAsync(modifier);
        await Page.Keyboard.PressAsync(key);
        await Page.Keyboard.UpAsync(modifier);
    }

    /// <summary>
    /// Clicks the first slider under an element at a fraction of its length, and gives the value then on show.
    /// </summary>
    public async Task<double> SlideAsync(string selector, double fraction)
    {
        await WaitForAsync($"{selector} input[type=range]");
        var place = await Page.EvaluateFunctionAsync<decimal[]>(
            """
            (s, fraction) => {
              const input = document.querySelector(s + ' input[type=range]');
              delete input.closest('.mo-sliders').dataset.shown;
              input.scrollIntoView({ block: 'center' });
              const box = input.getBoundingClientRect();
              return [box.x + fraction * box.width, box.y + box.height / 2];
            }
            """,
            selector,
            fraction
        );
        await Page.Mouse.ClickAsync(place[0], place[1]);
        await WaitForAsync($"{selector} .mo-sliders[data-shown]");
        return await Page.EvaluateFunctionAsync<double>(
            "s => parseFloat(document.querySelector(s + ' .mo-sliders').dataset.shown)",
            selector
        );
    }

    public async ValueTask DisposeAsync() => await Page.BrowserContext.CloseAsync();

    /// <summary>
    /// Waits for an element, brings it to the middle of the window, clear of the toolbar, and says where it is. This is
    /// one script, because the page may replace an element between two.
    /// </summary>
    private async Task<decimal[]> FindAsync(string selector, string text)
    {
        await WaitUntilAsync(
            """
            (s, text) => {
              const element = [...document.querySelectorAll(s)].find(e => e.textContent.includes(text));
              element?.scrollIntoView({ block: 'center' });
              const box = element?.getClientRects()[0];
              return window.pointerTarget = box && [
                (Math.max(box.left, 0) + Math.min(box.right, innerWidth)) / 2,
                (Math.max(box.top, 0) + Math.min(box.bottom, innerHeight)) / 2,
              ];
            }
            """,
            selector,
            text
        );
        return await Page.EvaluateExpressionAsync<decimal[]>("window.pointerTarget");
    }
}
