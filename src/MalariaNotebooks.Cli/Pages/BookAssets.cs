using System.Text;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Pages;

/// <summary>The scripts, styles and fonts under a book's assets/.</summary>
internal static class BookAssets
{
    public const string BookScript = "book.js";
    public const string CourseScript = "course.js";
    public const string WorkbenchScript = "workbench.js";
    public const string WorkbenchStyles = "workbench/workbench.css";

    // In an order in which each finds, as it loads, what it imports.
    private static readonly string[] Modules =
    [
        "dom.js",
        "conflict.js",
        "typing.js",
        "server.js",
        "packs.js",
        "shelf.js",
        "workers.js",
        "standalone.js",
        "api.js",
        "language.js",
        "editor.js",
        "draft.js",
        "live-sliders.js",
        "cell.js",
        "naming.js",
        "contents.js",
        "deletions.js",
        "remedies.js",
        "notice.js",
        "files.js",
        "toolbar.js",
        "notebook.js",
        "main.js",
    ];

    private static readonly string[] BookModules = ["words.js", "ranking.js", "search.js", "access.js"];

    private static readonly string[] CourseModules =
    [
        "../workbench/dom.js",
        "marks.js",
        "ledger.js",
        "hand-in.js",
        "notebook-marks.js",
        "parts.js",
        "lesson.js",
        "progress.js",
        "class.js",
        "start.js",
    ];

    /// <summary>Its subfolders hold the workbench, its editor and the scripts of the runtime.</summary>
    public static string Folder => Path.Combine(Installation.Folder, "Web");

    /// <summary>What makes a page's cells editable.</summary>
    public static IEnumerable<(string Name, byte[] Bytes)> Workbench =>
        [
            (WorkbenchStyles, File.ReadAllBytes(Path.Combine(Folder, WorkbenchStyles))),
            (WorkbenchScript, Joined("workbench", Modules)),
        ];

    public static IEnumerable<(string Name, byte[] Bytes)> All =>
        PageAssets
            .All.Select(asset => (asset.Key, asset.Value))
            .Concat(
                Folders.Files(Folder, deep: false).Select(name => (name, File.ReadAllBytes(Path.Combine(Folder, name))))
            )
            .Append((BookScript, Book))
            .Append((CourseScript, Course));

    /// <summary>What every page runs: the search, and help for keyboards and screen readers.</summary>
    public static byte[] Book => Joined("book", BookModules);

    /// <summary>What keeps a participant's marks, and shows them and those of a class.</summary>
    public static byte[] Course => Joined("course", CourseModules);

    private static byte[] Joined(string folder, string[] modules) =>
        Encoding.UTF8.GetBytes(
            PageAssets.Join(modules.Select(name => File.ReadAllText(Path.Combine(Folder, folder, name))))
        );
}
