using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Tests.Kernels;

public sealed class CellTests(SetUpKernel kernel) : IClassFixture<SetUpKernel>
{
    [Fact]
    public async Task A_slip_is_warned_of_once_beside_a_result_that_is_still_what_CSharp_means()
    {
        var texts = await TextsAsync("var days = 14;", "#!csharp\n\nmodel.With(\"eta\", 1 / days)[\"eta\"]");
        Assert.Equal(2, texts.Length);
        Assert.StartsWith("Warning: Line 3: `1 / days` divides whole numbers", texts[0]);
        Assert.Equal("0", texts[1]);
    }

    [Fact]
    public async Task The_warning_comes_also_when_the_slip_makes_the_cell_fail()
    {
        var outputs = await kernel.RunAsync("model.Simulate(1 / 14)");
        Assert.Contains("1.0 / 14", outputs.Items[0].Data("text/plain"));
        Assert.StartsWith("InputException", outputs.Error);
    }

    [Fact]
    public async Task The_code_that_a_warning_quotes_stays_text()
    {
        var outputs = await kernel.RunAsync("""Exp("`<img src=x>".Length / 2)""");
        Assert.Contains("&lt;img", outputs.Items[0].Data("text/html"));
        Assert.DoesNotContain("<img", outputs.Items[0].Data("text/html"));
    }

    [Theory]
    [InlineData("\nexp(1)", "Line 2: Capital letters matter", "(2,1): error CS0103")]
    [InlineData("# run the model\n1", "Line 1: A comment begins with `//`", "error CS")]
    [InlineData("#r is the rate\n1", "Line 1: A comment begins with `//`", "error CS")]
    [InlineData("#!fsharp\nlet x = 1", "This cell is F#", "malaria jupyter")]
    [InlineData("#r \"nuget: Deedle, 3.0.0\"\n1", "'Deedle' cannot be loaded", "malaria jupyter")]
    [InlineData("#!set --name x --value 1", "'#!set' is not one of the commands", "#!time")]
    [InlineData("#!import absent.csx", "no script 'absent.csx'", "notebook's folder")]
    public async Task A_cell_that_cannot_run_says_why(string code, string why, string more)
    {
        var error = (await kernel.RunAsync(code)).Error;
        Assert.Contains(why, error);
        Assert.Contains(more, error);
    }

    [Fact]
    public async Task The_commands_of_Polyglot_Notebooks_work()
    {
        var prose = Assert.Single((await kernel.RunAsync("#!markdown\r\n\r\n# A *title*\r\n")).Items);
        Assert.Equal("# A *title*", prose.Data("text/markdown"));
        Assert.Matches(@"^42\|Wall time: \d+ ms$", string.Join('|', await TextsAsync("#!time\n6 * 7")));
        Assert.Equal(["`model`, `rates`"], await TextsAsync("var rates = 1;", "double[] rates = [1, 2];\n#!who"));
        Assert.Matches(@"rates.+double\[\].+2 items", (await TextsAsync("double[] rates = [1, 2];", "#!whos"))[0]);
    }

    [Fact]
    public async Task A_package_that_came_with_the_tool_needs_no_download()
    {
        var texts = await TextsAsync(
            "#r \"nuget: mathnet.numerics, 4.15\"\nMathNet.Numerics.SpecialFunctions.Factorial(4)"
        );
        Assert.Equal(["The book's own `MathNet.Numerics` is used, which may not be `4.15`.", "24"], texts);
    }

    [Fact]
    public async Task Scripts_and_notebooks_are_imported_and_a_loop_of_them_is_refused()
    {
        kernel.Scratch.Write("mes outils.dib", "#!markdown\nTools\n#!csharp\n#!import half.csx\nvar two = 2;");
        kernel.Scratch.Write("half.csx", "double half = 1 / 2;");
        kernel.Scratch.Write("loop.csx", "#!import loop.csx");
        var texts = await TextsAsync("#!import \"mes outils.dib\"\ntwo + half");
        Assert.Equal(("Tools", "2"), (texts[0], texts[2]));
        Assert.StartsWith("Warning: In `half.csx`. Line 1", texts[1]);
        Assert.Contains("imports itself", (await kernel.RunAsync("#!import loop.csx")).Error);
    }

    [Theory]
    [InlineData("display(3)")]
    [InlineData("3.Display()")]
    public async Task A_displayed_value_is_shown_once(string code) => Assert.Equal(["3"], await TextsAsync(code));

    [Theory]
    [InlineData("chart.Show();")]
    [InlineData("chart\n.Show()")]
    [InlineData("Plotly.NET.Chart.show(chart);")]
    public async Task Plotly_shows_its_chart_under_the_cell(string code)
    {
        const string Chart = "using Plotly.NET.CSharp; var chart = Chart.Point<int, int, string>([1], [2]);";
        Assert.Contains("data-plotly", Assert.Single((await kernel.RunAsync(Chart, code)).Items).Data("text/html"));
    }

