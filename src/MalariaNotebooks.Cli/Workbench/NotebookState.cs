using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Book;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Workspaces;
using static MalariaNotebooks.Cli.Pages.Fragments;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>
/// What every tab that has a notebook open should show. Each change raises the version and wakes them.
/// </summary>
internal sealed class NotebookState
{
    /// <summary>The key of a result that no saved one may replace, since those are no truer.</summary>
    private const string Outdated = "outdated";

    private readonly Lock gate = new();
    private readonly Workspace workspace;
    private readonly Edition edition;
    private readonly Dictionary<string, CellResult> results = [];
    private readonly Dictionary<string, long> sourceChanged = [];
    private readonly Dictionary<string, long> outputsChanged = [];
    private readonly Dictionary<string, CellResult>? publishedResults;
    private readonly List<string> queued = [];
    private readonly long firstVersion;
    private TaskCompletionSource change = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Inputs inputs;
    private (long Length, DateTime Written, bool IsReadOnly)? fileSeen;
    private string? running;
    private FileTrouble? trouble;
    private string? wait;
    private string? failure;
    private bool hasUnsavedResults;
    private long version;

    /// <param name="published">
    /// In a browser, the notebook with the results that its page came with. They take the place of the cache.
    /// </param>
    public NotebookState(Workspace workspace, Entry entry, Edition edition, Notebook? published = null)
    {
        this.workspace = workspace;
        this.edition = edition;
        // A page can outlive its server, so the next server's versions must follow the last one's.
        version = firstVersion = published is null ? DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() : 0;
        inputs = new(workspace, entry.Folder);
        Lesson = new(workspace, entry, edition, inputs, published ?? Notebook.Parse("""{"cells": []}""", entry.Path));
        publishedResults = published?.CodeCells.ToDictionary(
            cell => cell.Id,
            cell => new CellResult(Lesson.Keys[cell.Id], [.. cell.Outputs])
        );
        if (published is null)
            ReadFile();
    }

    public Lesson Lesson { get; private set; }

    public Task NextChange => change.Task;

    public bool IsRunning => running is not null;

    public bool IsCurrent => Locked(() => ResultCache.AreCurrent(Lesson.Keys, results));

    private Prose Prose => new(workspace, $"notebooks/{Lesson.Entry.Path}");

    /// <summary>Looks again at the data, the file and the cache, as when a page is opened.</summary>
    public void Reopen() =>
        Update(() =>
        {
            inputs = new(workspace, Lesson.Entry.Folder);
            ReadFile();
            foreach (var kind in new[] { RunOrder.Live, RunOrder.Built }.TakeWhile(_ => !IsCurrent))
            {
                var saved = publishedResults ?? Lesson.Cache.Read(kind);
                foreach (var (id, result) in saved.Where(cell => Rank(cell.Key, cell.Value) > Rank(cell.Key)))
                {
                    if (results.GetValueOrDefault(id)?.Key != Outdated)
                        SetResult(id, result);
                }
            }
        });

    public void Reload() => Update(ReadFile);

    public void ReloadIfChanged()
    {
        if (Stamp() != fileSeen)
            Reload();
    }

    /// <summary>Before a run, so that results from changed data are never saved under the old data's key.</summary>
    public void ReloadInputs()
    {
        if (new Inputs(workspace, Lesson.Entry.Folder).Key != inputs.Key)
            Reopen();
        else
            ReloadIfChanged();
    }

    public void Queue(string id) =>
        Update(() =>
        {
            queued.Add(id);
            failure = null;
        });

    public void Dequeue(string id) => Update(() => queued.Remove(id));

    public void SetRunning(string? id) =>
        Update(() =>
        {
            running = id;
            wait = null;
        });

    /// <summary>Says why the running cell has not begun.</summary>
    public void ShowWait(string reason) => Update(() => wait = reason);

    /// <summary>Tells the reader of a failure in work that no request is waiting for, until their next run.</summary>
    public void ShowFailure(Exception cause) => Update(() => failure = $"The workbench failed: {cause.Message}");

    public void Show(string id, CellResult result) =>
        Update(() =>
        {
            SetResult(id, result);
            hasUnsavedResults = true;
        });

    /// <summary>A cell's fresh result, unless it came with a published page, whose last digits may differ.</summary>
    public CellResult? OwnResult(string id) =>
        Locked(() => Rank(id) == 2 && results[id] != publishedResults?.GetValueOrDefault(id) ? results[id] : null);

    /// <summary>Marks the results below a cell as out of date, though their code has not changed.</summary>
    public void OutdateBelow(string id) =>
        Update(() =>
        {
            foreach (var below in Lesson.Keys.Keys.SkipWhile(other => other != id).Skip(1).Where(results.ContainsKey))
                results[below] = results[below] with { Key = Outdated };
        });

    public bool IsFresh(string id) => Locked(() => Rank(id) == 2);

