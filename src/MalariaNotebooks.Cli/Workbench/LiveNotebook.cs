using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Book;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>
/// Decides which of an open notebook's cells run, and when. Whatever the order in which the reader runs them, each
/// result is the one that a run from the top would give.
/// </summary>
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

    /// <summary>What the reader last typed in each cell.</summary>
    private readonly Dictionary<string, string> typed = [];
    private CancellationTokenSource interruption = new();

    /// <summary>Why cells are being run, which decides what may run.</summary>
    private enum Cause
    {
        Unasked,
        Slider,
        Run,
        RunAll,
    }

    public NotebookState State => state;

    public NotebookEditor Editor => editor;

    /// <summary>
    /// Runs a cell because the reader asked, after any above it that have not run. Null stands for every cell.
    /// </summary>
    public async Task RunAsync(string? id)
    {
        state.ReloadIfChanged();
        if ((id ?? state.Lesson.Keys.Keys.LastOrDefault()) is not { } last)
            return;
        state.Queue(last);
        try
        {
            await RunThroughAsync(last, id is null ? Cause.RunAll : Cause.Run);
        }
        finally
        {
            state.Dequeue(last);
        }
    }

    /// <summary>Fills in a page that lacks results, if all its code is approved.</summary>
    public Task FillInAsync() =>
        !state.IsCurrent
        && state.Lesson.Notebook.CodeCells is [.., var last] cells
        && cells.All(cell => MayRun(cell, Cause.Unasked))
            ? RunThroughAsync(last.Id, Cause.Unasked)
            : Task.CompletedTask;

    /// <summary>
    /// Runs the approved cells above one that is about to be edited, for completion and a quick first run.
    /// </summary>
    public Task PrepareAsync(string id) =>
        state.Lesson.Notebook.CodeCells.TakeWhile(cell => cell.Id != id).LastOrDefault() is { } above
            ? RunThroughAsync(above.Id, Cause.Unasked)
            : Task.CompletedTask;

    /// <summary>Notes code as the reader's own, so that moving a slider below it may run it.</summary>
    public void NoteTyping(string id, string code)
    {
        lock (approved)
            typed[id] = code;
    }

    /// <summary>
    /// Asks the kernel about a cell's code. Null while a cell runs, or until the cells above have run.
    /// </summary>
    public async Task<JsonNode?> AskAsync(string id, KernelRequest request) =>
        !state.IsRunning && await turn.WaitAsync(TimeSpan.FromSeconds(10))
            ? await AskAndEndTurnAsync(id, request, withItself: false)
            : null;

    /// <summary>
    /// Redraws a cell's sliders, first running whatever they need. Null if that code waits for the reader's word.
    /// </summary>
    public async Task<JsonNode?> SlideAsync(string id, KernelRequest request)
    {
        if (await TryAsync() is { } frame)
            return frame;
        await RunThroughAsync(id, Cause.Slider);
        return await TryAsync();

        async Task<JsonNode?> TryAsync()
        {
            await turn.WaitAsync();
            return await AskAndEndTurnAsync(id, request, withItself: true);
        }
    }

    /// <summary>Kills the kernel, which is the only way to end a loop, and drops the cells that were waiting.</summary>
    public void Interrupt()
    {
        Interlocked.Exchange(ref interruption, new()).Cancel();
        kernel.Stop("You interrupted this cell. Your edits are kept, and the next run starts a fresh kernel.");
    }

    public void Dispose()
    {
        turn.Dispose();
        interruption.Dispose();
    }

    private static string TextOf(CellResult result) =>
        string.Concat(result.Outputs.Select(output => output.StreamText() ?? output.Data("text/plain")));

    private async Task<JsonNode?> AskAndEndTurnAsync(string id, KernelRequest request, bool withItself)
    {
        try
        {
            var keys = state.Lesson.Keys;
            var needed = keys.Keys.TakeWhile(other => other != id).Count() + (withItself ? 1 : 0);
            return kernel.Hold(keys.Values) >= needed
                ? await kernel.AskAsync(withItself ? request with { Line = needed } : request)
                : null;
        }
        finally
        {
            kernel.Release();
            turn.Release();
        }
    }

    private bool MayRun(Cell cell, Cause cause)
    {
        lock (approved)
        {
            return cause is Cause.Run or Cause.RunAll
                || approved.Contains(cell.Source)
                || (cause is Cause.Slider && typed.GetValueOrDefault(cell.Id) == cell.Source);
        }
    }

    private async Task RunThroughAsync(string id, Cause cause)
    {
        var stop = interruption.Token;
        await turn.WaitAsync(CancellationToken.None);
        try
        {
            state.ReloadInputs();
            await RunInTurnAsync(state.Lesson, id, cause, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // Interrupted while it waited for a kernel.
        }
        finally
        {
            kernel.Release();
            state.SetRunning(null);
            turn.Release();
        }
        state.SaveResults();
        pool.PrepareSpare();
    }

    private async Task RunInTurnAsync(Lesson lesson, string id, Cause cause, CancellationToken stop)
    {
        var cells = lesson.Notebook.CodeCells.ToList();
        var last = cells.FindIndex(cell => cell.Id == id);
        var done = kernel.Hold(lesson.Keys.Values);
        var place = cause switch
        {
            Cause.RunAll => 0,
            Cause.Run or Cause.Slider => Math.Min(done, Math.Max(last, 0)),
            _ => done,
        };
        while (place <= last && !stop.IsCancellationRequested && MayRun(cells[place], cause))
        {
            var cell = cells[place];
            state.SetRunning(cell.Id);
            if (place == 0)
            {
                await kernel.ResetAsync(waiting: state.ShowWait, stop);
                state.SetRunning(cell.Id);
            }
            else if (!await kernel.TryRewindAsync(place))
            {
                // A kernel that dies between two cells each time would otherwise be restarted without end.
                if (place > done)
                    throw new ComputationException($"The kernel ended after cell {place}. Run the notebook again.");
                place = done = 0;
                continue;
            }
            // Results that are already right stay as they are, so that catching up does not redraw the page.
            var show = !state.IsFresh(cell.Id) || cause is Cause.RunAll || (cause is Cause.Run && place == last);
            if (stop.IsCancellationRequested || !await RunCellAsync(cell, lesson.Keys[cell.Id], show))
                break;
            place++;
        }
    }

    private async Task<bool> RunCellAsync(Cell cell, string key, bool show)
    {
        var earlier = state.OwnResult(cell.Id);
        // Outputs that will be compared with earlier ones need their warnings too.
        var outputs = new CellOutputs { IsUnseen = !show && earlier is null };
        var run = kernel.RunAsync(key, cell.Submission, outputs);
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
        var result = new CellResult(key, outputs.Items);
        // The same code has given another answer, as with unseeded random numbers, so those below no longer follow.
        var differs = succeeded && earlier is not null && TextOf(earlier) != TextOf(result);
        if (show || !succeeded || differs)
            state.Show(cell.Id, result);
        if (differs)
            state.OutdateBelow(cell.Id);
        lock (approved)
        {
            if (succeeded)
                approved.Add(cell.Source);
        }
        return succeeded || cell.StandIn() is { } standIn && await kernel.StandInAsync(key, standIn);
    }
}
