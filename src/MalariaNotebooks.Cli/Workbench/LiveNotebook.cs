using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>Decides which of an open notebook's cells run, and when.</summary>
/// <param name="approved">
/// Code that may run unasked: what was shipped, and what the reader has run without a failure.
/// </param>
internal sealed class LiveNotebook(
    NotebookState state,
    NotebookEditor editor,
    LiveKernel kernel,
    IKernelSource pool,
    HashSet<string> approved
) : IDisposable
{
    private static readonly TimeSpan ShowProgressEvery = TimeSpan.FromMilliseconds(500);

    private readonly SemaphoreSlim turn = new(1);
    private int interruptions;

    public NotebookState State => state;

    public NotebookEditor Editor => editor;

    /// <summary>
    /// Runs a cell because the reader asked, after any above it that have not run. Null stands for every cell.
    /// </summary>
    public async Task RunAsync(string? id)
    {
        if ((id ?? state.Lesson.Keys.Keys.LastOrDefault()) is not { } last)
            return;
        state.Queue(last);
        try
        {
            await RunThroughAsync(last, asked: true, fromTop: id is null);
        }
        finally
        {
            state.Dequeue(last);
        }
    }

    /// <summary>Fills in a page that lacks results, if all its code is approved.</summary>
    public Task FillInAsync() =>
        !state.IsCurrent && state.Lesson.Notebook.CodeCells is [.., var last] cells && cells.All(IsApproved)
            ? RunThroughAsync(last.Id, asked: false)
            : Task.CompletedTask;

    /// <summary>
    /// Runs the approved cells above one that is about to be edited, for completion and a quick first run.
    /// </summary>
    public Task PrepareAsync(string id) =>
        state.Lesson.Notebook.CodeCells.TakeWhile(cell => cell.Id != id).LastOrDefault() is { } above
            ? RunThroughAsync(above.Id, asked: false)
            : Task.CompletedTask;

    /// <summary>
    /// Asks the kernel about a cell's code. Null while a cell runs, or until the cells above have run.
    /// </summary>
    public async Task<JsonNode?> AskAsync(string id, KernelRequest request)
    {
        if (state.IsRunning || !await turn.WaitAsync(TimeSpan.FromSeconds(10)))
            return null;
        try
        {
            var keys = state.Lesson.Keys;
            var needed =
                keys.Keys.TakeWhile(other => other != id).Count() + (request.Action == KernelAction.Slide ? 1 : 0);
            if (kernel.Progress(keys.Values) >= needed)
                return await kernel.AskAsync(request);
        }
        finally
        {
            turn.Release();
        }
        if (request.Action == KernelAction.Slide)
            _ = RunThroughAsync(id, asked: false);
        return null;
    }

    /// <summary>Kills the kernel, which is the only way to end a loop, and drops the cells that were waiting.</summary>
    public void Interrupt()
    {
        Interlocked.Increment(ref interruptions);
        kernel.Stop("You interrupted this cell. Your edits are kept, and the next run starts a fresh kernel.");
    }

    public void Dispose() => turn.Dispose();

    private bool IsApproved(Cell cell)
    {
        lock (approved)
            return approved.Contains(cell.Source);
    }

    private async Task RunThroughAsync(string id, bool asked, bool fromTop = false)
    {
        var began = interruptions;
        await turn.WaitAsync();
        var changed = false;
        try
        {
            state.ReloadInputs();
            var lesson = state.Lesson;
            var cells = lesson.Notebook.CodeCells.ToList();
            var last = cells.FindIndex(cell => cell.Id == id);
            var first = fromTop ? 0 : kernel.Progress(lesson.Keys.Values);
            if (asked)
                first = Math.Min(first, Math.Max(last, 0));
            for (
                var place = first;
                place <= last && began == interruptions && (asked || IsApproved(cells[place]));
                place++
            )
            {
                var cell = cells[place];
                state.SetRunning(cell.Id);
                if (place == 0)
                    await kernel.StartAsync();
                // Results that are already right stay as they are, so that catching up does not redraw the page.
                var show = !state.IsFresh(cell.Id) || fromTop || (asked && place == last);
                changed |= show;
                if (began != interruptions || !await RunCellAsync(place, cell, lesson.Keys[cell.Id], show))
                    break;
            }
        }
        finally
        {
            state.SetRunning(null);
            turn.Release();
        }
        if (changed)
            state.SaveResults();
        pool.PrepareSpare();
    }

    private async Task<bool> RunCellAsync(int place, Cell cell, string key, bool show)
    {
        var outputs = new CellOutputs();
        var run = kernel.RunAsync(place, key, cell.Source, outputs);
        var shown = 0;
        while (await Task.WhenAny(run, Task.Delay(ShowProgressEvery)) != run)
        {
            if (!show || outputs.Revision == shown)
                continue;
            shown = outputs.Revision;
            state.Show(cell.Id, new(Key: "", outputs.Items));
        }
        await run;
        var succeeded = outputs.Error is null;
        if (show || !succeeded)
            state.Show(cell.Id, new(key, outputs.Items));
        lock (approved)
        {
            if (succeeded)
                approved.Add(cell.Source);
        }
        return succeeded || cell.StandIn() is { } standIn && await kernel.StandInAsync(place, key, standIn);
    }
}
