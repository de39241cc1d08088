using System.Net;
using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Tests.Workbench;

/// <summary>A reader at the workbench, in a real browser with no network.</summary>
[Trait("Category", "Slow")]
public sealed class LivePageTests(BrowserFixture browser) : IClassFixture<BrowserFixture>, IAsyncLifetime, IDisposable
{
    private readonly Scratch scratch = Trial.Workspace();
    private Server server = null!;

    private IEnumerable<string> Saved => Notebook.Read(scratch[Trial.File]).Cells.Select(cell => cell.Source);

    public async Task InitializeAsync() => server = await Server.StartAsync(scratch);

    public Task DisposeAsync() => Task.Run(server.Dispose);

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public async Task Editing_a_parameter_changes_the_chart_and_the_verdict_and_survives_a_reload()
    {
        await using var tab = await OpenAsync();
        await RunAllAsync(tab);
        Assert.Equal(1, await tab.CurveEndAsync("#cell-chart") / Trial.Carriers(0.9, 730), 1e-3);
        await tab.WaitForTextAsync("#cell-claim .mo-badge", "supported");

        await tab.RewriteAsync("model", Trial.WeakModel);
        await tab.WaitForAsync("#cell-claim[data-state=stale]");
        await tab.ClickAsync("#cell-claim [data-action=run]");
        await tab.WaitForTextAsync("#cell-claim .mo-badge", "refuted");
        Assert.Equal(1, await tab.CurveEndAsync("#cell-chart") / Trial.Carriers(0.3, 730), 1e-3);
        await tab.WaitForAsync("#cell-diagram[data-state=stale]");

        await tab.Page.ReloadAsync();
        await tab.WaitForTextAsync("#cell-model .cell-source", Trial.WeakModel);
        await tab.WaitForTextAsync("#cell-claim[data-state=fresh] .mo-badge", "refuted");
        Assert.Contains(Trial.WeakModel, Saved);

        await tab.ClickAsync("[data-action=restore]");
        await tab.WaitForTextAsync("#cell-model .cell-source", Trial.Model);
        Assert.Contains(Trial.Model, Saved);
        Assert.Empty(tab.Problems);
    }

    [SkippableFact]
    public async Task A_slider_redraws_its_chart_and_thresholds_from_the_kernel()
    {
        await using var tab = await OpenAsync();
        await RunAllAsync(tab);
        var thresholds = await tab.TextsAsync("#cell-explore td");

        var shown = await tab.SlideAsync("#cell-explore", 0.83);

        var grid = await tab.Page.EvaluateExpressionAsync<double[][]>(
            "JSON.parse(document.querySelector('.mo-sliders').dataset.grid)"
        );
        Assert.DoesNotContain(shown, grid.Select(stop => stop[0]));
        Assert.Equal(1, await tab.CurveEndAsync("#cell-explore") / Trial.Carriers(shown, 365), 1e-3);
        Assert.NotEqual(thresholds, await tab.TextsAsync("#cell-explore td"));

        // Out of date, it first runs the edit above, and its successor stays where it was put.
        await tab.RewriteAsync("model", Trial.WeakModel);
        await tab.WaitForAsync("#cell-explore[data-state=stale]");
        await tab.SlideAsync("#cell-explore", 0.37);
        await tab.WaitForAsync("#cell-explore[data-state=fresh] .mo-sliders[data-shown]");
        var kept = await tab.Page.EvaluateExpressionAsync<double>(
            "document.querySelector('.mo-slider input').valueAsNumber"
        );
        Assert.Equal(0.45 + 0.37 * (1 - 0.45), kept, tolerance: 0.01);
        Assert.Equal(1, await tab.CurveEndAsync("#cell-explore") / Trial.Carriers(kept, 365), 1e-2);
        await tab.WaitForTextAsync("#cell-claim .mo-badge", "refuted");
        Assert.Empty(tab.Problems);
    }

    [SkippableFact]
    public async Task The_reader_recovers_from_an_endless_loop_with_the_edit_kept()
    {
        const string Endless = """File.Create("spinning").Close(); while (true) { }""";
        await using var tab = await OpenAsync();
        await tab.RewriteAsync("chart", Endless);
        await tab.PressAsync("Shift", "Enter");
        await Tool.UntilAsync(() => File.Exists(scratch["notebooks/trial/spinning"]));

        await tab.ClickAsync("[data-action=interrupt]");
        await tab.WaitForTextAsync("#cell-chart .cell-error", "You interrupted this cell");
        Assert.Contains(Endless, Saved);

        await tab.RewriteAsync("chart", """$"back at {model["beta_v"]}" """);
        await tab.PressAsync("Shift", "Enter");
        await tab.WaitForTextAsync("#cell-chart .cell-outputs", "back at 0.9");
        Assert.Empty(tab.Problems);
    }

