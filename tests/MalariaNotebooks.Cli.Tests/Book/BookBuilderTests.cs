using System.Text.Json.Nodes;
using System.Xml.Linq;
using MalariaNotebooks.Cli.Figures;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Tests.Book;

/// <summary>The trial notebook, built and recorded once where no browser is to be found.</summary>
public sealed class BuiltTrial : IAsyncLifetime
{
    internal Scratch Scratch { get; } = Trial.Workspace();

    internal string Log { get; private set; } = "";

    public async Task InitializeAsync() =>
        Log = (
            await Tool.In(Scratch.Root, "build", "--record")
                .With(Chromium.Setting, Scratch["absent"])
                .RunAsync()
                .Succeeds()
        ).Error;

    public Task DisposeAsync() => Task.Run(Scratch.Dispose);
}

public sealed class BookBuilderTests : IClassFixture<BuiltTrial>, IClassFixture<BrowserFixture>, IDisposable
{
    private readonly Scratch scratch = new();
    private readonly BrowserFixture browser;
    private readonly string firstLog;

    public BookBuilderTests(BuiltTrial built, BrowserFixture browser)
    {
        this.browser = browser;
        firstLog = built.Log;
        foreach (var file in Directory.EnumerateFiles(built.Scratch.Root, "*", SearchOption.AllDirectories))
            Folders.CopyFile(file, scratch[Path.GetRelativePath(built.Scratch.Root, file)]);
    }

    private JsonNode Claim => Assert.Single(JsonNode.Parse(scratch.Read("book/report.json"))!["claims"]!.AsArray())!;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_report_leads_from_each_claim_to_its_cell()
    {
        Assert.Equal(
            ["trial/theorem-1", "supported", "MB persists.", Trial.Path],
            ((string[])["id", "verdict", "statement", "notebook"]).Select(field => (string?)Claim[field])
        );
        Assert.Contains($"{Trial.Carriers(0.9, 3000):F0} carriers", (string?)Claim["evidence"]);
        Assert.Contains("href=\"report.html\"", scratch.Read("book/index.html"));
        Assert.Contains($"href=\"{Trial.Page}#cell-claim\"", scratch.Read("book/report.html"));
        Assert.Contains("id=\"cell-claim\"", scratch.Read($"book/{Trial.Page}"));
        Assert.All(Notebook.Read(scratch[$"book/{Trial.Path}"]).CodeCells.Skip(2), cell =>
            Assert.NotEmpty(cell.Outputs)
        );
        Assert.Contains("[1/1] trial/01-spread", firstLog);
        Assert.Matches(@"\[Theorem 1\]\S+, \*\*supported\*\*", scratch.Read("docs/reproduction.md"));
    }

    [Fact]
    public async Task An_unchanged_book_runs_nothing_and_matches_its_record() =>
        Assert.DoesNotContain("[1/1]", (await BuildAsync("--check").Succeeds()).Error);

    [Fact, Trait("Category", "Slow")]
    public async Task Breaking_one_flow_changes_a_verdict_and_fails_the_check()
    {
        var notebook = Notebook.Read(scratch[Trial.File]);
        notebook.Cells.Single(cell => cell.Id == "model").Source += """
            var broken = model.Extend("carriers die three times as fast");
            broken.ChangeFlow("F_m", null, rate => 3 * rate);
            model = broken.Build();
            """;
        scratch.Write(Trial.File, notebook.ToJson());
        Assert.Contains("trial/theorem-1: was supported, is refuted", await BuildAsync("--check").FailsWith(1));
        Assert.Equal("refuted", (string?)Claim["verdict"]);

        await BuildAsync("--record").Succeeds();
        await BuildAsync("--check").Succeeds();
    }

    [Fact, Trait("Category", "Slow")]
    public async Task Changed_data_is_recomputed_and_a_stale_page_of_findings_fails_the_check()
    {
        var before = (string?)Claim["evidence"];
        scratch.Replace("docs/reproduction.md", "MB persists.", "MB dies out.");
        scratch.Replace("data/symbiont/parameters.csv", "K,200000,", "K,300000,");
        Assert.Contains("docs/reproduction.md is out of date", await BuildAsync("--check").FailsWith(1));
        Assert.Equal("supported", (string?)Claim["verdict"]);
        Assert.NotEqual(before, (string?)Claim["evidence"]);
    }

    [Fact]
    public async Task A_readers_own_data_is_not_published()
    {
        scratch.Write("data/patients.csv", "name,result\n");
        await BuildAsync().Succeeds();
        Assert.False(File.Exists(scratch["book/data/patients.csv"]));
        Assert.True(File.Exists(scratch["book/data/symbiont/parameters.csv"]));
    }

