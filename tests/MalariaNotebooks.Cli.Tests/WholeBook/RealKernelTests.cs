using System.Diagnostics;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Tests.Jupyter;
using MalariaNotebooks.Cli.Workspaces;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public class RealKernelTests(BuiltBook book)
{
    private static readonly string Script = Path.Combine(
        Scratch.Repository.Root,
        "tests/MalariaNotebooks.Cli.Tests/WholeBook/run_chapter.py"
    );

    [SkippableFact]
    public async Task Every_notebook_gives_the_same_verdicts_and_figures_in_dotnet_interactive_under_nbclient()
    {
        var python = await Outside.PythonWithAsync("nbclient");
        var scratch = book.Scratch;
        var built = await book.FileAsync("");
        await Tool.In(scratch.Root, "jupyter", "--register-only").WithOwnJupyter(scratch).RunAsync().Succeeds();
        Directory.CreateDirectory(scratch["real"]);

        // The longest go first, so that no core is left waiting at the end.
        var chapters = BuiltBook.Entries.GroupBy(entry => entry.Folder).OrderByDescending(chapter => chapter.Count());
        await SideBySide.AssertAllAsync(chapters.Index(), numbered => numbered.Item.Key, RunChapterAsync);

        // The book's own .ipynb goes in, which also shows that what the build writes is valid nbformat.
        string Embedded(Entry entry) => Path.Combine(built, entry.Path);
        string Real(Entry entry) => scratch[$"real/{entry.Path.Replace('/', '-')}"];

        async Task RunChapterAsync((int Index, IGrouping<string, Entry> Chapter) numbered)
        {
            var (index, chapter) = numbered;
            // Two kernels that start together would pick the same port, and one would die.
            var ports = $"{4000 + 10 * index}-{4009 + 10 * index}";
            var files = chapter.SelectMany(entry => new[] { Embedded(entry), Real(entry) });
            var start = new ProcessStartInfo(python, [Script, ports, .. files])
            {
                WorkingDirectory = scratch[$"notebooks/{chapter.Key}"],
            };
            await start.WithOwnJupyter(scratch).With("JUPYTER_PATH", scratch[".malaria/jupyter"]).RunAsync().Succeeds();
            Assert.All(chapter, entry => Assert.Equal(Results(Embedded(entry)), Results(Real(entry))));
        }
    }

    private static List<string> Results(string path) =>
        BuiltBook.Find<string>(Notebook.Read(path), html =>
            [
                .. OutputData.Claims(html).Select(claim => $"{claim.Id} {claim.Verdict}"),
                .. OutputData.Figures(html).Select(figure => figure.Id ?? "figure"),
                .. OutputData.Exercises(html).Select(exercise => $"{exercise.Id} {exercise.State}"),
            ]
        );
}
