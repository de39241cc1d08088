using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>
/// Makes <c>#!import ../setup.csx</c> load this tool's own copy of the library, wherever the notebook is.
/// </summary>
internal static partial class SetupScript
{
    /// <summary>Where setup.csx tells Jupyter's kernel to find the library, from a notebook's folder.</summary>
    private const string JupyterLibrary = "../../.malaria/lib/";

    /// <summary>
    /// Splits a cell into its set-up script, if it imports one, and the rest with its line numbers kept.
    /// </summary>
    public static (string? Setup, string Remainder) Split(string code)
    {
        if (Import().Match(code) is not { Success: true } import)
            return (null, code);
        var path = import.Groups["path"].Value;
        var script = File.ReadAllText(File.Exists(path) ? path : Workspace.Template.Setup)
            .Replace(JupyterLibrary, Installation.Folder.Replace('\\', '/'), StringComparison.Ordinal);
        return (script, code.Remove(import.Index, import.Length));
    }

    [GeneratedRegex("""^#!import +"?(?<path>[^"\r\n]*?\bsetup\.csx)"?[ \t\r]*$""", RegexOptions.Multiline)]
    private static partial Regex Import();
}
