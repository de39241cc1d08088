using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>Makes, renames and removes a reader's files under <c>serve</c>. None is ever lost by it.</summary>
internal sealed class ReaderFiles(Workspace workspace)
{
    private const string Ending = ".ipynb";
    private const int LongestName = 100;

    private readonly Lock gate = new();

    /// <summary>The names of the files at the top of data/, where those that a reader adds go.</summary>
    public IEnumerable<string> Data => Folders.Files(workspace.Data, deep: false);

    /// <summary>Copies a file that is about to be replaced or removed, and says where to.</summary>
    /// <param name="name">The copy's path among the others, to which the time is added.</param>
    public static string PutAside(Workspace workspace, string file, string name)
    {
        var stamped = $"{Path.ChangeExtension(name, null)}-{DateTime.Now:yyyyMMdd-HHmmss-fff}{Path.GetExtension(name)}";
        var backup = workspace.Private("replaced", stamped);
        AtomicFile.Write(backup, BusyFile.Retry(file, () => File.ReadAllBytes(file)));
        return Path.GetRelativePath(workspace.Root, backup);
    }

    /// <summary>Saves a new notebook, without its outputs, and gives its path.</summary>
    /// <param name="beside">A notebook whose folder it joins; null for the folder of the reader's own.</param>
    public string Create(string name, string text, Entry? beside)
    {
        var notebook = Notebook.Parse(text, name).WithoutOutputs();
        lock (gate)
        {
            var path = FreePath(beside?.Folder ?? "my-notebooks", name, except: null);
            AtomicFile.Write(Path.Combine(workspace.Notebooks, path), notebook.ToJson());
            return path;
        }
    }

    /// <summary>Renames a notebook within its folder, with its original and results, and gives its path.</summary>
    public string Rename(Entry entry, string name)
    {
        lock (gate)
        {
            var path = FreePath(entry.Folder, name, except: entry.Path);
            if (path == entry.Path)
                return path;
            BusyFile.Retry(entry.File, () => File.Move(entry.File, Path.Combine(workspace.Notebooks, path)));
            foreach (var kept in (string[])["originals", "cache/notebooks", "cache/instructor"])
                MoveOver(workspace.Private(kept, entry.Path), workspace.Private(kept, path));
            return path;
        }
    }

    /// <param name="content">Null removes the file.</param>
    /// <returns>Where the file that had this name is now kept; null if there was none.</returns>
    public string? SetData(string name, byte[]? content)
    {
        var file = Path.Combine(workspace.Data, Checked(name));
        lock (gate)
        {
            if (Directory.Exists(file) || new FileInfo(file).LinkTarget is not null || AtomicFile.IsReadOnly(file))
                throw new InputException($"data/{name} is a folder, a link or read-only, so it was not changed.");
            var backup = File.Exists(file) ? PutAside(workspace, file, $"data/{name}") : null;
            if (content is null)
                BusyFile.Retry(file, () => File.Delete(file));
            else
                AtomicFile.Write(file, content);
            return backup;
        }
    }

    private static string Checked(string name)
    {
        if (name.Trim() is "" or ['.', ..] || name.Length > LongestName)
        {
            throw new InputException(
                $"'{name}' cannot name a file. Give 1 to {LongestName} characters, of which the first is not a dot."
            );
        }
        return FileNames.Objection(name) is { } objection ? throw new InputException(objection) : name;
    }

    // What is there belonged to a notebook that is gone.
    private static void MoveOver(string from, string to)
    {
        if (!string.Equals(from, to, StringComparison.OrdinalIgnoreCase))
        {
            if (Directory.Exists(to))
                Directory.Delete(to, recursive: true);
            else if (File.Exists(to))
                File.Delete(to);
        }
        if (Path.Exists(from))
            BusyFile.Retry(from, () => Directory.Move(from, to));
    }

    private string FreePath(string folder, string name, string? except)
    {
        var stem = name.Trim();
        if (Contents.IsNotebook(stem))
            stem = stem[..^Ending.Length];
        else if (stem.EndsWith(".dib", StringComparison.OrdinalIgnoreCase))
            stem = Path.GetFileNameWithoutExtension(stem);
        var path = $"{folder}/{Checked(stem)}{Ending}".TrimStart('/');
        // Windows and macOS take names that differ only in case for one.
        var taken = Folders.Files(workspace.Notebooks).Where(other => other != except);
        var isTaken =
            taken.Contains(path, StringComparer.OrdinalIgnoreCase)
            || (
                !path.Equals(except, StringComparison.OrdinalIgnoreCase)
                && Path.Exists(Path.Combine(workspace.Notebooks, path))
            );
        return isTaken ? throw new InputException($"There is already a notebook '{path}'. Choose another name.") : path;
    }
}
