using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>Reads what <c>#!import</c> names.</summary>
internal static class Imports
{
    public const string Setup = "setup.csx";

    /// <summary>Where setup.csx tells Jupyter's kernel to find the library, from a notebook's folder.</summary>
    private const string JupyterLibrary = "../../.malaria/lib/";

    private const string FileOption = "--file ";

    public static bool IsSetup(CellPart part) =>
        part is CellPart.Magic { Name: "import" } import && Path.GetFileName(PathOf(import)) == Setup;

    public static string PathOf(CellPart.Magic import)
    {
        var isNamed = import.Argument.StartsWith(FileOption, StringComparison.Ordinal);
        return import.Argument[(isNamed ? FileOption.Length : 0)..].Trim().Trim('"').Replace('\\', '/');
    }

    /// <summary>The file as cells to run: one for a script, and all of a notebook's.</summary>
    /// <exception cref="InputException">There is no such file, or it cannot be read.</exception>
    public static IEnumerable<string> Read(string path)
    {
        if (Path.GetFileName(path) == Setup)
            return [ReadSetup(path)];
        if (!File.Exists(path))
        {
            var remedy = OperatingSystem.IsBrowser()
                ? "Open the notebook on the page that it came from."
                : "Give its path from the notebook's folder.";
            throw new InputException($"There is no script '{path}' to import. {remedy}");
        }
        if (Contents.IsNotebook(path) || DibFile.IsDib(path))
        {
            var cells = Notebook.Read(path).Cells.Where(cell => cell.IsCode || cell.IsMarkdown);
            return cells.Select(cell => cell.IsCode ? cell.Submission : $"#!markdown\n{cell.Source}");
        }
        var language = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".fs" or ".fsx" => "#!fsharp\n",
            ".ps1" => "#!pwsh\n",
            ".js" => "#!javascript\n",
            ".py" => "#!python\n",
            ".r" => "#!r\n",
            ".html" => "#!html\n",
            ".md" => "#!markdown\n",
            _ => "",
        };
        return [language + File.ReadAllText(path)];
    }

    /// <summary>The set-up, made to load this tool's own copy of the library wherever the notebook is.</summary>
    private static string ReadSetup(string path)
    {
        var file =
            File.Exists(path) ? path
            : OperatingSystem.IsBrowser() ? Workspace.Find().Setup
            : Workspace.Template.Setup;
        return File.ReadAllText(file)
            .Replace(JupyterLibrary, Installation.Folder.Replace('\\', '/'), StringComparison.Ordinal);
    }
}
