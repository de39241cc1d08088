using System.Collections.Concurrent;
using System.Diagnostics;
using MalariaNotebooks.Cli.Figures;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Reference;
using MalariaNotebooks.Cli.Reports;
using MalariaNotebooks.Cli.Search;
using MalariaNotebooks.Cli.Workspaces;
using static MalariaNotebooks.Cli.Pages.Fragments;

namespace MalariaNotebooks.Cli.Book;

internal sealed record BuildOptions(string Folder, Edition Edition = Edition.Participant)
{
    public IReadOnlyList<string> Only { get; init; } = [];

    public TimeSpan CellLimit { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>Run every notebook, whatever the cache holds.</summary>
    public bool Fresh { get; init; }

    public bool Images { get; init; } = true;

    /// <summary>Carry what lets a browser run the cells.</summary>
    public bool Runtime { get; init; } = true;
}

/// <summary>Runs the notebooks that have changed and writes the static book.</summary>
internal sealed class BookBuilder(Workspace workspace, BuildOptions options, TextWriter log)
{
    private const long MemoryPerKernel = 2L << 30;

    private readonly TextWriter log = TextWriter.Synchronized(log);
    private readonly FigureStore figures = new(workspace.Private("cache", "figures"));
    private readonly ConcurrentDictionary<Lesson, StagedLesson> staged = [];
    private readonly ConcurrentDictionary<Lesson, string> failures = [];

    private static int Workers =>
        (int)
            Math.Clamp(
                GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / MemoryPerKernel,
                1,
                Math.Min(Environment.ProcessorCount, 4)
            );

    /// <exception cref="ComputationException">
    /// A cell failed. The book that was there before is left as it was.
    /// </exception>
    public async Task<Report> BuildAsync(CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        var layout = new PageLayout(Contents.Read(workspace, options.Only), options.Runtime ? Host.Browser : Host.None);
        var lessons = Lesson.ReadAll(workspace, layout.Contents.Entries, options.Edition);
        var book = new BookFolder(workspace, options.Folder);
        var reference = Task.Run(() => ApiReference.Read(workspace), stop);
        await Task.WhenAll(StageAsync(lessons, layout, stop), reference);
        var report = new Report([.. lessons.SelectMany(lesson => staged[lesson].Claims)], []);
        report.RequireDistinctIds();

        var named = FigureFolder.Name(lessons.Select(lesson => (lesson.Entry, staged[lesson].Figures)));
        var missing = options.Images
            ? await FigureImages.DrawMissingAsync(figures, named.Values, log, stop)
            : "--no-images was given.";
        if (missing is not null && options.Images)
            await log.WriteLineAsync($"Some figures have their CSV but no image. {missing}");
        FigureFolder.Write(book, figures, named, missing);
        if (options is { Only: [], Edition: Edition.Participant })
            figures.RemoveAllBut(named.Values);

        foreach (var lesson in lessons)
            StagedLesson.CopyTo(book, layout, lesson);
        WriteSharedFiles(book, layout, report, await reference);
        var notebooks = lessons.Select(lesson => (lesson.Entry, lesson.Notebook));
        var index = SearchIndex.Of(workspace, layout.Contents, notebooks, report, await reference);
        book.Write(SearchIndex.File, SearchIndex.Script(index));
        foreach (var page in CoursePages.Paths.Where(_ => layout.Contents.HasExercises))
            book.Write(page, CoursePages.Render(layout, lessons, page));
        if (options.Runtime)
            BookRuntime.Write(workspace, book);
        book.Finish();
        await log.WriteLineAsync(
            $"{Count(lessons.Count, "notebook")}, {Count(report.Claims.Count, "claim")} and "
                + $"{Count(named.Count, "figure")} in {clock.Elapsed.TotalSeconds:0.0} s. "
                + $"Open {Path.Combine(book.Root, "index.html")}"
        );
        return report;
    }

    private void WriteSharedFiles(BookFolder book, PageLayout layout, Report report, ApiReference reference)
    {
        foreach (var (name, bytes) in BookAssets.All)
            book.Write($"assets/{name}", bytes);

        foreach (var file in LessonFiles.Data(workspace))
            book.Copy(Path.Combine(workspace.Root, file), file);
        foreach (var page in Manual.Pages(workspace))
            book.Write(Links.InBook(page.File)!, Manual.Render(workspace, layout, page));
        foreach (var page in ApiReference.Pages)
            book.Write(page, reference.Render(layout, page));
        book.Write("report.json", report.ToJson());
        book.Write("report.html", ReportPage.Render(layout, report));
        book.Write("index.html", FrontPage.Render(workspace, layout, report));
    }

    private async Task StageAsync(List<Lesson> lessons, PageLayout layout, CancellationToken stop)
    {
        var waiting = new ConcurrentQueue<Lesson>();
        foreach (var lesson in lessons)
        {
            if (!options.Fresh && StagedLesson.Read(lesson, layout, figures) is { } ready)
                staged[lesson] = ready;
            else
                waiting.Enqueue(lesson);
        }
        if (!waiting.IsEmpty)
            await log.WriteLineAsync($"Building {Count(waiting.Count, "notebook")}; {staged.Count} unchanged.");
        await Task.WhenAll(
            Enumerable
                .Range(0, Workers)
                .Select(_ => Task.Run(() => WorkAsync(waiting, lessons.Count, layout, stop), stop))
        );
        if (!failures.IsEmpty)
        {
            throw new ComputationException(
                string.Join(" Also ", lessons.Where(failures.ContainsKey).Select(l => failures[l]))
            );
        }
    }

    // Starting the compiler takes seconds, so each worker keeps its process and gives every notebook a fresh kernel
    // inside it.
    private async Task WorkAsync(ConcurrentQueue<Lesson> waiting, int total, PageLayout layout, CancellationToken stop)
    {
        KernelProcess? kernel = null;
        try
        {
            while (!stop.IsCancellationRequested && waiting.TryDequeue(out var lesson))
            {
                var clock = Stopwatch.StartNew();
                var results = lesson.Cache.Read(RunOrder.Built);
                try
                {
                    if (options.Fresh || !ResultCache.AreCurrent(lesson.Keys, results))
                    {
                        if (kernel is not { IsAlive: true })
                            kernel = new();
                        results = await lesson.RunAsync(kernel, options.CellLimit, stop);
                    }
                    staged[lesson] = StagedLesson.Write(workspace, layout, lesson, results, figures);
                }
                catch (ComputationException e)
                {
                    failures[lesson] = e.Message;
                }
                var outcome = failures.ContainsKey(lesson) ? "FAILED" : $"{clock.Elapsed.TotalSeconds:0.0} s";
                await log.WriteLineAsync($"[{staged.Count + failures.Count}/{total}] {lesson.Entry.Name} {outcome}");
            }
            stop.ThrowIfCancellationRequested();
        }
        finally
        {
            kernel?.Dispose();
        }
    }
}
