using MalariaNotebooks.Cli.Jupyter;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workbench;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Commands;

/// <summary>Makes a workspace from the notebooks, data and docs that ship with the tool.</summary>
internal static class NewWorkspace
{
    public static Workspace Create(string folder, Edition edition)
    {
        var holdsFiles =
            Directory.Exists(folder)
            && Directory.EnumerateFileSystemEntries(folder).Any(path => !FileNames.IsLitter(Path.GetFileName(path)));
        if (folder is "" || File.Exists(folder) || holdsFiles)
        {
            throw new InputException(
                $"'{folder}' is not a new or empty folder. Choose one, so that nothing is overwritten."
            );
        }

        var template = Workspace.Template;
        var workspace = new Workspace(Path.GetFullPath(folder));
        Folders.Copy(template.Root, workspace.Root, file => !Contents.IsNotebook(file) && file != "dotnet-tools.json");
        Folders.CopyFile(
            Path.Combine(template.Root, "dotnet-tools.json"),
            Path.Combine(workspace.Root, ".config", "dotnet-tools.json")
        );
        File.WriteAllText(Path.Combine(workspace.Root, ".gitignore"), ".malaria/\n/book/\n.ipynb_checkpoints/\n");
        // Git for Windows would change the line ends, and the shipped scripts and tables would then count as edited.
        File.WriteAllText(Path.Combine(workspace.Root, ".gitattributes"), "* text=auto eol=lf\n*.cmd eol=crlf\n");
        foreach (var entry in Contents.Read(template).Entries)
        {
            var text = Notebook.Read(entry.File).For(edition).ToJson();
            AtomicFile.Write(Path.Combine(workspace.Notebooks, entry.Path), text);
            AtomicFile.Write(NotebookEditor.OriginalOf(workspace, entry.Path), text);
        }
        JupyterKernel.CopyLibrary(workspace);
        return workspace;
    }

    /// <summary>Puts the tool itself in the workspace, with a launcher for each kind of system.</summary>
    public static void AddTool(Workspace workspace, Edition edition)
    {
        Folders.Copy(Installation.Folder, Path.Combine(workspace.Root, "tool"));
        // The tool's own copies of the notebooks would give the solutions away.
        Folders.Copy(workspace.Notebooks, Path.Combine(workspace.Root, "tool", "template", "notebooks"));
        var serve =
            $"tool/{Path.GetFileName(Installation.Tool)} serve"
            + (edition == Edition.Instructor ? " --edition instructor" : "");
        // Unlike cd, pushd can enter a folder on a network share.
        File.WriteAllText(
            Path.Combine(workspace.Root, "serve.cmd"),
            $"@pushd \"%~dp0\"\r\n@dotnet {serve} %*\r\n@if errorlevel 1 pause\r\n"
        );
        var script = Path.Combine(workspace.Root, "serve.sh");
        File.WriteAllText(script, $"#!/bin/sh\ncd \"$(dirname \"$0\")\" && exec dotnet {serve} \"$@\"\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(script, File.GetUnixFileMode(script) | UnixFileMode.UserExecute);
    }
}
