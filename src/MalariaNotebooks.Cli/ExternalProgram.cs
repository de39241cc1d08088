using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace MalariaNotebooks.Cli;

internal sealed record ProgramResult(int ExitCode, string Output, string Error);

/// <summary>Finds and runs other programs. Arguments go as a list, never through a shell.</summary>
internal static class ExternalProgram
{
    /// <summary>The full path of the first of these programs that is on the PATH.</summary>
    public static string? Find(params string[] names) =>
        FindIn((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator), names);

    /// <param name="folders">They may be in quotes, as Windows allows on the PATH.</param>
    public static string? FindIn(IEnumerable<string> folders, params string[] names) =>
        (
            from name in names
            from folder in folders.Select(folder => folder.Trim('"'))
            where Path.IsPathRooted(folder)
            select Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)
        ).FirstOrDefault(File.Exists);

    public static async Task<ProgramResult> RunAsync(ProcessStartInfo start, CancellationToken stop = default)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        using var process = Start(start);
        using var kill = stop.Register(() => Stop(process));
        var output = process.StandardOutput.ReadToEndAsync(stop);
        var error = process.StandardError.ReadToEndAsync(stop);
        await process.WaitForExitAsync(CancellationToken.None);
        return new(process.ExitCode, await output, await error);
    }

    public static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception e)
        {
            throw new InputException($"'{start.FileName}' could not be started. Check that it is installed.", e);
        }
    }

    /// <summary>Ends a process and all that it has started.</summary>
    public static void Stop(Process process)
    {
        try
        {
            process.Kill(entireProcessTree: true);
        }
        catch (Exception e) when (e is Win32Exception or AggregateException)
        {
            // Windows denies access to a process that is already ending, as all are after Ctrl+C.
        }
    }
}
