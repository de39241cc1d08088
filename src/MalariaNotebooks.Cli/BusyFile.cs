namespace MalariaNotebooks.Cli;

/// <summary>Waits out a virus scanner, an indexer or a sync tool that holds a file for a moment.</summary>
internal static class BusyFile
{
    private const int FirstPauseMs = 10;

    /// <summary>Pauses double up to this one, which makes five seconds in all.</summary>
    private const int LastPauseMs = 2560;

    /// <inheritdoc cref="Retry{T}"/>
    public static void Retry(string path, Action use, Action<int>? pause = null) =>
        Retry(
            path,
            () =>
            {
                use();
                return true;
            },
            pause
        );

    /// <param name="pause">Waits for so many milliseconds; by default, by sleeping.</param>
    /// <exception cref="IOException">The file was still held at the last try.</exception>
    public static T Retry<T>(string path, Func<T> use, Action<int>? pause = null)
    {
        for (var wait = FirstPauseMs; ; wait *= 2)
        {
            try
            {
                return use();
            }
            catch (Exception e) when (IsHeld(e))
            {
                if (wait > LastPauseMs)
                {
                    throw new IOException(
                        $"'{path}' is held by another program, or is protected. Close it there and try again.",
                        e
                    );
                }
                (pause ?? Thread.Sleep)(wait);
            }
        }
    }

    private static bool IsHeld(Exception failure) =>
        failure switch
        {
            // Windows says "access denied" of a file that is to be replaced while it is open.
            UnauthorizedAccessException => OperatingSystem.IsWindows(),
            // Its sharing violation, lock violation and file mapped into memory.
            IOException when (uint)failure.HResult is 0x80070020 or 0x80070021 or 0x800704C8 => true,
            // EWOULDBLOCK.
            IOException => failure.HResult == (OperatingSystem.IsMacOS() ? 35 : 11),
            _ => false,
        };
}
