using System.Diagnostics;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>Runs a notebook from top to bottom, putting the outputs into its cells.</summary>
internal static class NotebookRunner
{
    /// <param name="finished">Told of each code cell as it ends, with the time it took.</param>
    /// <exception cref="ComputationException">
    /// A cell failed. The notebook holds the outputs up to its error, and beyond it if the cell was an exercise.
    /// </exception>
    public static async Task RunAsync(
        KernelClient kernel,
        Notebook notebook,
        string path,
        TimeSpan limit,
        Action<Cell, TimeSpan>? finished,
        CancellationToken stop
    )
    {
        using var interrupt = stop.Register(() => kernel.Stop("Interrupted."));
        foreach (var cell in notebook.CodeCells)
            cell.SetOutputs([], null);
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        await kernel.ResetAsync(folder);
        var count = 0;
        List<string> failures = [];
        foreach (var (index, cell) in notebook.Cells.Index().Where(entry => entry.Item.IsCode))
        {
            var clock = Stopwatch.StartNew();
            var outputs = await kernel.RunAsync(cell.Submission, limit);
            stop.ThrowIfCancellationRequested();
            cell.SetOutputs(outputs.Items, ++count);
            finished?.Invoke(cell, clock.Elapsed);
            if (outputs.Error is not { } error)
                continue;
            failures.Add($"cell {index + 1} ({cell.Id}): {error}");
            if (cell.StandIn() is not { } standIn || !kernel.IsAlive)
                break;
            await (count == 1 ? kernel.ResetAsync(folder) : kernel.AskAsync(new(KernelAction.Rewind, "", count - 1)));
            if ((await kernel.RunAsync(standIn, limit)).Error is not null)
                break;
        }
        if (failures.Count > 0)
            throw new ComputationException($"{path}, {string.Join(" Also ", failures)}");
    }
}
