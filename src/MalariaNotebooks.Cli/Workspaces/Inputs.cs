using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Workspaces;

/// <summary>
/// The files that the notebooks of one folder could read, as they are now: the data, the shared scripts and whatever
/// lies beside them.
/// </summary>
internal sealed partial class Inputs
{
    /// <summary>The papers' tables, which the library reads without a cell naming them.</summary>
    private static readonly HashSet<string> Tables =
    [
        .. typeof(Model).Assembly.GetManifestResourceNames().Select(name => name.Replace('\\', '/')),
    ];

    private readonly List<InputFile> files;

    public Inputs(Workspace workspace, string notebookFolder)
    {
        var beside = $"notebooks/{notebookFolder}".TrimEnd('/');
        var paths = In("data", deep: true)
            .Concat(In("notebooks", deep: false).Where(IsScript))
            .Union(In(beside, deep: notebookFolder != "").Where(path => !Contents.IsNotebook(path)));
        files = [.. paths.Select(path => InputFile.Read(workspace, path))];
        Key = KeyOf(Installation.Key, files);

        IEnumerable<string> In(string folder, bool deep) =>
            Folders.Files(Path.Combine(workspace.Root, folder), deep).Select(file => $"{folder}/{file}");
    }

    /// <summary>Changes with any of the files, and with the tool.</summary>
    public string Key { get; }

    /// <summary>
    /// For each code cell, a key over the tool, the papers' tables, the code down to that cell, and the files that this
    /// code names. Where it works a name out as it runs, every file counts.
    /// </summary>
    public Dictionary<string, string> KeysOf(Notebook notebook)
    {
        var unread = files.ToList();
        var codeSoFar = "";
        var key = KeyOf(Installation.Key, Take(file => Tables.Contains(file.Path)));
        return notebook.CodeCells.ToDictionary(
            cell => cell.Id,
            cell => key = KeyOf(Fingerprint.Of(key, cell.Id, cell.Submission), ReadBy(cell.Source))
        );

        List<InputFile> ReadBy(string code)
        {
            codeSoFar += $"\n{code}";
            var readsAny = ComputesPath(code, codeSoFar);
            var read = Take(file => readsAny || code.Contains(file.Name, StringComparison.OrdinalIgnoreCase));
            return [.. read, .. read.SelectMany(file => file.Script is null ? [] : ReadBy(file.Script))];
        }

        List<InputFile> Take(Predicate<InputFile> isRead)
        {
            var taken = unread.FindAll(isRead);
            unread.RemoveAll(isRead);
            return taken;
        }
    }

    private static bool IsScript(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".csx" or ".cs" or ".dib";

    private static string KeyOf(string start, List<InputFile> files) =>
        Fingerprint.Of([start, .. files.Select(file => $"{file.Path}={file.Content}")]);

    /// <summary>Whether code lists a folder, or opens a file whose name is not written out.</summary>
    private static bool ComputesPath(string code, string codeSoFar) =>
        FileAccess()
            .Matches(code)
            .Any(access =>
                !access.Groups["literal"].Success && !IsWrittenOut(access.Groups["variable"].Value, codeSoFar)
            );

    /// <summary>Whether a variable is given a value, and never any but a plain string.</summary>
    private static bool IsWrittenOut(string variable, string code)
    {
        if (variable == "")
            return false;
        var binding = $"""
            \b{variable} \s*=\s* (?<literal>@?"[^"]*") \s*;
            | \b{variable} \s* ( \+= | \?\?= | =(?!=) | in\b )  # another assignment, a lambda or a loop
            | \b{variable} [\w\s,]* \)\s* ( = | in\b )          # the same, among several in brackets
            | \bstring\??\s+ {variable} \s*[,)]                 # a parameter
            """;
        var bindings = Regex.Matches(code, binding, RegexOptions.IgnorePatternWhitespace);
        return bindings.Count > 0 && bindings.All(found => found.Groups["literal"].Success);
    }

    [GeneratedRegex(
        """
            \bDirectory\s*\.\s*(Get(?!Current)|Enumerate) | \bDirectoryInfo\b
            | \b(TableFile\s*\.\s*Read | File\s*\.\s*(Read|Open|Exists|Copy|Get)\w*
                 | LoadCsv | FileInfo | FileStream | StreamReader)\b
              (\s*\(\s* ((?<literal>@?"[^"]*") | (?<variable>\w+)) \s*[,)])?
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex FileAccess();

    /// <param name="Path">From the top of the workspace.</param>
    /// <param name="Content">A fingerprint of it.</param>
    /// <param name="Script">Its text, if it is code that can name further files.</param>
    private sealed record InputFile(string Path, string Content, string? Script)
    {
        public string Name { get; } = System.IO.Path.GetFileName(Path);

        public static InputFile Read(Workspace workspace, string path)
        {
            var file = System.IO.Path.Combine(workspace.Root, path);
            try
            {
                return new(path, Fingerprint.OfFile(file), IsScript(path) ? File.ReadAllText(file) : null);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // Excel holds a file that it has open. That must not stop the notebooks that do not read it.
                return new(path, $"held since {File.GetLastWriteTimeUtc(file).Ticks}", Script: null);
            }
        }
    }
}
