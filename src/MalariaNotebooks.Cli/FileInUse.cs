namespace MalariaNotebooks.Cli;

/// <summary>
/// Deals with files that another program keeps open for long. On Windows a library that a kernel has loaded cannot be
/// deleted, and a table that is open in Excel cannot be read in the usual way.
/// </summary>
internal static class FileInUse
{
    private const string SetAside = ".in-use-";

    /// <summary>Reads a file even while another program has it open for writing.</summary>
    public static byte[] Read(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>
    /// Frees a file's name. Windows lets a loaded library be renamed, so one that cannot be deleted gets a hidden name
    /// until <see cref="Sweep"/> can.
    /// </summary>
    /// <param name="delete">By default, the system's own deletion.</param>
    /// <exception cref="IOException">The file can be neither deleted nor renamed.</exception>
    public static void Remove(string path, Action<string>? delete = null)
    {
        if (TryDelete(path, delete))
            return;
        try
        {
            File.Move(path, Path.Combine(Path.GetDirectoryName(path)!, $"{SetAside}{Guid.NewGuid():N}"));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new IOException(
                $"'{path}' cannot be replaced. Close the program that has it open, or check that you may write "
                    + "there, and try again.",
                e
            );
        }
    }

    /// <summary>Deletes what <see cref="Remove"/> set aside under a folder, if it is free by now.</summary>
    public static void Sweep(string folder)
    {
        if (!Directory.Exists(folder))
            return;
        // Following a link would reach outside the folder.
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            AttributesToSkip = FileAttributes.ReparsePoint,
        };
        foreach (var file in Directory.GetFiles(folder, $"{SetAside}*", options))
            TryDelete(file);
    }

    /// <summary>For a file that does no harm by staying.</summary>
    /// <param name="delete">By default, the system's own deletion.</param>
    /// <returns>Whether the file is gone.</returns>
    public static bool TryDelete(string path, Action<string>? delete = null)
    {
        try
        {
            // Only Windows refuses to delete a read-only file.
            if (OperatingSystem.IsWindows() && new FileInfo(path) is { Exists: true, IsReadOnly: true } file)
                file.IsReadOnly = false;
            (delete ?? File.Delete)(path);
            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return !Path.Exists(path);
        }
    }
}