    public void SaveResults()
    {
        if (publishedResults is not null || !Interlocked.Exchange(ref hasUnsavedResults, false))
            return;
        var (lesson, kept) = Locked(() =>
            (Lesson, results.Where(r => Lesson.Keys.ContainsKey(r.Key) && !r.Value.Failed).ToDictionary())
        );
        try
        {
            lesson.Cache.Write(RunOrder.Live, lesson.Keys, kept);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            Update(() => failure = $"The results could not be kept for next time: {e.Message}");
        }
    }

    public Notebook Executed() => Locked(() => Lesson.With(results));

    /// <summary>The cells as HTML, and the version that they show.</summary>
    public (string Html, long Version) Render() =>
        Locked(() =>
            (
                Each(CellHtml.InReadingOrder(Lesson.Notebook.Cells), cell =>
                    CellHtml.Section(cell, Prose, OutputsOf(cell))
                ),
                version
            )
        );

    public NotebookView View(long since) =>
        Locked(() =>
        {
            var exercises = Lesson
                .Source.Cells.Where(cell => cell.HidesSolution(edition))
                .Select(cell => cell.Id)
                .ToHashSet();
            var cells = CellHtml
                .InReadingOrder(Lesson.Notebook.Cells)
                .Select(cell => new CellView(
                    cell.Id,
                    cell.IsCode,
                    cell.Source,
                    StateOf(cell),
                    !exercises.Contains(cell.Id),
                    cell.Badge(),
                    sourceChanged.GetValueOrDefault(cell.Id, firstVersion) > since
                        ? CellHtml.Source(cell, Prose)
                        : null,
                    outputsChanged.GetValueOrDefault(cell.Id, firstVersion) > since
                        ? CellHtml.Outputs(OutputsOf(cell), Prose)
                        : null
                ));
            var problem = trouble?.Message ?? wait ?? failure;
            return new NotebookView(version, IsRunning || queued.Count > 0, problem, [.. cells])
            {
                Remedies = trouble?.Remedies ?? [],
            };
        });

    /// <summary>The view, or where a cell cannot be shown, the rest of it: one must not end the news of all.</summary>
    /// <param name="failed">Is told what went wrong.</param>
    public NotebookView SafeView(long since, Action<Exception> failed)
    {
        try
        {
            return View(since);
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            failed(e);
            var problem = $"A change could not be shown. Reload the page; your edits are kept. ({e.Message})";
            return View(since: long.MaxValue) with { Problem = problem };
        }
    }

    public long Version => Locked(() => version);

    private IReadOnlyList<JsonObject> OutputsOf(Cell cell) => results.GetValueOrDefault(cell.Id)?.Outputs ?? [];

    private string StateOf(Cell cell) =>
        results.GetValueOrDefault(cell.Id) switch
        {
            _ when running == cell.Id => "running",
            _ when queued.Contains(cell.Id) => "queued",
            null => "none",
            var result when result.Key != Lesson.Keys.GetValueOrDefault(cell.Id) => "stale",
            var result => result.Failed ? "failed" : "fresh",
        };

    // 2 for a result that follows from the code as it stands, 1 for any other, 0 for none.
    private int Rank(string id, CellResult? result = null) =>
        (result ?? results.GetValueOrDefault(id)) switch
        {
            null => 0,
            { Failed: false } good when good.Key == Lesson.Keys.GetValueOrDefault(id) => 2,
            _ => 1,
        };

    private void SetResult(string id, CellResult result)
    {
        results[id] = result;
        outputsChanged[id] = version;
    }

    private (long, DateTime, bool) Stamp() =>
        new FileInfo(Lesson.Entry.File) is { Exists: true } file
            ? (file.Length, file.LastWriteTimeUtc, AtomicFile.IsReadOnly(file.FullName))
            : default;

    private void ReadFile()
    {
        fileSeen = Stamp();
        var before = Lesson.Notebook.Cells.ToDictionary(cell => cell.Id, cell => cell.Source);
        try
        {
            Lesson = new(workspace, Lesson.Entry, edition, inputs);
            trouble = fileSeen.Value.IsReadOnly ? FileTrouble.ReadOnly : null;
        }
        catch (InputException e)
        {
            trouble = FileTrouble.Unreadable(Lesson.Entry.File, e, isShown: before.Count > 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // The file need not change when its holder lets go.
            fileSeen = null;
            trouble = new(e.Message);
        }
        foreach (var cell in Lesson.Notebook.Cells.Where(cell => before.GetValueOrDefault(cell.Id) != cell.Source))
        {
            sourceChanged[cell.Id] = version;
            if (!before.ContainsKey(cell.Id))
                outputsChanged[cell.Id] = version;
        }
    }

    private T Locked<T>(Func<T> read)
    {
        lock (gate)
            return read();
    }

    private void Update(Action action)
    {
        lock (gate)
        {
            version++;
            action();
            Interlocked.Exchange(ref change, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
        }
    }
}
