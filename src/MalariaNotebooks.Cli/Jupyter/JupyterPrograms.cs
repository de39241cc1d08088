namespace MalariaNotebooks.Cli.Jupyter;

/// <summary>Finds Jupyter on the PATH, or else in pip's folders, which are often not on it.</summary>
internal static class JupyterPrograms
{
    public static string? Find(params string[] names) =>
        ExternalProgram.Find(names)
        ?? ExternalProgram.FindIn(PipFolders(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)), names);

    /// <summary>Those of Linux, macOS and Windows, under a user's home.</summary>
    public static List<string> PipFolders(string home) =>
        [
            Path.Combine(home, ".local", "bin"),
            .. OfEachPython(Path.Combine(home, "Library", "Python"), "bin"),
            .. OfEachPython(Path.Combine(home, "AppData", "Roaming", "Python"), "Scripts"),
            .. OfEachPython(Path.Combine(home, "AppData", "Local", "Programs", "Python"), "Scripts"),
        ];

    // The newest first, where 3.12 is newer than 3.9.
    private static IEnumerable<string> OfEachPython(string parent, string programs) =>
        (Directory.Exists(parent) ? Directory.GetDirectories(parent) : [])
            .OrderByDescending(folder => folder.Length)
            .ThenByDescending(folder => folder, StringComparer.Ordinal)
            .Select(folder => Path.Combine(folder, programs));
}
