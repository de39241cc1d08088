using System.Text.Json;
using MalariaNotebooks.Cli.Figures;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Reports;
using MalariaNotebooks.Cli.Workspaces;
using static MalariaNotebooks.Cli.Pages.Fragments;

namespace MalariaNotebooks.Cli.Book;

/// <summary>
/// One notebook's part of the book, finished and kept in the cache, so that an unchanged build only copies it.
/// </summary>
internal sealed record StagedLesson(string Key, IReadOnlyList<ClaimRow> Claims, IReadOnlyList<FigureFile> Figures)
{
    private const string Index = "staged.json";
    private const string Page = "page.html";
    private const string Executed = "executed.ipynb";
    private const string Files = "files.js";

    /// <summary>Covers the results, the prose and, for the navigation, every other notebook's title.</summary>
    public static string KeyOf(Lesson lesson, PageLayout layout) =>
        Fingerprint.Of([
            Installation.Key,
            lesson.InputsKey,
            lesson.Notebook.ToJson(),
            $"{layout.Host} {layout.Contents.HasExercises}",
            layout.Contents.Title,
            .. layout.Contents.Chapters.Select(chapter => chapter.Title),
            .. layout.Contents.Entries.SelectMany(entry => new[] { entry.Path, entry.Title }),
        ]);

    public static StagedLesson? Read(Lesson lesson, PageLayout layout, FigureStore store) =>
        JsonFile.Read<StagedLesson>(PathOf(lesson, Index)) is { } staged
        && staged.Key == KeyOf(lesson, layout)
        && File.Exists(PathOf(lesson, Page))
        && File.Exists(PathOf(lesson, Executed))
        && (layout.Host != Host.Browser || File.Exists(PathOf(lesson, Files)))
        && staged.Figures.All(store.Has)
            ? staged
            : null;

    public static StagedLesson Write(
        Workspace workspace,
        PageLayout layout,
        Lesson lesson,
        Dictionary<string, CellResult> results,
        FigureStore store
    )
    {
        var entry = lesson.Entry;
        var executed = lesson.With(results);
        var prose = new Prose(workspace, $"notebooks/{entry.Path}");
        var cells = Each(CellHtml.InReadingOrder(executed.Cells), cell => CellHtml.Section(cell, prose, cell.Outputs));
        var staged = new StagedLesson(
            KeyOf(lesson, layout),
            [.. executed.CodeCells.SelectMany(cell => ClaimRow.From(entry, cell.Id, cell.Outputs))],
            [.. executed.CodeCells.SelectMany(cell => store.Add(cell.Outputs))]
        );
        Directory.CreateDirectory(lesson.Cache.Folder);
        File.Delete(PathOf(lesson, Index));
        var opening = layout.Host == Host.Browser ? Opening(lesson, staged.Key) : null;
        if (opening is not null)
            File.WriteAllText(PathOf(lesson, Files), LessonFiles.Packed(workspace, lesson, executed, staged.Key));
        File.WriteAllText(PathOf(lesson, Page), layout.NotebookPage(entry, cells, opening: opening));
        File.WriteAllText(PathOf(lesson, Executed), executed.ToJson());
        JsonFile.Write(PathOf(lesson, Index), staged);
        return staged;
    }

    public static void CopyTo(BookFolder book, PageLayout layout, Lesson lesson)
    {
        book.Copy(PathOf(lesson, Page), lesson.Entry.Page);
        book.Copy(PathOf(lesson, Executed), lesson.Entry.Path);
        if (layout.Host == Host.Browser)
            book.Copy(PathOf(lesson, Files), $"{lesson.Entry.Name}.{Files}");
    }

    /// <summary>Enough for the page to be edited before the runtime has loaded, and to know its own build.</summary>
    private static string Opening(Lesson lesson, string key)
    {
        var cells = CellHtml
            .InReadingOrder(lesson.Notebook.Cells)
            .Select(cell => new CellView(cell.Id, cell.IsCode, cell.Source, "fresh", true, cell.Badge(), null, null));
        var opening = new
        {
            Key = key,
            Build = Installation.Key,
            ForInstructor = lesson.Notebook.Cells.Any(cell => cell.Badge() is not null),
            View = new NotebookView(Version: 0, Busy: false, Problem: null, [.. cells]),
        };
        return JsonSerializer.Serialize(opening, KernelWire.Json);
    }

    private static string PathOf(Lesson lesson, string name) => Path.Combine(lesson.Cache.Folder, name);
}