    [SkippableFact]
    public async Task The_editor_completes_explains_and_marks_errors()
    {
        await using var tab = await OpenAsync();
        await RunAllAsync(tab);
        await tab.RewriteAsync("chart", "model");
        await tab.Page.Keyboard.TypeAsync(".Starti");
        await tab.WaitForTextAsync(".suggest-widget.visible", "StartingAt");
        await tab.WaitForAsync("#cell-chart .squiggly-error");

        await tab.ReplaceTextAsync("Symbiont ");
        await tab.HoverAsync("Symbiont");
        await tab.WaitForTextAsync(".monaco-hover", "Mfangnia");
        Assert.Empty(tab.Problems);
    }

    [SkippableFact]
    public async Task Cells_are_added_deleted_put_back_and_moved_and_prose_is_edited()
    {
        await using var tab = await OpenAsync();
        await tab.ClickAsync("#cell-title [data-action=edit]");
        await tab.ReplaceTextAsync("# My own $R_p$");
        await tab.PressAsync("Shift", "Enter");
        await tab.WaitForAsync("#cell-title:not(:has(.cell-editor)) h1 .math svg");

        await tab.ClickAsync("#cell-model [data-action=add-code]");
        await tab.ReplaceTextAsync("6 * 7");
        await tab.PressAsync("Control", "Enter");
        await tab.WaitForTextAsync("#cell-model + .cell .cell-outputs", "42");

        await tab.ClickAsync("#cell-diagram [data-action=delete]");
        await tab.WaitForAsync("#cell-explore:last-child");
        Assert.Equal(["# My own $R_p$", "#!import ../setup.csx", Trial.Model, "6 * 7"], Saved.Take(4));
        Assert.DoesNotContain("model.FlowDiagram()", Saved);

        await tab.Page.ReloadAsync();
        await tab.ClickAsync("[data-action=undelete]:not([hidden])");
        await tab.WaitForAsync("#cell-diagram:last-child:focus-within");
        await tab.Page.FocusAsync("#cell-chart [data-action=move-down]");
        await tab.Page.Keyboard.PressAsync("Enter");
        await tab.WaitForAsync("#cell-claim + #cell-chart [data-action=move-down]:focus");
        Assert.Equal(
            ["claim", "chart", "explore", "diagram"],
            Notebook.Read(scratch[Trial.File]).Cells.TakeLast(4).Select(cell => cell.Id)
        );
        Assert.Empty(tab.Problems);
    }

    [SkippableFact]
    public async Task A_change_made_by_another_program_is_shown_and_a_clash_is_the_readers_to_settle()
    {
        await using var tab = await OpenAsync();
        scratch.Replace(Trial.File, "A trial", "Changed outside");
        await tab.WaitForTextAsync("h1", "Changed outside");

        // Saves are held back, so that the other program gets in between the typing and its save.
        await tab.Page.EvaluateExpressionAsync(
            """
            const send = fetch, held = new Promise((resolve) => window.release = resolve);
            window.fetch = (...request) => held.then(() => send(...request));
            """
        );
        await tab.RewriteAsync("diagram", "// mine");
        scratch.Replace(Trial.File, "model.FlowDiagram()", "theirs");
        await tab.Page.EvaluateExpressionAsync("release()");
        await tab.WaitForTextAsync("#cell-diagram .conflict", "theirs");
        Assert.Contains("theirs", Saved);

        await tab.ClickAsync("[data-action=keep-mine]");
        await Tool.UntilAsync(() => Saved.Contains("// mine"));
    }

    [SkippableFact]
    public async Task Opening_a_strangers_notebook_runs_neither_its_code_nor_its_scripts()
    {
        const string Script = "<script>window.ran = true</script><img src='data:,' onerror='window.ran = true'>";
        var notebook = Notebook.Read(
            scratch.WriteNotebook(Trial.File, ("first", """File.Create("ran").Close();"""), ("second", "1"))
        );
        notebook.Cells[0].Source += Script;
        notebook.Cells[2].SetOutputs([Output.Display(new JsonObject { ["text/html"] = Script }, isResult: false)], 1);
        scratch.Write(Trial.File, notebook.ToJson());

        await using var tab = await OpenAsync();
        await tab.WaitForTextAsync(".toolbar .status", "Run it if you trust its author");
        await tab.RewriteAsync("second", "2");
        await server.AskAsync("prepare", Trial.Path, new { cell = "second" });
        await server.AskAsync("extend-report", Trial.Path);
        Assert.False(File.Exists(scratch["notebooks/trial/ran"]));
        Assert.False(await tab.Page.EvaluateExpressionAsync<bool>("'ran' in window"));

        await RunAllAsync(tab);
        Assert.True(File.Exists(scratch["notebooks/trial/ran"]));
    }

    [SkippableFact]
    public async Task A_shipped_notebook_fills_in_by_itself()
    {
        var shipped = Contents.Read(Workspace.Template).Entries[0];
        Folders.CopyFile(shipped.File, scratch[$"notebooks/{shipped.Path}"]);
        await using var tab = await browser.OpenAsync(server.Url(shipped.Page));
        await tab.WaitForTextAsync(".toolbar .status", "click any code to edit it");
        Assert.NotEmpty(await tab.TextsAsync(".cell-outputs .mo"));
        Assert.Empty(tab.Problems);
    }

