using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;
using MalariaNotebooks.Interactive;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace MalariaNotebooks.Cli.Tests.Kernels;

/// <summary>Compiles the book's cells without running them.</summary>
[Trait("Category", "Slow")]
public class ShippedCellTests
{
    [Fact]
    public void No_cell_or_script_of_either_edition_gets_a_warning()
    {
        var options = ScriptOptions
            .Default.AddReferences(typeof(Microsoft.DotNet.Interactive.Kernel).Assembly)
            .AddImports("System.Text", "System.Threading.Tasks", "Microsoft.DotNet.Interactive.Kernel");
        var setup = CSharpScript.Create(Imports.Read(Scratch.Repository.Setup).Single(), options).GetCompilation();
        var canary = CellAdvice.After(setup, """Symbiont.Model.With("eta", 7 / 2)""");
        Assert.Single(CellAdvice.Slips(canary));

        var warnings =
            from entry in Contents.Read(Scratch.Repository).Entries.AsParallel()
            let notebook = Notebook.Read(entry.File)
            from edition in Editions.Differ(notebook) ? Enum.GetValues<Edition>() : [Edition.Instructor]
            from warning in Warnings(setup, notebook.For(edition), Path.GetDirectoryName(entry.File)!)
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
