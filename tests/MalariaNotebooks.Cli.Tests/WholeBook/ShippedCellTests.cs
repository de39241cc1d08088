using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Interactive;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public class ShippedCellTests(BuiltBook book)
{
    [Fact]
    public async Task No_cell_of_the_book_is_warned_of_a_slip()
    {
        var folder = await book.FileAsync("");
        Assert.Empty(
            from entry in BuiltBook.Entries
            from cell in Notebook.Read(Path.Combine(folder, entry.Path)).CodeCells
            from text in cell.Outputs.Select(output => output.Data("text/plain") ?? "")
            where Regex.IsMatch(text, @"^Warning: (In `.+`\. )?Line \d+:")
            select $"{entry.Path}, {cell.Id}: {text}"
        );
    }

    // The built book is the participant's, so these are compiled apart.
    [Fact]
    public void No_solution_is_warned_of_a_slip()
    {
        var options = ScriptOptions
            .Default.AddReferences(typeof(Microsoft.DotNet.Interactive.Kernel).Assembly)
            .AddImports("System.Text", "System.Threading.Tasks", "Microsoft.DotNet.Interactive.Kernel");
        var setup = CSharpScript.Create(Imports.Read(Scratch.Repository.Setup).Single(), options).GetCompilation();
        var canary = CellAdvice.After(setup, """Symbiont.Model.With("eta", 7 / 2)""");
        Assert.Single(CellAdvice.Slips(canary));

        var warnings =
            from entry in BuiltBook.Entries
            let notebook = Notebook.Read(entry.File)
            where Editions.Differ(notebook)
            from warning in Warnings(setup, notebook, Path.GetDirectoryName(entry.File)!)
            select $"{entry.Path}, {warning}";

        Assert.Equal("", string.Join('\n', warnings));
    }

    private static IEnumerable<string> Warnings(Compilation above, Notebook notebook, string folder)
    {
        foreach (var cell in notebook.CodeCells)
        {
            foreach (var code in Scripts(cell.Source, folder))
            {
                above = CellAdvice.After(above, code);
                foreach (var slip in CellAdvice.Slips(above))
                    yield return $"{cell.Id}: {slip}";
            }
        }
    }

    private static IEnumerable<string> Scripts(string cell, string folder) =>
        CellPart
            .Split(cell)
            .Where(part => !Imports.IsSetup(part))
            .SelectMany(part =>
                part switch
                {
                    CellPart.Code code => [code.Text],
                    CellPart.Magic { Name: "import" } import => Imports
                        .Read(Path.Combine(folder, Imports.PathOf(import)))
                        .SelectMany(script => Scripts(script, folder)),
                    _ => [],
                }
            );
}
