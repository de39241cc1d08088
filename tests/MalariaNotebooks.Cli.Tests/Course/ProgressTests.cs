using System.Text;
using System.Text.Json.Nodes;

namespace MalariaNotebooks.Cli.Tests.Course;

/// <summary>From a participant's answers to the instructor's table, in a browser.</summary>
[Trait("Category", "Slow")]
public sealed class ProgressTests(BrowserFixture browser) : IClassFixture<BrowserFixture>, IDisposable
{
    private const string Lesson = "workshop/01-thresholds";
    private const string Name = "=1+1 <b>Zoé</b>";

    private readonly Scratch scratch = Scratch.EmptyWorkspace();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task From_disk_marks_outlast_a_reload_and_reach_the_instructors_table()
    {
        CopyLesson(Scratch.Repository.Root);
        await scratch.MalariaAsync("build", "--no-images").Succeeds();
        await using var tab = await browser.OpenAsync(Url($"{Lesson}.html"));

        await tab.RunAsync("predict", "string better = biting;\nCheck_1_1(better)", "biting");
        await RunAsync(tab, "derive", "string R = \"m*a*a*b*c/r/g\";\nCheck_1_2(R)", "That is right");
        await tab.WaitForTextAsync(".mo-announcer", "That is right");
        await RunAsync(tab, "critical", "double? critical = 5/27;\nCheck_1_3(critical)", "Your answer: 0");
        await tab.Page.ReloadAsync();
        await tab.WaitForTextAsync("#cell-critical", "5/27");
        await tab.Page.GoToAsync(Url("progress.html"));
        Assert.Equal(["! stopped with an error", "✓ passed", "✗ not quite"], await tab.TextsAsync(".marks .mo-badge"));
        Assert.Single(await tab.TextsAsync("#storage-note[hidden]"));

        await tab.Page.TypeAsync("#participant", Name);
        var handIn = await DownloadAsync(tab, "#hand-in");
        var other = JsonNode.Parse(handIn)!;
        other["name"] = "B";
        other["answers"]![2]!["state"] = "passed";
        File.WriteAllText(scratch.Write("class/b.json", ""), other.ToJsonString(), Encoding.Unicode);
        scratch.Write("class/a.json", handIn);
        scratch.Write("class/a (1).json", handIn);
        scratch.Write("class/cut.json", handIn[..200]);
        scratch.Write("class/other.json", handIn.Replace("workshop/", "another/", StringComparison.Ordinal));
        scratch.Write("class/notes.txt", "Room 4");
        scratch.Write("class/lesson.ipynb", scratch.Read($"notebooks/{Lesson}.ipynb"));
        await tab.Page.GoToAsync(Url("class.html"));
        await (await tab.Page.QuerySelectorAsync("#class-folder")).UploadFileAsync(scratch["class"]);

        await tab.WaitForTextAsync("#class-total", "2 hand-ins read. 5 files left out.");
        Assert.Equal(
            ["a (1).json", "cut.json", "lesson.ipynb", "notes.txt", "other.json"],
            (await tab.TextsAsync("#file-notes code")).Order()
        );
        Assert.Equal([Name, "B"], await tab.TextsAsync(".participant"));
        Assert.Equal(["0", "2", "0", "2", "0", "0", "1", "1", "0"], await tab.TextsAsync(".count"));
        Assert.Contains($"\r\n\"'{Name}\",\"a.json\",", await DownloadAsync(tab, "#class-csv"));
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public async Task Under_serve_the_first_releases_answers_are_marked_and_a_notebook_adds_its_own()
    {
        CopyLesson(Path.Combine(Scratch.Repository.Root, "tests/MalariaNotebooks.Cli.Tests/Compatibility/version-1"));
        using var server = await Server.StartAsync(scratch);
        await using var tab = await browser.OpenAsync(server.Url("progress.html"));
        Assert.Equal(
            ["… typed, not marked", "… typed, not marked", "○ not yet"],
            await tab.TextsAsync(".marks .mo-badge")
        );

        await server.AskAsync("run-all", $"{Lesson}.ipynb");
        await tab.Page.ReloadAsync();
        Assert.Equal(["✗ not quite", "✓ passed", "○ not yet"], await tab.TextsAsync(".marks .mo-badge"));

        await scratch.MalariaAsync("run", $"notebooks/{Lesson}.ipynb", "--out", "solved.ipynb").Succeeds();
        await (await tab.Page.QuerySelectorAsync("#elsewhere")).UploadFileAsync(scratch["solved.ipynb"]);
        await tab.WaitForTextAsync("#progress-total", "2 of 3");
        Assert.Equal(["✗ not quite", "✓ passed", "✓ passed"], await tab.TextsAsync(".marks .mo-badge"));
        Assert.Empty(tab.Problems);
    }

    /// <summary>Unlike the tab's own, it allows for an error in a cell above.</summary>
    private static async Task RunAsync(Tab tab, string cell, string code, string expected)
    {
        await tab.RewriteAsync(cell, code);
        await tab.PressAsync("Control", "Enter");
        await tab.WaitForTextAsync($"#cell-{cell}[data-state=fresh] .cell-outputs", expected);
    }

    /// <summary>The text of the file that a button saves.</summary>
    private static Task<string> DownloadAsync(Tab tab, string button) =>
        tab.Page.EvaluateFunctionAsync<string>(
            """
            button => new Promise(resolve => {
              HTMLAnchorElement.prototype.click = function () { resolve(fetch(this.href).then(file => file.text())); };
              document.querySelector(button).click();
            })
            """,
            button
        );

    private string Url(string page) => new Uri(scratch[$"book/{page}"]).AbsoluteUri;

    private void CopyLesson(string workspace)
    {
        foreach (var file in (string[])[$"notebooks/{Lesson}.ipynb", "notebooks/workshop/01-checks.csx"])
            Folders.CopyFile(Path.Combine(workspace, file), scratch[file]);
    }
}
