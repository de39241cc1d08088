using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Tests.Browser;

/// <summary>What a published book does with a reader's work.</summary>
[Trait("Category", "Slow")]
public sealed class KeepingTests(PublishedTrial book, BrowserFixture browser)
    : IClassFixture<PublishedTrial>,
        IClassFixture<BrowserFixture>
{
    // Catches the file that the page would hand to the browser to save.
    private const string Download = """
        (action) => new Promise((resolve) => {
          HTMLAnchorElement.prototype.click = function () { resolve(fetch(this.href).then((file) => file.text())); };
          document.querySelector(`[data-action=${action}]`).click();
        })
        """;

    [SkippableFact]
    public async Task Edits_survive_a_crash_and_a_rebuilt_book_and_stay_out_of_another_book()
    {
        using var scratch = book.Copy();
        await scratch.MalariaAsync("build", "--no-images").Succeeds();
        var url = new Uri(scratch[$"book/{Trial.Page}"]).AbsoluteUri;

        // The runtime is missing, so the tab is killed with nothing but the typing to its name.
        Directory.Move(scratch["book/assets/runtime"], scratch["away"]);
        await using var crashed = await browser.OpenAsync(url);
        await crashed.RewriteAsync("model", Trial.WeakModel);
        await crashed.WaitForTextAsync(".notice", "could not be loaded");
        await crashed.Page.CloseAsync();
        Directory.Move(scratch["away"], scratch["book/assets/runtime"]);

        var tab = await crashed.OpenBesideAsync(url);
        await tab.WaitForTextAsync("#cell-model .cell-source", Trial.WeakModel);
        await tab.WaitForTextAsync(".status", "Saved · some cells need running");

        scratch.Replace(Trial.File, "A trial", "A second edition");
        scratch.Replace(Trial.File, "0.9", "0.8");
        await scratch.MalariaAsync("build", "--no-images").Succeeds();
        await tab.Page.ReloadAsync();
        await tab.WaitForTextAsync("#cell-model .cell-source", Trial.WeakModel);
        await tab.WaitForAsync("#cell-claim[data-state=stale]");
        Assert.Equal(["A second edition"], await tab.TextsAsync("h1"));

        var other = await tab.OpenBesideAsync(book.Url);
        await other.RunAsync("chart", """model["beta_v"]""", "0.9");
    }

    [SkippableFact]
    public async Task Two_tabs_keep_each_others_edits_and_a_clash_is_the_readers_to_settle()
    {
        // The first tab is not told when the reader comes back to it, so it edits without knowing of the change.
        await using var first = await browser.OpenAsync("about:blank");
        await first.Page.EvaluateExpressionOnNewDocumentAsync(
            "addEventListener('focus', (event) => event.target === window && event.stopImmediatePropagation(), true)"
        );
        await first.Page.GoToAsync(book.Url);
        await first.RunAsync("model", "var x = 1; x", "1");
        var second = await first.OpenBesideAsync(book.Url);
        await second.WaitForTextAsync("#cell-model .cell-source", "var x");

        await second.RunAsync("chart", "x + 20", "21");
        await first.Page.BringToFrontAsync();
        await first.RewriteAsync("chart", "x + 300");
        await first.WaitForTextAsync("#cell-chart .conflict", "x + 20");
        await first.ClickAsync("[data-action=take-theirs]");
        await first.RunAsync("claim", "x + 4000", "4001");

        var kept = Notebook.Parse(await first.Page.EvaluateFunctionAsync<string>(Download, "download"), "download");
        Assert.Equal(
            ["var x = 1; x", "x + 20", "x + 4000"],
            kept.CodeCells.Skip(1).Take(3).Select(cell => cell.Source)
        );
        Assert.Contains("4001", kept.CodeCells[3].Outputs.Single().ToJsonString());
    }

    [SkippableFact]
    public async Task An_opened_notebook_runs_nothing_until_asked_and_the_original_comes_back()
    {
        const string Script = "<script>window.ran = true</script><img src='data:,' onerror='window.ran = true'>";
        using var files = new Scratch();
        var notebook = Notebook.Read(files.WriteNotebook("theirs.ipynb", ("first", "40 + 2"), ("second", "1")));
        notebook.Cells[0].Source += Script;
        notebook.Cells[2].SetOutputs([Output.Display(new JsonObject { ["text/html"] = Script }, isResult: false)], 1);
        await using var tab = await browser.OpenAsync(book.Url);

        await tab.ChooseAsync("open", files.Write("cut.ipynb", notebook.ToJson()[..100]));
        await tab.WaitForTextAsync(".notice", "'cut.ipynb' is not a readable notebook");
        await tab.ChooseAsync("open", files.Write("theirs.ipynb", notebook.ToJson()));
        await tab.WaitForTextAsync(".notice", "Nothing in it runs until you ask");
        await tab.RewriteAsync("second", "2 + 3");
        await tab.WaitForTextAsync("#cell-second .cell-source", "2 + 3");
        Assert.Equal(["", ""], await tab.TextsAsync("#cell-first .cell-outputs, #cell-second .cell-outputs"));
        Assert.NotEmpty(await tab.TextsAsync("#cell-first[data-state=none]"));
        Assert.False(await tab.Page.EvaluateExpressionAsync<bool>("'ran' in window"));
        await tab.PressAsync("Control", "Enter");
        await tab.WaitForTextAsync("#cell-first .cell-outputs", "42");

        await tab.ClickAsync("[data-action=restore]");
        await tab.WaitForTextAsync("#cell-claim[data-state=fresh] .mo-badge", "supported");
        Assert.Contains("2 + 3", await tab.Page.EvaluateFunctionAsync<string>(Download, "earlier"));
    }

    [SkippableFact]
    public async Task A_browser_that_stores_nothing_still_runs_cells_and_the_page_says_so()
    {
        await using var tab = await browser.OpenAsync("about:blank");
        await tab.Page.EvaluateExpressionOnNewDocumentAsync(
            "IDBObjectStore.prototype.put = Storage.prototype.setItem = () => { throw new Error('quota'); };"
        );
        await tab.Page.GoToAsync(book.Url);
        await tab.RunAsync("chart", "6 * 7", "42");
        await tab.WaitForTextAsync(".notice:not([hidden])", "will not store your edits");
        await tab.WaitForTextAsync(".status", "Not stored");
    }

    [SkippableFact]
    public async Task A_reader_makes_rearranges_and_renames_a_notebook_of_their_own()
    {
        await using var tab = await browser.OpenAsync(book.Url);
        await tab.NameAsync("new-notebook", "Mine");
        Assert.Equal(["Mine"], await tab.TextsAsync("h1"));
        await tab.ClickAsync(".cell:last-child [data-action=add-code]");
        await tab.WaitForAsync(".cell-editor:focus-within");
        var added = await tab.Page.EvaluateExpressionAsync<string>(
            "document.activeElement.closest('.cell').id.slice(5)"
        );
        await tab.ClickAsync($"#cell-{added} [data-action=move-up]");
        await tab.WaitForAsync($"#cell-{added}:nth-last-child(2)");
        await tab.RunAsync(added, "6 * 7", "42");
        await tab.ClickAsync($"#cell-{added} [data-action=delete]");
        await tab.ClickAsync("[data-action=undelete]:not([hidden])");
        await tab.WaitForTextAsync($"#cell-{added}:nth-last-child(2) .cell-outputs", "42");

        await tab.NameAsync("rename", "Ours");

        Assert.Equal(["Ours"], await tab.TextsAsync("h1"));
        await tab.WaitForTextAsync($"#cell-{added}:nth-last-child(2)", "6 * 7");
        await tab.Page.GoToAsync(book.Url);
        await tab.WaitForTextAsync("#contents a[href*='?own=']", "Ours");
        Assert.Equal(["A trial"], await tab.TextsAsync("h1"));
        Assert.Empty(tab.Problems);
    }

    [Theory]
    [InlineData("a b c", "a B c", "n a b C", "n a B C")]
    [InlineData("a b c", "a B c", "a c", "a B c")]
    [InlineData("a b c", "x a c y", "a b n c", "x a n c y")]
    [InlineData("a b", "a b", "b", "b")]
    [InlineData("a b c", "a c x b", "n a B c", "n a c x B")]
    [InlineData("a b c", "A b c", "a c b", "A c b")]
    public void A_newer_notebook_takes_only_what_the_reader_changed(
        string basis,
        string edited,
        string newer,
        string merged
    )
    {
        // A letter is a cell, and its capital is that cell changed.
        static Notebook Of(string letters)
        {
            var notebook = Notebook.Parse("""{"cells": []}""", "letters");
            notebook.Cells = [.. letters.Split(' ').Select(text => Cell.Create(text.ToLowerInvariant(), "code", text))];
            return notebook;
        }
        var cells = NotebookMerge.Rebase(Of(basis), Of(edited), Of(newer)).Cells;
        Assert.Equal(merged, string.Join(' ', cells.Select(cell => cell.Source)));
    }
}
