using System.Text;

namespace MalariaNotebooks.Cli;

/// <summary>Writes a file so that a reader, or a crash, finds the old content or the new and never a part.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    /// <param name="durable">
    /// The file is somebody's work, and not a cache: wait for the disk, so that even a power cut loses nothing, and
    /// respect a read-only mark.
    /// </param>
    /// <exception cref="InputException">The file is durable and read-only.</exception>
    /// <exception cref="IOException">Another program has held the file for several seconds.</exception>
    public static void Write(string path, byte[] bytes, bool durable = true)
    {
        var file = Target(path);
        if (file is { Exists: true, IsReadOnly: true })
        {
            if (durable)
            {
                throw new InputException(
                    $"'{path}' is read-only, so it was not changed. Allow writing, or use a copy."
                );
            }
            file.IsReadOnly = false;
        }
        file.Directory!.Create();
        var temporary = Path.Combine(file.DirectoryName!, $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = File.Create(temporary))
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: durable);
            }
            if (file.Exists && !OperatingSystem.IsWindows())
                File.SetUnixFileMode(temporary, file.UnixFileMode);
            BusyFile.Retry(path, () => Replace(file, temporary));
        }
        catch
        {
            Discard(temporary);
            throw;
        }
    }

    public static bool IsReadOnly(string path) => Target(path) is { Exists: true, IsReadOnly: true };

    private static FileInfo Target(string path) =>
        new FileInfo(path) is var file && file.LinkTarget is null
            ? file
            : (FileInfo)file.ResolveLinkTarget(returnFinalTarget: true)!;

    private static void Replace(FileInfo file, string temporary)
    {
        // Only Windows itself refuses to replace a locked file. Opening it makes every system wait for its holder.
        if (File.Exists(file.FullName))
            file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete).Dispose();
        File.Move(temporary, file.FullName, overwrite: true);
    }

    private static void Discard(string temporary)
    {
        try
        {
            File.Delete(temporary);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A hidden file is left behind. The failure to report is the one that came first.
        }
    }
}
