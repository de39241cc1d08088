using System.CommandLine;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Commands;

internal sealed class RunCommand : Command
{
    private readonly Argument<string> path = new("notebook")
    {
        Description = "An .ipynb or .dib file, anywhere on disk.",
    };
    private readonly Option<string> destination = new("--out")
    {
        Description = "Also save the notebook with its results, ready to open in Jupyter.",
        HelpName = "file",
    };
    private readonly EditionOption edition = new(byDefault: "instructor");
    private readonly TimeoutOption timeout = new();

    public RunCommand()
        : base("run", "Run one notebook and print its results.")
    {
        Add(path);
        Add(destination);
        Add(edition);
        Add(timeout);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var source = parsed.GetRequiredValue(path);
        var target = parsed.GetValue(destination);
        var limit = timeout.Read(parsed);
        if (target is "" || Directory.Exists(target))
            throw new InputException($"--out '{target}' is not a file name. Give one such as results.ipynb.");
        if (target is not null && DibFile.IsDib(target))
            throw new InputException($"--out '{target}' cannot hold results. Give a name that ends in .ipynb.");
        var notebook = Notebook.Read(source).For(edition.Read(parsed));
        using var kernel = new KernelProcess(standalone: target is not null);
        await NotebookRunner.RunAsync(kernel, notebook, source, limit, Print, stop);
        if (target is not null)
            AtomicFile.Write(target, notebook.ToJson());

        void Print(Cell cell, TimeSpan time)
        {
            var console = parsed.InvocationConfiguration;
            var progress = $"[{cell.Json["execution_count"]}/{notebook.CodeCells.Count}]";
            console.Error.WriteLine($"{progress} {cell.Id} {time.TotalSeconds:0.00} s");
            foreach (var text in cell.Outputs.Select(output => output.StreamText() ?? output.Data("text/plain")))
            {
                if (!string.IsNullOrEmpty(text))
                    console.Output.WriteLine(text.TrimEnd('\r', '\n'));
            }
        }
    }
}
