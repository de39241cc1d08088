namespace MalariaNotebooks.Cli;

/// <summary>Walks, compares and copies folders.</summary>
internal static class Folders
{
    /// <summary>
    /// Relative paths, with forward slashes and in a fixed order. Hidden files and links are left out.
    /// </summary>
    public static IEnumerable<string> Files(string folder, bool deep = true)
    {
        if (!Directory.Exists(folder))
            return [];
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = deep,
            AttributesToSkip = FileAttributes.Hidden | FileAttributes.System,
        };
        var files = new System.IO.Enumeration.FileSystemEnumerable<string>(
            folder,
            (ref file) => file.ToFullPath(),
            options
        )
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory && IsOrdinary(entry.ToFileSystemInfo()),
            ShouldRecursePredicate = (ref entry) => IsOrdinary(entry.ToFileSystemInfo()),
        };
        return files
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);
    }

    /// <summary>Whether a path is the folder itself or lies below it, by whatever links either is reached.</summary>
    public static bool Contains(string folder, string path)
    {
        var relative = Path.GetRelativePath(WithoutLinks(folder), WithoutLinks(path));
        return !Path.IsPathRooted(relative) && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
    }

    public static IEnumerable<string> Ancestors(string folder)
    {
        for (var here = new DirectoryInfo(folder); here is not null; here = here.Parent)
            yield return here.FullName;
    }

    /// <summary>Copies a file unless the target already has its size and date.</summary>
    public static void CopyFile(string source, string target)
    {
        var from = new FileInfo(source);
        var to = new FileInfo(target);
        if (to.Exists && to.Length == from.Length && to.LastWriteTimeUtc == from.LastWriteTimeUtc)
            return;
        to.Directory!.Create();
        // Removing first leaves a running program that has the old file open undisturbed.
        FileInUse.Remove(to.FullName);
        var copy = from.CopyTo(target);
        // The tool may be installed read-only, but a reader's copies are the reader's to change.
        if (copy.IsReadOnly)
            copy.IsReadOnly = false;
    }

    public static void Copy(string source, string target, Func<string, bool>? include = null)
    {
        FileInUse.Sweep(target);
        foreach (var file in Files(source).Where(include ?? (_ => true)))
            CopyFile(Path.Combine(source, file), Path.Combine(target, file));
    }

    // On macOS even /tmp and /var are links, so one folder often has two paths.
    private static string WithoutLinks(string path)
    {
        var folder = new DirectoryInfo(path);
        if (folder.Parent is null)
            return folder.FullName;
        var here = new DirectoryInfo(Path.Combine(WithoutLinks(folder.Parent.FullName), folder.Name));
        return here is { Exists: true, LinkTarget: not null }
            ? WithoutLinks(here.ResolveLinkTarget(returnFinalTarget: true)!.FullName)
            : here.FullName;
    }

    // Windows does not count a leading dot as hidden, and marks synced files as reparse points though they are not
    // links.
    private static bool IsOrdinary(FileSystemInfo entry) =>
        !entry.Name.StartsWith('.') && !FileNames.IsLitter(entry.Name) && entry.LinkTarget is null;
}
