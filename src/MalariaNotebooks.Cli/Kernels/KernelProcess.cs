using System.Diagnostics;
using System.Text;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>A kernel in a child process.</summary>
internal sealed class KernelProcess : KernelClient, IDisposable
{
    private readonly Process process;
    private readonly Task<string> lastWords;

    /// <param name="standalone">Outputs carry their own scripts and styles, as Jupyter needs.</param>
    public KernelProcess(bool standalone = false)
    {
        var start = new ProcessStartInfo(Installation.Dotnet, [Installation.Tool, "kernel"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            StandardOutputEncoding = Encoding.UTF8,
        };
        if (standalone)
            start.Environment.Remove("MALARIA_HOST");
        else
            start.Environment["MALARIA_HOST"] = "1";
        foreach (var (name, value) in KernelTuning.Variables)
            start.Environment.TryAdd(name, value);
        // A cell that hoards memory must fail before the laptop starts to swap.
        var heapLimit = Math.Clamp(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4, 1L << 30, 4L << 30);
        start.Environment.TryAdd("DOTNET_GCHeapHardLimit", $"{heapLimit:X}");
        process = Process.Start(start)!;
        lastWords = ReadLastWordsAsync();
    }

    protected override bool HasEnded => process.HasExited;

    protected override string TimeLimitRemedy => "End its loop, or raise --timeout.";

    public void Dispose()
    {
        Stop("The kernel was shut down.");
        process.WaitForExit();
    }

    protected override Task SendAsync(string request) => process.StandardInput.WriteLineAsync(request);

    protected override async Task<string?> ReceiveAsync()
    {
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.StartsWith(KernelWire.ReplyMark, StringComparison.Ordinal))
                return line[KernelWire.ReplyMark.Length..];
        }
        return null;
    }

    protected override async Task<string> LastWordsAsync() =>
        await Task.WhenAny(lastWords, Task.Delay(TimeSpan.FromSeconds(5))) == lastWords ? await lastWords : "";

    protected override void Kill() => ExternalProgram.Stop(process);

    protected override Task EndedAsync() => process.WaitForExitAsync();

    // The runtime names a fatal error on its first line. The rest is drained so that the child never blocks on it.
    private async Task<string> ReadLastWordsAsync()
    {
        var first = "";
        while (await process.StandardError.ReadLineAsync() is { } line)
        {
            if (first == "")
                first = line;
        }
        return first;
    }
}
