using System.Text;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Book;

/// <summary>
/// Where a book is written. It lists its own files, so that a later build removes those and nothing else.
/// </summary>
internal sealed class BookFolder
{
    private const string ListName = ".book-files";

    private readonly HashSet<string> written = [];

    /// <exception cref="InputException">Writing a book there would overwrite something else.</exception>
    public BookFolder(Workspace workspace, string folder)
    {
        Root = Path.GetFullPath(folder is "" ? "." : folder);
        var holdsSources =
            Folders.Contains(Root, workspace.Root)
            || File.Exists(Path.Combine(Root, "setup.csx"))
            || new[] { workspace.Notebooks, workspace.Data, workspace.Docs }.Any(source =>
                Folders.Contains(source, Root)
            );
        var holdsOtherWork =
            !File.Exists(ListFile)
            && Names.Concat(Subfolders(workspace)).Any(name => Path.Exists(Path.Combine(Root, name)));
        if (File.Exists(Root) || holdsSources || holdsOtherWork)
        {
            throw new InputException(
                $"A book in '{folder}' could overwrite other work. Give --out a new or empty folder."
            );
        }

        Directory.CreateDirectory(Root);
        File.AppendAllText(ListFile, "");
    }

    public string Root { get; }

    public IReadOnlySet<string> Written => written;

    private static string[] Names =>
        ["index.html", "offline.js", "report.html", "report.json", "assets", "figures", "data", "docs"];

    private string ListFile => Path.Combine(Root, ListName);

    public void Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public void Write(string name, byte[] bytes)
    {
        var path = Claim(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
    }

    public void Copy(string source, string name) => Folders.CopyFile(source, Claim(name));

    /// <summary>Removes what an earlier build wrote and this one did not.</summary>
    public void Finish()
    {
        var book = new Workspace(Root);
        List<string> held = [];
        foreach (var name in Stale(File.ReadAllLines(ListFile), written, Folders.Files(Root)))
        {
            // One that is open in another program stays on the list, for the next build to remove.
            if (book.Resolve(name) is { } path && !FileInUse.TryDelete(path))
                held.Add(name);
        }
        FileInUse.Sweep(Root);
        File.WriteAllLines(ListFile, written.Concat(held).Order(StringComparer.Ordinal));
    }

    /// <summary>
    /// The earlier files to remove. On Windows and macOS, a name that has changed only in its capitals still leads to
    /// the file that has just been written, and the disk then lists one file for the two names.
    /// </summary>
    public static IEnumerable<string> Stale(string[] earlier, IReadOnlySet<string> now, IEnumerable<string> onDisk)
    {
        var current = now.ToLookup(FileNames.Folded);
        var present = onDisk.ToLookup(FileNames.Folded);
        return earlier
            .Except(now)
            .Where(name => present[FileNames.Folded(name)].Count() > current[FileNames.Folded(name)].Count());
    }

    private static IEnumerable<string> Subfolders(Workspace workspace) =>
        Directory
            .EnumerateFileSystemEntries(workspace.Notebooks)
            .Select(path => Path.GetFileName(path))
            .Where(name => name[0] != '.');

    private string Claim(string name)
    {
        written.Add(name);
        return Path.Combine(Root, name);
    }
}