    [Theory]
    [InlineData("""display(new { Cases = new[] { 1, 2 } }, "application/json");""", """{"Cases":[1,2]}""")]
    [InlineData("""  "[1]".DisplayAs("application/geo+json");""", "[1]")]
    [InlineData("""  "{cut".DisplayAs("application/json");""", "\"{cut\"")]
    public async Task Json_is_saved_as_Json(string code, string expected)
    {
        var data = Assert.Single((await kernel.RunAsync(code)).Items)["data"]!.AsObject();
        var json = data.Single(format => format.Key.EndsWith("json", StringComparison.Ordinal)).Value;
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), json), $"{data}");
    }

    [Theory]
    [InlineData("var kept = Fail();")]
    [InlineData("Task[] kept = [Fail()];")]
    [InlineData("_ = Fail();")]
    public async Task A_task_that_fails_unawaited_is_reported_once(string start)
    {
        const string Fail = """async Task Fail() => throw new InvalidOperationException("lost");""";
        Assert.Contains("InvalidOperationException: lost", Assert.Single(await TextsAsync(Fail, start)));
        Assert.Equal(["1"], await TextsAsync(Fail, start, "1"));
    }

    [Fact]
    public async Task A_closing_kernel_is_not_blamed_on_a_cell_but_the_cells_own_closed_object_is()
    {
        const string Lose = """
            class KernelScheduler { public static void Use() => throw new ObjectDisposedException("mine"); }
            _ = Task.Run(KernelScheduler.Use);
            """;
        Assert.Contains("mine", Assert.Single(await TextsAsync(Lose)));

        const string Close = """
            using System.Runtime.ExceptionServices;
            var closed = new ObjectDisposedException("BlockingCollection");
            _ = Task.FromException(ExceptionDispatchInfo.SetRemoteStackTrace(closed, "at KernelScheduler`2.Run()"));
            """;
        Assert.Empty(await TextsAsync(Close));
    }

    [Fact]
    public async Task A_failure_that_the_cell_caught_is_not_reported() =>
        Assert.Empty(await TextsAsync("var task = Task.Run(() => int.Parse(\"x\")); try { await task; } catch { }"));

    [Fact]
    public async Task A_thread_that_fails_fails_its_cell_and_not_the_kernel()
    {
        const string Code = """var t = new System.Threading.Thread(() => int.Parse("x")); t.Start(); t.Join();""";
        Assert.StartsWith("Background thread failed: FormatException", (await kernel.RunAsync(Code)).Error);
        Assert.Equal(["1"], await TextsAsync("1"));
    }

    [Theory]
    [InlineData("model.Simulate(|", "double days")]
    [InlineData("#!time\nmodel.With(\"eta\", |)", "double value")]
    [InlineData("model.With(\"a, b\", Pow(2, 3)|)", "double value")]
    [InlineData("model.With(\"eta\", Pow(2, |))", "double y")]
    [InlineData("model.With(\"eta\",  |\n", "double value")]
    [InlineData("new ModelBuilder(\"a\").Parameter(\"a\", 1, unit: |", "string unit = \"\"")]
    [InlineData("var figure = new Figure(|);", "string title")]
    [InlineData("double Twice(double dose) => 2 * dose;\nTwice(|)", "double dose")]
    [InlineData("Show.All(1, 2, |)", "params object")]
    public async Task The_editor_is_told_which_argument_is_being_typed(string cell, string parameter)
    {
        var signature = Assert.Single(await kernel.AskAsync<Signature>(KernelAction.Arguments, cell), way => way.Fits);
        var part = signature.Parameters[signature.Current];
        Assert.StartsWith(parameter, signature.Label[part.Start..part.End]);
    }

    [Theory]
    [InlineData("|")]
    [InlineData("Exp|(1)")]
    [InlineData("Exp(1)|")]
    [InlineData("mystery(|")]
    public async Task Outside_a_known_call_there_is_no_argument_help(string cell) =>
        Assert.Empty(await kernel.AskAsync<Signature>(KernelAction.Arguments, cell));

    [Fact]
    public async Task Argument_help_carries_the_documentation()
    {
        var signature = Assert.Single(
            await kernel.AskAsync<Signature>(KernelAction.Arguments, "NotebookSetup.Install(|")
        );
        Assert.Contains("setup.csx", signature.Summary);
        Assert.Contains("folder", signature.Parameters[0].Summary);
    }

    [Fact]
    public async Task The_editor_marks_a_slip_and_explains_an_error()
    {
        var problems = await kernel.AskAsync<CodeProblem>(KernelAction.Diagnose, "#!time\nvar a = 10^3;\nexp(a)");
        Assert.Equal([(2, 0, true), (1, 8, false)], problems.Select(p => (p.Line, p.Column, p.IsError)));
        Assert.Contains("Write `Exp`", problems[0].Message);
    }

    private async Task<string[]> TextsAsync(params string[] cells)
    {
        var outputs = await kernel.RunAsync(cells);
        Assert.Null(outputs.Error);
        return [.. outputs.Items.Select(output => output.Data("text/plain") ?? output.StreamText()!)];
    }
}
