using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Pages;

/// <summary>The pages under docs/, which travel with the book so that they can be read offline.</summary>
internal static class Manual
{
    // From a reader's needs to a maintainer's, as in the README. A workspace's own pages come first.
    private static readonly string[] Order =
    [
        "book",
        "browser",
        "environment",
        "workbench",
        "cells",
        "writing-a-model",
        "notebook-outputs",
        "data-files",
        "fitting",
        "proofs",
        "ensembles",
        "stochastic",
        "command-line",
        "sbml",
        "teaching",
        "offline-room",
        "reproduction",
        "numerical-methods",
        "performance",
        "architecture",
    ];

    /// <summary>Each page's file, from the top of the workspace, and its title.</summary>
    public static IEnumerable<(string File, string Title)> Pages(Workspace workspace) =>
        from file in Folders.Files(workspace.Docs).Select(name => $"docs/{name}").Append("environment.md")
        let path = workspace.Resolve(file)
        where path is not null && Links.InBook(file)?.StartsWith("docs/", StringComparison.Ordinal) == true
        let heading = File.ReadLines(path).FirstOrDefault(line => line.StartsWith('#'))
        orderby Array.IndexOf(Order, Path.GetFileNameWithoutExtension(file))
        select (file, heading?.TrimStart('#', ' ') ?? file);

    public static string Text(Workspace workspace, string file) => File.ReadAllText(Path.Combine(workspace.Root, file));

    public static string Render(Workspace workspace, PageLayout layout, (string File, string Title) page)
    {
        var text = new Prose(workspace, page.File).ToHtml(Text(workspace, page.File));
        return layout.Page(
            Links.InBook(page.File)!,
            page.Title,
            $"<p class=\"chapter-name\">Manual</p><div class=\"prose\">{text}</div>"
        );
    }
}
