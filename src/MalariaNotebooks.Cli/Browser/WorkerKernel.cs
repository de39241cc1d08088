using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Workbench;

namespace MalariaNotebooks.Cli.Browser;

/// <summary>A kernel in a web worker of its own, as the notebook's worker sees it.</summary>
[SupportedOSPlatform("browser")]
internal sealed partial class WorkerKernel : KernelClient
{
    private readonly int id = Start();

    protected override bool HasEnded => LastWords(id) is not null;

    protected override string TimeLimitRemedy => "End its loop, or give it less to do.";

    protected override Task SendAsync(string request)
    {
        Send(id, request);
        return Task.CompletedTask;
    }

    protected override Task<string?> ReceiveAsync() => Receive(id);

    protected override Task<string> LastWordsAsync() => Task.FromResult(LastWords(id) ?? "");

    protected override void Kill() => Terminate(id);

    [JSImport("startKernel", "worker")]
    private static partial int Start();

    [JSImport("send", "worker")]
    private static partial void Send(int id, string request);

    [JSImport("receive", "worker")]
    private static partial Task<string?> Receive(int id);

    /// <summary>Null while the kernel lives.</summary>
    [JSImport("lastWords", "worker")]
    private static partial string? LastWords(int id);

    [JSImport("terminate", "worker")]
    private static partial void Terminate(int id);

    /// <summary>Keeps no spare, since a phone has no memory for one.</summary>
    public sealed class Source : IKernelSource
    {
        public Task<KernelClient> TakeAsync(Action<string> waiting, CancellationToken stop) =>
            Task.FromResult<KernelClient>(new WorkerKernel());
    }
}
