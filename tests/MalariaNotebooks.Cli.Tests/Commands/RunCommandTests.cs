using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Tests.Commands;

public sealed class RunCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_notebook_outside_any_workspace_uses_the_library_under_a_French_locale()
    {
        var path = scratch.WriteNotebook(
            "mine.ipynb",
            ("number", """Console.Write($"eta = {Symbiont.Model["eta"]}");"""),
            ("chart", """Symbiont.Model.Simulate(days: 730).Plot("I_h")""")
        );
        var before = scratch.Read(path);

        var result = await Tool.In(scratch.Root, "run", "mine.ipynb", "--out", "results/mine.ipynb")
            .With("LC_ALL", "fr_FR.UTF-8")
            .RunAsync()
            .Succeeds();

        Assert.Contains("eta = 0.35", result.Output);
        Assert.Equal(before, scratch.Read(path));
        var chart = Assert.Single(Notebook.Read(scratch["results/mine.ipynb"]).Cells[^1].Outputs);
        Assert.Contains("data-plotly", chart.Data("text/html"));
    }

    [Fact]
    public async Task A_truncated_notebook_gets_one_line_and_exit_2()
    {
        scratch.Write("cut.ipynb", scratch.Read(scratch.WriteNotebook("whole.ipynb"))[..150]);
        Assert.Contains(
            "'cut.ipynb' is not a readable notebook",
            await scratch.MalariaAsync("run", "cut.ipynb").FailsWith(2)
        );
    }

    [Theory]
    [InlineData("run missing.ipynb", "no notebook at 'missing.ipynb'")]
    [InlineData("run a.ipynb --timeout NaN", "--timeout is NaN")]
    [InlineData("run a.ipynb --out .", "not a file name")]
    [InlineData("run a.ipynb --edition teacher", "no edition 'teacher'")]
    [InlineData("serve --port 70000", "--port is 70000")]
    [InlineData("serve --public-url example.org/a", "--public-url")]
    [InlineData("build --check --record", "only one of them")]
    [InlineData("new .", "not a new or empty folder")]
    [InlineData("biuld", "'biuld' is not understood")]
    public async Task Bad_arguments_get_one_line_and_exit_2(string line, string explanation)
    {
        scratch.WriteNotebook("a.ipynb");
        Assert.Contains(explanation, await scratch.MalariaAsync(line.Split(' ')).FailsWith(2));
    }

    [Fact]
    public async Task A_failing_cell_is_named_with_its_error_and_later_cells_do_not_run()
    {
        scratch.WriteNotebook(
            "a.ipynb",
            ("typo", """Symbiont.Model.With("beta_w", 1)"""),
            ("later", """File.Create("ran");""")
        );
        var message = await scratch.MalariaAsync("run", "a.ipynb").FailsWith(1);
        Assert.Contains("a.ipynb, cell 3 (typo): InputException", message);
        Assert.Contains("beta_w", message);
        Assert.False(File.Exists(scratch["ran"]));
    }

    [Fact]
    public async Task Exercises_that_do_not_compile_or_that_throw_let_the_next_be_marked()
    {
        scratch.WriteNotebook(
            "a.ipynb",
            ("typo", "double? x = exp(1);\nExercise.Check(\"one\", x, 2.718)"),
            ("throws", "double? y = Symbiont.Model[\"nonsense\"];\nExercise.Check(\"two\", y, 1)"),
            ("right", "Exercise.Check(\"three\", 8, 8)")
        );
        var result = await scratch.MalariaAsync("run", "a.ipynb");
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("[passed] three", result.Output);
        Assert.Contains("(typo)", result.Error);
        Assert.Contains("(throws)", result.Error);
    }

    [Fact]
    public async Task An_endless_cell_is_stopped_at_the_time_limit()
    {
        scratch.Write("a.ipynb", """{"cells": [{"cell_type": "code", "id": "spin", "source": "while (true) { }"}]}""");
        var message = await scratch.MalariaAsync("run", "a.ipynb", "--timeout", "4").FailsWith(1);
        Assert.Contains("(spin): Kernel stopped: The cell was stopped at the time limit of 4 s", message);
    }
}
