using System.Collections.Concurrent;
using System.Diagnostics;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Tests.Jupyter;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public class RealKernelTests(BuiltBook book)
{
    private const string Execute = """
        import sys, nbclient, nbformat
        source, target, ports = sys.argv[1:]
        notebook = nbformat.read(source, as_version=4)
        nbformat.validate(notebook)
        nbclient.execute(notebook, timeout=300, startup_timeout=120, extra_arguments=["--http-port-range", ports])
        nbformat.write(notebook, target)
        """;

    [SkippableFact]
    public async Task Every_notebook_gives_the_same_verdicts_and_figures_in_dotnet_interactive_under_nbclient()
    {
        var (python, scratch) = (await Outside.PythonWithAsync("nbclient"), book.Scratch);
        var built = await book.FileAsync("");
        await Tool.In(scratch.Root, "jupyter", "--register-only").WithOwnJupyter(scratch).RunAsync().Succeeds();
        Directory.CreateDirectory(scratch["real"]);
        var failures = new ConcurrentBag<string>();

        var few = new ParallelOptions { MaxDegreeOfParallelism = Math.Min(Environment.ProcessorCount, 4) };
        await Parallel.ForEachAsync(BuiltBook.Entries.Index(), few, async (numbered, _) =>
        {
            // Two kernels that start together would pick the same port, and one would die.
            var (entry, ports) = (numbered.Item, $"{4000 + 10 * numbered.Index}-{4009 + 10 * numbered.Index}");
            // The book's own .ipynb goes in, which also shows that what the build writes is valid nbformat.
            var (embedded, real) = (Path.Combine(built, entry.Path), scratch[$"real/{entry.Path.Replace('/', '-')}"]);
            var run = await new ProcessStartInfo(python, ["-c", Execute, embedded, real, ports])
            {
                WorkingDirectory = scratch[$"notebooks/{entry.Folder}"],
            }
                .WithOwnJupyter(scratch)
                .With("JUPYTER_PATH", scratch[".malaria/jupyter"])
                .RunAsync();
            if (run.ExitCode != 0)
                failures.Add($"{entry.Path}: {run.Output}{run.Error}");
            else if (Results(real) != Results(embedded))
                failures.Add($"{entry.Path}: {Results(real)}\nnot {Results(embedded)}");
        });

        Assert.True(failures.IsEmpty, string.Join("\n\n", failures));
    }

    private static string Results(string path) =>
        string.Join(
            "; ",
            BuiltBook.Find<string>(Notebook.Read(path), html =>
                [
                    .. OutputData.Claims(html).Select(claim => $"{claim.Id} {claim.Verdict}"),
                    .. OutputData.Figures(html).Select(figure => figure.Id ?? "figure"),
                    .. OutputData.Exercises(html).Select(exercise => $"{exercise.Id} {exercise.State}"),
                ]
            )
        );
}
