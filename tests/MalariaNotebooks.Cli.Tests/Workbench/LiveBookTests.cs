using System.Net;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Workbench;

namespace MalariaNotebooks.Cli.Tests.Workbench;

/// <summary>What the server does with a reader's files. No kernel is started.</summary>
public sealed class LiveBookTests : IDisposable
{
    private const string Blank = """{"cells": []}""";

    private readonly Scratch scratch = Trial.Workspace();
    private readonly StringWriter log = new();
    private readonly LiveBook book;

    public LiveBookTests() => book = new(scratch.Workspace, Edition.Participant, Tool.Patience, log);

    public void Dispose()
    {
        book.Dispose();
        log.Dispose();
        scratch.Dispose();
    }

    [Theory]
    [InlineData("first", "\n", "", "mine")]
    [InlineData("second", "\n", "", "theirs")]
    [InlineData("second", "\r\n", "||||||| base\r\n\"old\"\r\n", "theirs")]
    public async Task A_merge_conflict_is_named_and_settled(string side, string end, string ancestor, string kept)
    {
        var conflict = $"{end}<<<<<<< HEAD{end}\"mine\"{end}{ancestor}======={end}\"theirs\"{end}>>>>>>> main{end}";
        scratch.Replace(Trial.File, "\"model.FlowDiagram()\"", conflict);
        var damaged = scratch.Read(Trial.File);
        var notebook = await OpenAsync();
        var line = damaged.Split('\n').TakeWhile(text => !text.StartsWith('<')).Count() + 1;
        Assert.Contains($"merge conflict at line {line}", View(notebook).Problem);
        Assert.Contains(side, View(notebook).Remedies);

        await new PageRequest(Text: side).PerformAsync("mend", notebook);

        Assert.Equal((null, kept), (View(notebook).Problem, View(notebook).Cells[^1].Source));
        Assert.Equal(damaged, File.ReadAllText(Assert.Single(Directory.GetFiles(scratch[".malaria/replaced/trial"]))));
    }

    [Theory]
    [InlineData(new byte[0], "mend", "// edited")]
    [InlineData(new byte[] { (byte)'{', 0xE9 }, "restore", Trial.Model)]
    [InlineData(null, "mend", "// edited")]
    [InlineData(null, "restore", Trial.Model)]
    public async Task A_file_that_is_emptied_garbled_or_deleted_has_a_way_back(byte[]? left, string action, string code)
    {
        var notebook = await OpenAsync();
        await new PageRequest("model", "// edited", Trial.Model).PerformAsync("edit", notebook);
        File.Delete(scratch[Trial.File]);
        if (left is not null)
            await File.WriteAllBytesAsync(scratch[Trial.File], left);
        notebook.State.ReloadIfChanged();
        Assert.Equal(["shown", "restore"], View(notebook).Remedies);

        await new PageRequest(Text: "shown").PerformAsync(action, notebook);

        Assert.Null(View(notebook).Problem);
        Assert.Equal(code, Notebook.Read(scratch[Trial.File]).CodeCells[1].Source);
    }

    [Fact]
    public async Task A_page_that_cannot_be_made_says_why_and_leads_back()
    {
        await using var server = await WorkbenchServer.StartAsync(book, 0, publicUrl: null);
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false });
        http.DefaultRequestHeaders.Accept.ParseAdd("text/html");
        scratch.Write("notebooks/contents.json", "<<<<<<< HEAD");

        using var response = await http.GetAsync($"http://127.0.0.1:{server!.Port}/{Trial.Page}{server.Query}");

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Matches("(?s)<h1>.*contents.json.*line 1.*<a href", await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task A_failure_that_no_request_waits_for_reaches_the_page_and_the_terminal()
    {
        var notebook = await OpenAsync();
        await book.WatchAsync(notebook, () => Task.Run(() => throw new InvalidOperationException("no more processes")));
        Assert.Contains("no more processes", View(notebook).Problem);
        Assert.Contains("InvalidOperationException: no more processes", log.ToString());
    }

    [Fact]
    public async Task A_renamed_notebook_keeps_its_original_and_takes_no_others_name()
    {
        var notebook = await OpenAsync();
        notebook.Editor.Edit("model", Trial.Model, "// edited");
        book.Files.Create("Taken", Blank, beside: notebook.State.Lesson.Entry);
        Assert.Contains("already", Assert.Throws<InputException>(() => book.Rename(notebook, "taken")).Message);

        Assert.Equal("trial/v1.2 é.ipynb", book.Rename(notebook, " v1.2 é.IPYNB "));

        Assert.Null(await book.OpenAsync(Trial.Path));
        (await book.OpenAsync("trial/v1.2 é.ipynb"))!.Editor.Restore();
        Assert.Equal(Trial.Model, Notebook.Read(scratch["notebooks/trial/v1.2 é.ipynb"]).CodeCells[1].Source);
    }

    [Theory]
    [InlineData("")]
    [InlineData(".hidden")]
    [InlineData("aux")]
    [InlineData("what if?")]
    [InlineData("../outside")]
    [InlineData(@"2024\cases")]
    public void A_name_that_is_not_a_plain_file_name_is_refused(string name)
    {
        var before = Folders.Files(scratch.Root).ToList();
        Assert.Throws<InputException>(() => book.Files.Create(name, Blank, beside: null));
        Assert.Throws<InputException>(() => book.Files.SetData(name, [1]));
        Assert.Equal(before, Folders.Files(scratch.Root));
    }

    [Fact]
    public void A_data_file_that_is_replaced_or_removed_is_kept()
    {
        Assert.Null(book.Files.SetData("cases.csv", [.. "first"u8]));
        Assert.Equal("first", scratch.Read(book.Files.SetData("cases.csv", [.. "second"u8])!));
        Assert.Contains("cases.csv", book.Files.Data);
        Assert.Equal("second", scratch.Read(book.Files.SetData("cases.csv", content: null)!));
        Assert.DoesNotContain("cases.csv", book.Files.Data);
    }

    private static NotebookView View(LiveNotebook notebook) => notebook.State.View(since: 0);

    private async Task<LiveNotebook> OpenAsync() => (await book.OpenAsync(Trial.Path))!;
}
