using System.Collections.Concurrent;
using MalariaNotebooks.Cli.Book;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Reference;
using MalariaNotebooks.Cli.Reports;
using MalariaNotebooks.Cli.Search;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>Everything that one run of <c>malaria serve</c> holds: the open notebooks and their kernels.</summary>
/// <param name="log">Where to describe the tool's own failures.</param>
internal sealed class LiveBook(Workspace workspace, Edition edition, TimeSpan limit, TextWriter log) : IDisposable
{
    private readonly ShippedNotebooks shipped = new(workspace);
    private readonly ConcurrentDictionary<string, LiveNotebook> open = [];
    private readonly SemaphoreSlim reportTurn = new(1);
    private readonly HashSet<string> triedForReport = [];
    private KernelClient? reportKernel;

    public Workspace Workspace => workspace;

    public KernelPool Kernels { get; } = new(() => new KernelProcess(), log);

    public ReaderFiles Files { get; } = new(workspace);

    /// <summary>See <see cref="Pages.NotebookView.Home"/>.</summary>
    public string Home { get; } = Fingerprint.Of(workspace.Root, $"{edition}")[..12];

    /// <summary>Null unless the path is that of a notebook of the book.</summary>
    public async Task<LiveNotebook?> OpenAsync(string path)
    {
        if (open.TryGetValue(path, out var notebook))
            return notebook;
        if (Contents.Read(workspace).Entries.FirstOrDefault(entry => entry.Path == path) is not { } entry)
            return null;
        return open.GetOrAdd(
            path,
            new LiveNotebook(
                new(workspace, entry, edition),
                new(workspace, entry, edition, await shipped.TextAsync(path)),
                new(Kernels, Path.GetDirectoryName(entry.File)!, limit),
                Kernels,
                await shipped.CodeAsync(entry)
            )
        );
    }

    /// <summary>Gives a notebook's file another name, and returns its path.</summary>
    public string Rename(LiveNotebook notebook, string name)
    {
        var entry = notebook.State.Lesson.Entry;
        var path = Files.Rename(entry, name);
        if (path != entry.Path && open.TryRemove(entry.Path, out _))
            notebook.Interrupt();
        return path;
    }

    /// <summary>Has every open notebook look again at the data.</summary>
    public void ReloadInputs()
    {
        foreach (var notebook in open.Values)
            notebook.State.ReloadInputs();
    }

    /// <summary>Does work that no request waits for, and tells the page and the terminal if it fails.</summary>
    public async Task WatchAsync(LiveNotebook notebook, Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            Log(e);
            notebook.State.ShowFailure(e);
        }
    }

    public void Log(Exception failure) => log.WriteLine($"malaria: {failure}");

    /// <summary>
    /// The claims of every notebook whose results are up to date, and the notebooks whose results are not.
    /// </summary>
    public Report ReadReport(Contents contents)
    {
        var lessons = ReadLessons(contents)
            .ToDictionary(lesson => lesson.Entry, lesson => lesson.Cache.ReadClaims(lesson.Keys));
        return new(
            [.. lessons.Values.SelectMany(claims => claims ?? [])],
            [.. contents.Entries.Where(e => lessons.GetValueOrDefault(e) is null)]
        );
    }

    /// <summary>The book's text as it now stands on disk, with the claims whose results are up to date.</summary>
    public List<SearchedPage> ReadSearchIndex()
    {
        var contents = Contents.Read(workspace);
        var notebooks = ReadLessons(contents).Select(lesson => (lesson.Entry, lesson.Notebook));
        return SearchIndex.Of(workspace, contents, notebooks, ReadReport(contents), ApiReference.Read(workspace));
    }

    /// <summary>Runs the next shipped notebook that the report lacks. False when there is none.</summary>
    public async Task<bool> ExtendReportAsync(CancellationToken stop)
    {
        await reportTurn.WaitAsync(stop);
        try
        {
            foreach (var lesson in ReadLessons(Contents.Read(workspace)))
            {
                if (lesson.Cache.ReadClaims(lesson.Keys) is not null)
                    continue;
                if (!triedForReport.Add(Fingerprint.Of(lesson.Keys.Values)))
                    continue;
                if (
                    !(await shipped.CodeAsync(lesson.Entry)).IsSupersetOf(
                        lesson.Notebook.CodeCells.Select(cell => cell.Source)
                    )
                )
                {
                    continue;
                }

                await RunForReportAsync(lesson, stop);
                return true;
            }
            return false;
        }
        catch (ComputationException)
        {
            // The notebook stays on the report's list of those that have not run, and its own page shows the error.
            return true;
        }
        finally
        {
            reportTurn.Release();
        }
    }

    public void Dispose() => Kernels.Dispose();

    private async Task RunForReportAsync(Lesson lesson, CancellationToken stop)
    {
        if (reportKernel is null || !Kernels.TryHold(reportKernel))
            reportKernel = await Kernels.TakeAsync(waiting: _ => { }, stop);
        try
        {
            await lesson.RunAsync(reportKernel, limit, CancellationToken.None);
        }
        finally
        {
            Kernels.Release(reportKernel);
        }
    }

    public List<Lesson> ReadLessons(Contents contents) =>
        Lesson.ReadAll(workspace, contents.Entries.Where(entry => entry.IsReadable), edition);
}
