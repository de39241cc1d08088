namespace MalariaNotebooks.Cli.Workspaces;

/// <summary>A checkout, or a folder made by <c>malaria new</c>: notebooks, data, docs and a private folder.</summary>
internal sealed record Workspace(string Root)
{
    /// <summary>The notebooks, data and docs that ship with the tool, and that <c>malaria new</c> copies.</summary>
    public static Workspace Template => new(Path.Combine(Installation.Folder, "template"));

    public string Notebooks => Path.Combine(Root, "notebooks");

    public string Data => Path.Combine(Root, "data");

    public string Docs => Path.Combine(Root, "docs");

    public string Setup => Path.Combine(Notebooks, "setup.csx");

    /// <summary>The workspace around the current folder or, failing that, around the tool.</summary>
    public static Workspace Find() =>
        Around(Environment.CurrentDirectory)
        ?? Around(Installation.Folder)
        ?? throw new InputException(
            $"There are no notebooks in or above '{Environment.CurrentDirectory}'. Make some with 'malaria new DIR'."
        );

    public static Workspace? Around(string folder) =>
        Folders
            .Ancestors(folder)
            .Select(root => new Workspace(root))
            .FirstOrDefault(workspace => File.Exists(workspace.Setup));

    /// <summary>A path in the folder where the tool keeps its cache and backups.</summary>
    public string Private(params string[] parts) => Path.Combine([Root, ".malaria", .. parts]);

    /// <summary>
    /// The full path of a file inside the workspace; null if it is missing, hidden or reached by a link.
    /// </summary>
    public string? Resolve(string relativePath)
    {
        var path = Root;
        foreach (var name in relativePath.Split('/'))
        {
            if (name is "" or ['.', ..] || name.IndexOfAny(['\\', ':', '\0']) >= 0)
                return null;
            // Windows would open a device, or another file than the one named.
            if (OperatingSystem.IsWindows() && FileNames.Objection(name) is not null)
                return null;
            path = Path.Combine(path, name);
            if (!Path.Exists(path) || new FileInfo(path).LinkTarget is not null)
                return null;
        }
        return File.Exists(path) ? path : null;
    }
}
