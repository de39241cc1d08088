using System.Diagnostics;

namespace MalariaNotebooks.Cli.Tests.Support;

/// <summary>Runs <c>malaria</c> as a user does: as a process of its own, in a folder.</summary>
internal static class Tool
{
    /// <summary>Long enough for the slowest machine. It only keeps a hung test from hanging the run.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static ProcessStartInfo In(string folder, params string[] arguments) =>
        new(Installation.Dotnet, [Installation.Tool, .. arguments]) { WorkingDirectory = folder };

    public static Task<ProgramResult> MalariaAsync(this Scratch scratch, params string[] arguments) =>
        In(scratch.Root, arguments).RunAsync();

    public static ProcessStartInfo With(this ProcessStartInfo start, string variable, string? value)
    {
        start.Environment[variable] = value;
        return start;
    }

    public static async Task<ProgramResult> RunAsync(this ProcessStartInfo start)
    {
        using var limit = new CancellationTokenSource(5 * Patience);
        var result = await ExternalProgram.RunAsync(start, limit.Token);
        // Messages end their lines as the system does. Data, on the other stream, must be the same everywhere.
        return result with { Error = result.Error.ReplaceLineEndings("\n") };
    }

    public static async Task<ProgramResult> Succeeds(this Task<ProgramResult> run)
    {
        var result = await run;
        Assert.True(result.ExitCode == 0, $"Exit code {result.ExitCode}:\n{result.Error}\n{result.Output}");
        return result;
    }

    /// <summary>
    /// The one line that explains a failure. Bad input (2) must print nothing else, not even progress.
    /// </summary>
    public static async Task<string> FailsWith(this Task<ProgramResult> run, int exitCode)
    {
        var result = await run;
        Assert.True(result.ExitCode == exitCode, $"Exit code {result.ExitCode}:\n{result.Error}");
        var lines = result.Error.TrimEnd().Split('\n');
        if (exitCode == 2)
            Assert.Single(lines);
        Assert.StartsWith("malaria: ", lines[^1]);
        return lines[^1];
    }

    public static async Task UntilAsync(Func<bool> condition)
    {
        using var limit = new CancellationTokenSource(Patience);
        while (!condition())
            await Task.Delay(50, limit.Token);
    }
}
