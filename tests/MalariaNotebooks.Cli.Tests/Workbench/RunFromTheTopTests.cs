using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workbench;

namespace MalariaNotebooks.Cli.Tests.Workbench;

/// <summary>Whatever a reader has run before, each result is the one that a run from the top gives.</summary>
[Trait("Category", "Slow")]
public sealed class RunFromTheTopTests : IDisposable
{
    // Counts the runs from the top, in a file, where no kernel can undo it.
    private const string Counted = """File.AppendAllText("../../runs", "x");""";

    private readonly Scratch scratch = Scratch.EmptyWorkspace();
    private readonly LiveBook book;

    public RunFromTheTopTests() => book = new(scratch.Workspace, Edition.Participant, Tool.Patience, TextWriter.Null);

    private int RunsFromTop => scratch.Read("runs").Length;

    public void Dispose()
    {
        book.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public async Task A_cell_that_runs_again_does_not_compound()
    {
        var notebook = await OpenAsync(
            (
                "start",
                Counted
                    + """
                    var model = Symbiont.Model.With("eta", 0.5);
                    var sizes = new List<int> { 1 };
                    var grid = new double[2, 2];
                    var random = new Random(7);
                    var builder = new ModelBuilder("m");
                    var frame = Table.Values(("a", 1.0));
                    var squares = new[] { 1, 2 }.Select(n => n * n);
                    var byName = new Dictionary<string, int> { ["a"] = 1 };
                    private int hidden = 1;
                    class Tally { public static int Count; }
                    Func<int> Counter() { var n = 0; return () => ++n; }
                    var next = Counter();
                    """
            ),
            ("change", "0")
        );
        (string Code, string Shown, bool RunsAbove)[] cases =
        [
            ("""model = model.With("eta", model["eta"] / 2); model["eta"]""", "0.25", false),
            ("""model.Simulate(days: 5).Days + squares.Sum() + byName.Keys.Count""", "11", false),
            ("hidden *= 3; ++Tally.Count + hidden", "4", false),
            ("sizes.Add(2); sizes.Count", "2", true),
            ("grid[1, 1] += 5", "5", true),
            ("random.Next() == new Random(7).Next() ? 1 : 0", "1", true),
            ("next()", "1", true),
            ("""builder.Parameter("k", 1); 6""", "6", true),
            ("frame.Columns.RemoveAt(0); frame.Columns.Count", "1", true),
        ];
        var basis = "0";
        foreach (var (code, shown, runsAbove) in cases)
        {
            await AskAsync(notebook, "edit", new("change", code, basis));
            basis = code;
            await notebook.RunAsync("change");
            var before = RunsFromTop;
            await notebook.RunAsync("change");
            Assert.Equal((code, shown, runsAbove), (code, Shown(notebook, "change"), RunsFromTop > before));
        }
    }

    [Fact]
    public async Task A_cell_that_is_deleted_moved_or_failed_leaves_no_trace()
    {
        const string Triple = "total *= 3; seen.Add(total);";
        var notebook = await OpenAsync(
            ("start", "var total = 1; var seen = new List<int>();"),
            ("add", "total += 10; seen.Add(total);"),
            ("triple", Triple),
            ("show", """$"{total}: {string.Join(' ', seen)}" """),
            (
                "sliders",
                """Sliders.Over([new Slider("k", 0, 2, 1)], at => $"drawn {total * at["k"]} of {seen.Count}")"""
            ),
            ("fail", """total = 1000; seen.Clear(); throw new Exception("stop");""")
        );
        await notebook.RunAsync(id: null);
        Assert.Equal("33: 11 33", await RunAsync());

        await AskAsync(notebook, "move-up", new("triple"));
        Assert.Equal("13: 3 13", await RunAsync());

        var deleted = notebook.Editor.Delete("triple", Triple);
        Assert.Equal("11: 11", await RunAsync());

        notebook.Editor.Undelete(deleted);
        await AskAsync(notebook, "edit", new("add", "total += 20;", "total += 10; seen.Add(total);"));
        await notebook.RunAsync(id: null);
        Assert.Equal("23: 3", Shown(notebook, "show"));

        // The last cell has since changed the variable and the list that the sliders draw with.
        var html = notebook.State.View(since: 0).Cells.Single(cell => cell.Id == "sliders").Outputs!;
        var sliders = Regex.Match(html, "data-sliders=.(\\w+)").Groups[1].Value;
        Assert.Contains("drawn 46 of 1", $"{await AskAsync(notebook, "slide", new("sliders", sliders, Values: [2]))}");

        // An answer that changes by chance leaves none below that were worked out from the earlier one.
        const string ByChance = "total = Random.Shared.Next(); total";
        await AskAsync(notebook, "edit", new("add", ByChance, "total += 20;"));
        await RunAsync();
        await notebook.RunAsync("add");
        Assert.Null(Shown(notebook, "show"));
        Assert.Equal($"{Shown(notebook, "add")}: 3", await RunAsync());

        async Task<string?> RunAsync()
        {
            await notebook.RunAsync("show");
            return Shown(notebook, "show");
        }
    }

    private static Task<object?> AskAsync(LiveNotebook notebook, string action, PageRequest request) =>
        request.PerformAsync(action, notebook);

    private static string? Shown(LiveNotebook notebook, string id) =>
        notebook.State.Executed().Cells.Single(cell => cell.Id == id).Outputs.LastOrDefault() is { } output
            ? output.ErrorText() ?? output.Data("text/plain")
            : null;

    private async Task<LiveNotebook> OpenAsync(params (string, string)[] cells)
    {
        scratch.WriteNotebook(Trial.File, cells);
        return (await book.OpenAsync(Trial.Path))!;
    }
}