    [SkippableFact]
    public async Task The_report_computes_the_shipped_notebooks_that_it_lacks()
    {
        var shipped = Contents.Read(Workspace.Template, "symbiont/02").Entries[0];
        File.Delete(scratch[Trial.File]);
        Folders.CopyFile(shipped.File, scratch[$"notebooks/{shipped.Path}"]);
        await using var tab = await browser.OpenAsync(server.Url("report.html"));
        await tab.WaitForAsync("main:not(:has(.pending)) .claims a");
        Assert.Empty(tab.Problems);
    }

    [SkippableFact]
    public async Task A_browser_without_the_token_or_on_another_site_is_refused()
    {
        await using var tab = await browser.OpenAsync($"{server.Origin}/{Trial.Page}");
        await tab.WaitForTextAsync("body", "Refused");

        // A page from a second server has another origin. Even with the token, its request must change nothing.
        using var other = await Server.StartAsync(scratch);
        await tab.Page.SetBypassCSPAsync(true);
        await tab.Page.GoToAsync(other.Url("index.html"));
        var before = scratch.Read(Trial.File);
        var url = server.ApiUrl("add", Trial.Path);
        await tab.Page.EvaluateFunctionAsync("url => fetch(url, { method: 'POST', body: '{}' }).catch(() => {})", url);
        Assert.Equal(before, scratch.Read(Trial.File));

        Assert.Equal(HttpStatusCode.OK, (await tab.Page.GoToAsync(server.Url("index.html"))).Status);
        await tab.Page.EvaluateFunctionAsync("url => fetch(url, { method: 'POST', body: '{}' })", url);
        Assert.NotEqual(before, scratch.Read(Trial.File));
    }

    [SkippableFact]
    public async Task Typing_outlives_a_killed_server_at_a_new_port_and_at_the_same_one()
    {
        await using var tab = await OpenAsync();
        await tab.RewriteAsync("model", "// saved");
        await Tool.UntilAsync(() => Saved.Contains("// saved"));

        server.Dispose();
        await tab.ReplaceTextAsync("// Yaoundé; R₀ = 2");
        server = await Server.StartAsync(scratch);
        await tab.Page.GoToAsync(server.Url("index.html"));
        await tab.Page.GoToAsync(server.Url(Trial.Page));
        await Tool.UntilAsync(() => Saved.Contains("// Yaoundé; R₀ = 2"));

        // Too long for cookies, and this time the old page is still open when the server comes back.
        var lengthy = string.Concat(Enumerable.Repeat("// A long cell, pasted in.\n", 700));
        server.Dispose();
        await tab.Page.EvaluateFunctionAsync(
            "text => monaco.editor.getModels().forEach(m => m.applyEdits([{ range: m.getFullModelRange(), text }]))",
            lengthy
        );
        server = await Server.StartAsync(Tool.In(scratch.Root, "serve"), new Uri(server.Origin).Port);
        scratch.Replace(Trial.File, "A trial", "Changed meanwhile");
        await tab.OpenBesideAsync(server.Url("index.html"));
        await tab.Page.BringToFrontAsync();
        await Tool.UntilAsync(() => Saved.Contains(lengthy));
        await tab.WaitForTextAsync("h1", "Changed meanwhile");
    }

    [SkippableFact]
    public async Task A_damaged_and_then_read_only_notebook_leads_to_a_copy_that_is_renamed_and_given_data()
    {
        scratch.Replace(Trial.File, "\"nbformat\": 4,", "\n<<<<<<< HEAD\n\"nbformat\": 4,\n=======\n>>>>>>> theirs\n");
        await using var tab = await browser.OpenAsync(server.Url(Trial.Page));
        await tab.ClickAsync("[data-action=remedy-first]");
        await tab.WaitForTextAsync("h1", "A trial");

        new FileInfo(scratch[Trial.File]).IsReadOnly = true;
        await tab.RewriteAsync("model", Trial.WeakModel);
        await tab.NameAsync("remedy-copy", "A trial");
        await tab.WaitForTextAsync("#cell-model .cell-source", Trial.WeakModel);
        Assert.Contains(Trial.Model, Saved);

        await tab.NameAsync("rename", "Mes cas #2");
        Assert.Equal("Mes cas #2", Notebook.Read(scratch["notebooks/trial/Mes cas #2.ipynb"]).Title);

        await tab.NameAsync("new-notebook", "From nothing");
        await tab.ChooseAsync("add-data", scratch.Write("elsewhere/cas.csv", "cases\n12\n"));
        await tab.WaitForTextAsync(".files code", "\"../../data/cas.csv\"");
        await tab.ClickAsync("[data-action=run-all]");
        await tab.WaitForAsync(".cell[data-state=fresh] .mo-chart");
        Assert.Equal("cases\n12\n", scratch.Read("data/cas.csv"));
    }

    private async Task<Tab> OpenAsync()
    {
        var tab = await browser.OpenAsync(server.Url(Trial.Page));
        await tab.WaitForAsync(".cell-tools");
        return tab;
    }

    private static async Task RunAllAsync(Tab tab)
    {
        await tab.ClickAsync("[data-action=run-all]");
        await tab.WaitForTextAsync(".toolbar .status", "click any code to edit it");
    }
}
