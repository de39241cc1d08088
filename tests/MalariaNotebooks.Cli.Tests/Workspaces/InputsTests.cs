using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Tests.Workspaces;

public sealed class InputsTests
{
    [Theory]
    [InlineData("1 + 1", "data/new.csv", "")]
    [InlineData("1 + 1", "notebooks/trial/new.csv", "")]
    [InlineData("1 + 1", "data/symbiont/mine.csv", "")]
    [InlineData("""TableFile.Read("../../data/cases.csv")""", "data/new.csv", "")]
    [InlineData("""var path = "../../data/cases.csv"; TableFile.Read(path, sheet: "a")""", "data/new.csv", "")]
    [InlineData("1 + 1", "data/symbiont/parameters.csv", "setup above reads below")]
    [InlineData("1 + 1", "notebooks/setup.csx", "setup above reads below")]
    [InlineData("""TableFile.Read("../../data/Cases.csv")""", "data/cases.csv", "reads below")]
    [InlineData("""XDocument.Load("map.xml")""", "notebooks/trial/map.xml", "reads below")]
    [InlineData("#!import helper.csx", "data/by-helper.csv", "reads below")]
    [InlineData("""TableFile.Read($"../../data/{year}.csv")""", "data/2024.csv", "reads below")]
    [InlineData("""TableFile.Read("../../data/" + name)""", "data/new.csv", "reads below")]
    [InlineData("""var path = "../../data/"; path += name; File.ReadAllText(path)""", "data/new.csv", "reads below")]
    [InlineData("""var f = "a.csv"; names.Select(f => TableFile.Read(f))""", "data/new.csv", "reads below")]
    [InlineData("""foreach (var f in names) DataFrame.LoadCsv(f);""", "data/new.csv", "reads below")]
    [InlineData("""names.Select(File.ReadAllText)""", "data/new.csv", "reads below")]
    [InlineData("""Directory.GetFiles("../../data").Length""", "data/new.csv", "reads below")]
    public void A_file_puts_out_of_date_only_the_cells_from_the_first_that_may_read_it(
        string code,
        string written,
        string outOfDate
    )
    {
        using var scratch = Scratch.EmptyWorkspace();
        scratch.Write("notebooks/trial/helper.csx", """var table = TableFile.Read("../../data/by-helper.csv");""");
        var notebook = Notebook.Read(
            scratch.WriteNotebook(Trial.File, ("above", "1"), ("reads", code), ("below", "2"))
        );
        var before = new Inputs(scratch.Workspace, "trial").KeysOf(notebook);

        scratch.Write(written, "changed");

        var changed = new Inputs(scratch.Workspace, "trial").KeysOf(notebook).Except(before);
        Assert.Equal(outOfDate, string.Join(' ', changed.Select(cell => cell.Key)));
    }
}
