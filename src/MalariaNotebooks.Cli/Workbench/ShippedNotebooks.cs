using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>
/// The notebooks that came with this tool. Their code is as trustworthy as the tool, so only they may run before the
/// reader asks.
/// </summary>
internal sealed class ShippedNotebooks(Workspace workspace)
{
    // A checkout's build copies whatever is in notebooks/, a stranger's file included, so there only a commit counts.
    private readonly bool isOwnCheckout =
        Folders.Contains(workspace.Root, Installation.Folder)
        && File.Exists(Path.Combine(workspace.Root, "MalariaNotebooks.sln"));

    /// <summary>The shipped text of a file under notebooks/; null if there is none.</summary>
    public async Task<string?> TextAsync(string path)
    {
        if (!isOwnCheckout)
        {
            return Workspace.Template.Resolve($"notebooks/{path}") is { } file
                ? await File.ReadAllTextAsync(file)
                : null;
        }

        if (ExternalProgram.Find("git") is not { } git)
            return null;
        var found = await ExternalProgram.RunAsync(
            new(git, ["-C", workspace.Root, "cat-file", "blob", $"HEAD:./notebooks/{path}"])
        );
        return found.ExitCode == 0 ? found.Output : null;
    }

    /// <summary>
    /// The code of each shipped cell of a notebook; none if a script that they could import has been changed.
    /// </summary>
    public async Task<HashSet<string>> CodeAsync(Entry entry)
    {
        if (await TextAsync(entry.Path) is not { } text)
            return [];
        var folder = Path.GetDirectoryName(entry.File)!;
        var scripts = Directory
            .EnumerateFiles(folder, "*.csx")
            .Where(file => text.Contains(Path.GetFileName(file), StringComparison.OrdinalIgnoreCase));
        foreach (var script in scripts.Append(workspace.Setup))
        {
            var name = Path.GetRelativePath(workspace.Notebooks, script).Replace('\\', '/');
            if (await TextAsync(name) != await File.ReadAllTextAsync(script))
                return [];
        }
        var cells = Notebook.Parse(text, entry.Path).CodeCells;
        return [.. cells.SelectMany(cell => Enum.GetValues<Edition>().Select(edition => cell.SourceFor(edition)))];
    }
}
