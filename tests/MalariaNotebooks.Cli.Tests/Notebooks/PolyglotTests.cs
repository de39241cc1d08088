using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Tests.Notebooks;

public class PolyglotTests
{
    private const string Dib = """
        #!meta

        {"kernelInfo":{"defaultKernelName":"csharp","items":[{"aliases":[],"name":"csharp"},{"name":"sql-cases"}]}}

        #!markdown

        # Été

        #!csharp

        #!time
        var x = 1;

        x

        #!F#

        let y = 2

        #!sql-cases

        select 1
        """;

    [Theory]
    [InlineData("", "\n")]
    [InlineData("\uFEFF", "\r\n")]
    public void A_dib_file_becomes_cells_that_keep_their_languages(string mark, string lineEnd)
    {
        var notebook = Notebook.Parse(mark + Dib.ReplaceLineEndings(lineEnd), "a.DIB");
        Assert.Equal(
            [
                ("markdown", "# Été"),
                ("code", "#!time\nvar x = 1;\n\nx"),
                ("code", "#!F#\nlet y = 2"),
                ("code", "#!sql-cases\nselect 1"),
            ],
            Notebook.Parse(notebook.ToJson(), "a.ipynb").Cells.Select(cell => (cell.Type, cell.Source))
        );
    }

    [Fact]
    public void A_dib_file_needs_no_header_and_a_damaged_one_is_refused()
    {
        Assert.Equal("1 + 1", Assert.Single(Notebook.Parse("1 + 1\n", "a.dib").CodeCells).Source);
        var refusal = Assert.Throws<InputException>(() => Notebook.Parse("#!meta\n{\"kernelInfo\":", "a.dib"));
        Assert.Contains("'a.dib' is not a readable notebook", refusal.Message);
        Assert.Contains("it is empty", Assert.Throws<InputException>(() => Notebook.Parse("", "a.dib")).Message);
    }

    [Fact]
    public void A_workspaces_dib_files_are_copied_but_never_over_a_notebook()
    {
        using var scratch = new Scratch();
        scratch.Write("mine/new.dib", Dib);
        scratch.Write("mine/broken.dib", "#!meta\n{");
        scratch.Write("mine/edited.dib", Dib);
        scratch.Write("mine/edited.ipynb", "my edits");
        using var log = new StringWriter();

        DibFile.CopyAllAsIpynb(scratch.Root, log);

        Assert.Equal("Été", Notebook.Read(scratch["mine/new.ipynb"]).Title);
        Assert.Equal((Dib, "my edits"), (scratch.Read("mine/new.dib"), scratch.Read("mine/edited.ipynb")));
        Assert.Contains("mine/broken.dib is left out", $"{log}");
    }

    [Theory]
    [InlineData("""{"polyglot_notebook": {"kernelName": "fsharp"}}""", ".net-csharp", "#!fsharp\n1")]
    [InlineData("""{"dotnet_interactive": {"language": "pwsh"}}""", ".net-csharp", "#!pwsh\n1")]
    [InlineData("""{"polyglot_notebook": {"kernelName": "csharp"}}""", ".net-fsharp", "1")]
    [InlineData("{}", ".net-fsharp", "#!fsharp\n1")]
    [InlineData("{}", "python3", "1")]
    public void A_cells_language_is_read_from_the_metadata(string metadata, string kernel, string submission)
    {
        var text = $$"""
            {"cells": [{"cell_type": "code", "source": "1", "metadata": {{metadata}} }],
             "metadata": {"kernelspec": {"name": "{{kernel}}"} } }
            """;
        Assert.Equal(submission, Notebook.Parse(text, "a.ipynb").Cells[0].Submission);
    }
}
