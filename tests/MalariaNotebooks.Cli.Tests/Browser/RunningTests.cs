using System.IO.Compression;
using MalariaNotebooks.Cli.Book;

namespace MalariaNotebooks.Cli.Tests.Browser;

/// <summary>A reader runs cells in a published book, with no server of ours and no network.</summary>
[Trait("Category", "Slow")]
public sealed class RunningTests(PublishedTrial book, BrowserFixture browser)
    : IClassFixture<PublishedTrial>,
        IClassFixture<BrowserFixture>
{
    [SkippableFact]
    public async Task From_disk_an_edit_changes_the_chart_and_the_verdict_and_the_sliders_come_alive()
    {
        await using var tab = await browser.OpenAsync(book.Url);
        await tab.SlideAsync("#cell-explore", 0.2);
        Assert.DoesNotContain(tab.Requests, url => url.Contains("/runtime/") || url.Contains("/monaco/"));

        await tab.RunAsync("diagram", "6 * 7", "42");
        await tab.WaitForAsync("[data-action=interrupt]:disabled");
        var live = await tab.SlideAsync("#cell-explore", 0.83);
        var grid = await tab.Page.EvaluateExpressionAsync<double[][]>(
            "JSON.parse(document.querySelector('.mo-sliders').dataset.grid)"
        );
        Assert.DoesNotContain(live, grid.Select(stop => stop[0]));
        Assert.Equal(1, await tab.CurveEndAsync("#cell-explore") / Trial.Carriers(live, 365), 1e-3);

        await tab.RewriteAsync("model", Trial.WeakModel);
        await tab.WaitForAsync("#cell-claim[data-state=stale]");
        await tab.ClickAsync("#cell-claim [data-action=run]");
        await tab.WaitForTextAsync("#cell-claim .mo-badge", "refuted");
        Assert.Equal(1, await tab.CurveEndAsync("#cell-chart") / Trial.Carriers(0.3, 730), 1e-3);
        Assert.Empty(tab.Problems);
    }

    [SkippableFact]
    public async Task A_hosted_book_runs_an_edited_cell_and_then_works_with_its_host_gone()
    {
        await using var host = await StaticHost.StartAsync(book.Scratch["book"]);
        await using var tab = await browser.OpenAsync(host.Url(Trial.Page), width: 390);
        await tab.RunAsync("chart", """$"half is {model["beta_v"] / 2}" """, "half is 0.45");
        await tab.WaitUntilAsync("() => navigator.serviceWorker.controller");
        Assert.Equal(390, await tab.Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"));
        Assert.Empty(tab.Problems);

        await host.StopAsync();
        await (await tab.Page.CreateCDPSessionAsync()).SendAsync("Network.clearBrowserCache");
        await tab.Page.GoToAsync(host.Url("report.html"));
        await tab.WaitForTextAsync(".claims", "MB persists");
        await tab.Page.GoToAsync(host.Url(Trial.Page));
        await tab.WaitForTextAsync("#cell-chart .cell-source", "half is");
        await tab.RunAsync("chart", "6 * 7", "42");
    }

    [SkippableFact]
    public async Task The_editor_completes_explains_and_marks_errors()
    {
        await using var tab = await browser.OpenAsync(book.Url);
        await tab.RunAsync("chart", "\nmodel.Simulat(3)", "(2,7): error CS1061");
        await tab.ReplaceTextAsync("model");
        await tab.Page.Keyboard.TypeAsync(".Simul");
        await tab.WaitForTextAsync(".suggest-widget.visible", "Simulate");
        await tab.WaitForAsync("#cell-chart .squiggly-error");

        await tab.ReplaceTextAsync("Symbiont ");
        await tab.HoverAsync("Symbiont");
        await tab.WaitForTextAsync(".monaco-hover", "Mfangnia");

        await tab.ReplaceTextAsync("model.With");
        await tab.Page.Keyboard.TypeAsync("(\"eta\",");
        await tab.WaitForTextAsync(".parameter-hints-widget.visible .parameter.active", "double value");
        await tab.Page.Keyboard.PressAsync("Escape");

        await tab.RunAsync("chart", "var days = 14;\nExp(-1 / days)", "Write -1.0 / days");
        await tab.RunAsync("chart", "exp(1)", "Write `Exp`");
        await tab.RunAsync("chart", "#!time\ndouble[] doses = [1, 2];\n#!whos", "2 items");
        await tab.RunAsync("chart", """Console.Write("one "); display("two"); new { Three = 3 }""", "Three");
        Assert.Equal(3, (await tab.TextsAsync("#cell-chart .output")).Length);
        await tab.RunAsync("claim", "var carriers = 5; carriers", "5");
        await tab.RunAsync("chart", "carriers", "'carriers' does not exist");

        await tab.RunAsync("chart", "var total = 1; var seen = new List<int>(); total", "1");
        await tab.RunAsync("claim", "total *= 30", "30");
        await tab.RunAsync("claim", "seen.Add(total *= 40); seen.Sum()", "40");
        await tab.RunAsync("claim", """seen.Add(total *= 50); $"sum {seen.Sum()}." """, "sum 50.");
        Assert.Empty(tab.Problems);
    }

    [SkippableFact]
    public async Task Plotly_shows_its_chart_under_the_first_cell_that_displays_anything()
    {
        await using var tab = await browser.OpenAsync(book.Url);
        const string Code = """
            using Plotly.NET.CSharp;
            Chart.Point<int, int, string>([1], [2]).Show();
            "drawn"
            """;
        await tab.RunAsync("chart", Code, "drawn");
        Assert.Single(await tab.TextsAsync("#cell-chart [data-plotly]"));
    }

    [SkippableFact]
    public async Task Prose_is_edited_with_maths_and_with_html()
    {
        await using var tab = await browser.OpenAsync(book.Url);
        await tab.ClickAsync("#cell-title [data-action=edit]");
        await tab.ReplaceTextAsync("# My own $R_p$");
        await tab.WaitForAsync("#cell-title h1 .math svg");
        await tab.ReplaceTextAsync("<kbd onclick='1'>Enter</kbd>");
        await tab.PressAsync("Shift", "Enter");
        await tab.WaitForAsync("#cell-title:not(:has(.cell-editor)) kbd:not([onclick])");
        Assert.Empty(await tab.TextsAsync(".notice:not([hidden])"));
    }

    [SkippableFact]
    public async Task A_runaway_cell_costs_a_restart_and_no_edit()
    {
        await using var tab = await browser.OpenAsync(book.Url);
        await tab.RewriteAsync("model", "var mine = 1234;");
        await tab.RunAsync("chart", """Console.Write("spin" + "ning"); while (true) { }""", "spinning");
        await tab.ClickAsync("[data-action=interrupt]");
        await tab.WaitForTextAsync("#cell-chart .cell-error", "You interrupted this cell");

        await tab.RunAsync("chart", "int Deeper(int n) => 1 + Deeper(n + 1);\nDeeper(0)", "stack overflow");
        await tab.RunAsync(
            "chart",
            "var all = new List<double[]>(); while (true) all.Add(new double[40_000_000]);",
            "ran out of memory"
        );
        await tab.RunAsync("chart", "mine + 1", "1235");
    }

    [SkippableFact]
    public async Task A_readers_csv_and_spreadsheet_are_read_and_kept()
    {
        const string Total = """$"total {TableFile.Read("../../data/NAME").ToDataFrame()["cases"].Sum()}" """;
        using var files = new Scratch();
        await using var tab = await browser.OpenAsync(book.Url);
        await tab.ChooseAsync("add-data", files.Write("mes cas.csv", "region,cases\nEst,12\nNord,30\n"));
        await tab.WaitForTextAsync(".files code", "\"../../data/mes cas.csv\"");
        await tab.RunAsync("chart", Total.Replace("NAME", "mes cas.csv"), "total 42");

        await File.WriteAllBytesAsync(files["mes cas.csv"], [.. "region,cases\nYaound"u8, 0xE9, .. ",7\nEst,1\n"u8]);
        await tab.ChooseAsync("add-data", files["mes cas.csv"]);
        await tab.WaitForAsync("#cell-chart[data-state=stale]");
        await tab.ClickAsync("#cell-chart [data-action=run]");
        await tab.WaitForTextAsync("#cell-chart .cell-outputs", "total 8");

        await tab.ChooseAsync("add-data", WriteWorkbook(files["cases.xlsx"]));
        await tab.WaitForTextAsync(".files code", "cases.xlsx");
        await tab.Page.ReloadAsync();
        await tab.WaitForTextAsync("#cell-chart .cell-source", "total");
        await tab.RunAsync("chart", Total.Replace("NAME", "cases.xlsx"), "total 99");
        Assert.Empty(tab.Problems);
    }

    [Fact]
    public void The_book_names_the_licence_of_every_library_that_it_carries()
    {
        var licences = book.Scratch.Read($"book/{BookRuntime.Folder}/LICENCES.txt").Split([' ', ',', '\n']);
        var libraries = RuntimeFiles.Borrowed().Where(file => !Folders.Contains(RuntimeFiles.Framework, file));
        Assert.Empty(libraries.Select(Path.GetFileNameWithoutExtension).Except(licences));
    }

    [Fact]
    public async Task Without_the_runtime_a_book_is_small_and_neither_kind_carries_a_readers_data()
    {
        using var scratch = book.Copy();
        scratch.Write("data/patients.csv", "name\n");
        scratch.Write("data/examples/patients.csv", "name\n");
        scratch.Write("notebooks/trial/patients.csv", "name\n");
        await scratch.MalariaAsync("build", "--no-images").Succeeds();
        var packed = scratch.Read("book/trial/01-spread.files.js");
        Assert.Contains("data/symbiont/parameters.csv", packed);
        Assert.DoesNotContain("patients.csv", packed + string.Concat(Folders.Files(scratch["book"])));

        await scratch.MalariaAsync("build", "--no-images", "--no-runtime").Succeeds();
        Assert.DoesNotContain("workbench", scratch.Read($"book/{Trial.Page}"));
        Assert.InRange(
            Folders.Files(scratch["book"]).Sum(file => new FileInfo(scratch[$"book/{file}"]).Length),
            0,
            7e6
        );
    }

    private static string WriteWorkbook(string path)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        Add(
            "workbook.xml",
            $"<workbook {Main} xmlns:r='{Links}'><sheets><sheet name='a' sheetId='1' r:id='s'/></sheets></workbook>"
        );
        Add(
            "_rels/workbook.xml.rels",
            $"""
            <Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>
            <Relationship Id='s' Type='{Links}/worksheet' Target='sheet.xml'/></Relationships>
            """
        );
        Add(
            "sheet.xml",
            $"""
            <worksheet {Main}><sheetData><row r='1'><c r='A1' t='inlineStr'><is><t>cases</t></is></c></row>
            <row r='2'><c r='A2'><v>99</v></c></row></sheetData></worksheet>
            """
        );
        return path;

        void Add(string name, string xml)
        {
            using var entry = new StreamWriter(zip.CreateEntry($"xl/{name}").Open());
            entry.Write(xml);
        }
    }
}