    [Fact, Trait("Category", "Slow")]
    public async Task A_failing_cell_fails_the_build_and_leaves_the_last_book()
    {
        var before = scratch.Read("book/index.html");
        scratch.WriteNotebook("notebooks/trial/02-bad.ipynb", ("divide", "var zero = 0; 1 / zero"));
        Assert.Contains("02-bad.ipynb, cell 3 (divide): DivideByZeroException", await BuildAsync().FailsWith(1));
        Assert.Equal(before, scratch.Read("book/index.html"));
    }

    [Fact]
    public async Task A_removed_notebook_leaves_the_book_but_the_readers_own_files_stay()
    {
        scratch.Write("book/trial/notes.txt", "mine");
        File.Move(scratch[Trial.File], scratch["notebooks/trial/01-spread.old"]);
        await BuildAsync().Succeeds();
        Assert.Equal(["notes.txt"], Folders.Files(scratch["book/trial"]));
    }

    [Fact, Trait("Category", "Slow")]
    public async Task A_damaged_cache_is_only_a_slower_build()
    {
        foreach (var file in Directory.EnumerateFiles(scratch[".malaria"], "*.json", SearchOption.AllDirectories))
            File.WriteAllText(file, File.ReadAllText(file)[..10]);
        Assert.Contains("[1/1]", (await BuildAsync("--check").Succeeds()).Error);
    }

    [Theory]
    [InlineData(".")]
    [InlineData("notebooks")]
    [InlineData("data/book")]
    [InlineData("site")]
    public async Task The_book_is_not_written_over_other_work(string folder)
    {
        scratch.Write("site/index.html", "mine");
        Assert.Contains("could overwrite other work", await BuildAsync("--out", folder).FailsWith(2));
    }

    [Fact]
    public void Without_a_browser_figures_get_their_data_and_a_note()
    {
        Assert.Contains("No Chromium", firstLog);
        Assert.Contains("No Chromium", scratch.Read("book/figures/README.txt"));
        var end = File.ReadLines(scratch["book/figures/trial-figure-1.csv"]).Last().Split(',');
        Assert.Equal("730", end[^2]);
        Assert.Equal(
            Trial.Carriers(0.9, 730),
            double.Parse(end[^1], System.Globalization.CultureInfo.InvariantCulture),
            1e-3
        );
    }

    [SkippableFact, Trait("Category", "Slow")]
    public async Task With_a_browser_charts_and_diagrams_get_images()
    {
        await Tool.In(scratch.Root, "build").With(Chromium.Setting, Outside.Chromium).RunAsync().Succeeds();
        AssertImages("book/figures/trial-figure-1");
        AssertImages("book/figures/other/trial-01-spread-chart-2");
    }

    [SkippableFact, Trait("Category", "Slow")]
    public async Task From_disk_a_slider_steps_through_stored_frames_and_a_figure_can_be_saved()
    {
        await using var tab = await browser.OpenAsync(new Uri(scratch[$"book/{Trial.Page}"]).AbsoluteUri);
        var shown = await tab.SlideAsync("#cell-explore", 0.8);
        Assert.InRange(shown, 0.85, 0.95);
        Assert.Equal(1, await tab.CurveEndAsync("#cell-explore") / Trial.Carriers(shown, 365), 1e-2);

        var session = await tab.Page.Browser.CreateCDPSessionAsync();
        await session.SendAsync(
            "Browser.setDownloadBehavior",
            new
            {
                behavior = "allow",
                downloadPath = scratch["saved"],
                browserContextId = tab.Page.BrowserContext.Id,
            }
        );
        foreach (var format in (string[])["csv", "svg", "png"])
        {
            await tab.ClickAsync($"#cell-chart button[data-format={format}]");
            await Tool.UntilAsync(() =>
                new FileInfo(scratch[$"saved/trial-figure-1.{format}"]) is { Exists: true, Length: > 0 }
            );
        }
        Assert.Equal(scratch.Read("book/figures/trial-figure-1.csv"), scratch.Read("saved/trial-figure-1.csv"));
        AssertImages("saved/trial-figure-1");
        Assert.Empty(tab.Problems);
    }

    private void AssertImages(string name)
    {
        Assert.Contains(XDocument.Parse(scratch.Read($"{name}.svg")).Descendants(), element =>
            element.Name.LocalName == "text"
        );
        var png = File.ReadAllBytes(scratch[$"{name}.png"]);
        Assert.Equal("PNG"u8, png.AsSpan(1, 3));
        Assert.True(png.Length > 20_000, "A PNG this small is blank.");
    }

    private Task<ProgramResult> BuildAsync(params string[] options) =>
        scratch.MalariaAsync(["build", "--no-images", .. options]);
}
