using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Tests.Support;

/// <summary>A temporary folder. Its name has spaces and accents, so that every test also tries such a path.</summary>
internal sealed class Scratch : IDisposable
{
    private const int MostDeletions = 20;

    public static Workspace Repository { get; } = Workspace.Around(AppContext.BaseDirectory)!;

    public string Root { get; } = WithoutLinks(Directory.CreateTempSubdirectory("paludisme à Yaoundé "));

    public Workspace Workspace => new(Root);

    public string this[string path] => Path.GetFullPath(path, Root);

    /// <summary>A workspace with the data and the set-up script, and no notebooks.</summary>
    public static Scratch EmptyWorkspace()
    {
        var scratch = new Scratch();
        Folders.Copy(Repository.Data, scratch.Workspace.Data);
        Folders.CopyFile(Repository.Setup, scratch.Workspace.Setup);
        Folders.Copy(Path.Combine(Repository.Root, ".config"), scratch[".config"]);
        return scratch;
    }

    /// <summary>
    /// The repository's book, copied so that tests start with no cache and change nothing in the checkout.
    /// </summary>
    public static Scratch WholeBook()
    {
        var scratch = EmptyWorkspace();
        Folders.Copy(Repository.Notebooks, scratch.Workspace.Notebooks);
        Folders.Copy(Repository.Docs, scratch.Workspace.Docs);
        Folders.CopyFile(Path.Combine(Repository.Root, "environment.md"), scratch["environment.md"]);
        return scratch;
    }

    public string Read(string path) => File.ReadAllText(this[path]);

    public string Write(string path, string text)
    {
        AtomicFile.Write(this[path], text);
        return this[path];
    }

    public void Replace(string path, string old, string replacement)
    {
        Assert.Contains(old, Read(path));
        Write(path, Read(path).Replace(old, replacement, StringComparison.Ordinal));
    }

    /// <summary>Writes a notebook of a title, the set-up line and these code cells.</summary>
    public string WriteNotebook(string path, params IEnumerable<(string Id, string Code)> cells)
    {
        var notebook = Notebook.Parse(
            """
            {"cells": [], "nbformat": 4, "nbformat_minor": 5,
             "metadata": {"kernelspec": {"display_name": ".NET (C#)", "language": "C#", "name": ".net-csharp"}}}
            """,
            path
        );
        notebook.Cells =
        [
            Cell.Create("title", "markdown", "# A trial\nMalaria persists when $R_0 > 1$."),
            Cell.Create("setup", "code", "#!import ../setup.csx"),
            .. cells.Select(cell => Cell.Create(cell.Id, "code", cell.Code)),
        ];
        return Write(path, notebook.ToJson());
    }

    public void Dispose()
    {
        // Git marks its objects read-only, and Windows will not delete those.
        foreach (
            var file in new DirectoryInfo(Root)
                .EnumerateFiles("*", SearchOption.AllDirectories)
                .Where(f => f.IsReadOnly)
        )
        {
            file.IsReadOnly = false;
        }

        // Windows also holds a file for a moment after the process that had it open has ended.
        for (var attempt = 1; Directory.Exists(Root); attempt++)
        {
            try
            {
                Directory.Delete(Root, recursive: true);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException && attempt < MostDeletions)
            {
                Thread.Sleep(250);
            }
        }
    }

    // On macOS the temporary folder lies behind a link, and a child process knows it only by its real path.
    private static string WithoutLinks(DirectoryInfo folder) =>
        folder.Parent is null
            ? folder.FullName
            : folder.ResolveLinkTarget(returnFinalTarget: true)?.FullName
                ?? Path.Combine(WithoutLinks(folder.Parent), folder.Name);
}
