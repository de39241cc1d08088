using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

/// <summary>The README and the other pages of the manual.</summary>
public class ManualTests
{
    private static readonly string Root = Scratch.Repository.Root;

    private static IEnumerable<(string Name, MarkdownDocument Document)> Pages =>
        from name in Folders
            .Files(Root, deep: false)
            .Concat(Folders.Files(Scratch.Repository.Docs).Select(name => $"docs/{name}"))
            .Append("src/MalariaNotebooks/README.md")
        where name.EndsWith(".md", StringComparison.Ordinal)
        select (name, Markdown.Parse(File.ReadAllText(Path.Combine(Root, name))));

    [Fact, Trait("Category", "Slow")]
    public async Task The_examples_of_each_page_run_in_order_as_the_cells_of_a_notebook()
    {
        using var scratch = Scratch.EmptyWorkspace();
        using var kernel = new KernelProcess();
        var examples = (
            from page in Pages
            from block in page.Document.Descendants<FencedCodeBlock>()
            where block.Info is "csharp" or "cs"
            group ($"line-{block.Line + 1}", block.Lines.ToString()) by page.Name
        ).ToList();
        Assert.NotEmpty(examples);

        await Assert.AllAsync(examples, async page =>
        {
            var path = scratch.WriteNotebook($"notebooks/manual/{Path.GetFileName(page.Key)}.ipynb", page);
            await NotebookRunner.RunAsync(
                kernel,
                Notebook.Read(path),
                path,
                Tool.Patience,
                finished: null,
                CancellationToken.None
            );
        });
    }

    [Fact]
    public void Links_lead_to_files_that_exist() =>
        Assert.Empty(
            from page in Pages
            from link in page.Document.Descendants<LinkInline>()
            let target = Uri.UnescapeDataString(link.Url!.Split('#')[0])
            where !target.Contains(':') && !Path.Exists(Path.Combine(Root, Path.GetDirectoryName(page.Name)!, target))
            select $"{page.Name}: {target}"
        );
}
