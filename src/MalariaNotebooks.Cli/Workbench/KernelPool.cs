using MalariaNotebooks.Cli.Kernels;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>
/// The server's kernels: a few in use, of which the longest idle gives way, and one spare that has warmed up.
/// </summary>
internal sealed class KernelPool(Func<KernelClient> start, TextWriter log) : IKernelSource, IDisposable
{
    public const int MaxInUse = 3;

    private static readonly KernelRequest[] WarmUp =
    [
        new(KernelAction.Run, "#!import nowhere/setup.csx"),
        new(KernelAction.Run, "var roots = Enumerable.Range(1, 3).Select(n => Sqrt(n)).ToArray(); $\"{roots[0]:F2}\""),
        new(KernelAction.Diagnose, "roots.Sum()"),
        new(KernelAction.Complete, "roots.", Column: 6),
        new(KernelAction.Hover, "roots", Column: 1),
    ];

    private readonly Lock gate = new();
    private readonly HashSet<KernelClient> held = [];

    /// <summary>The longest idle comes first.</summary>
    private readonly List<KernelClient> idle = [];
    private TaskCompletionSource released = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private KernelClient? spare;
    private Task warming = Task.CompletedTask;
    private bool closed;

    public void PrepareSpare()
    {
        lock (gate)
        {
            if (closed || spare is not null)
                return;
            spare = start();
            warming = WarmAsync(spare);
        }
    }

    public async Task<KernelClient> TakeAsync(Action<string> waiting, CancellationToken stop)
    {
        while (true)
        {
            KernelClient? kernel;
            Task ready;
            lock (gate)
            {
                if (closed)
                    throw new OperationCanceledException();
                kernel = TryMakeRoom() ? HoldNew() : null;
                ready = kernel is null ? released.Task : warming;
            }
            if (kernel is not null)
            {
                await ready;
                return kernel;
            }
            waiting(
                $"{MaxInUse} other notebooks are running. This one starts when one of them ends or is interrupted."
            );
            await ready.WaitAsync(stop);
        }
    }

    public bool TryHold(KernelClient kernel)
    {
        lock (gate)
            return kernel.IsAlive && idle.Remove(kernel) && held.Add(kernel);
    }

    public void Release(KernelClient kernel)
    {
        lock (gate)
        {
            if (held.Remove(kernel))
                idle.Add(kernel);
            released.SetResult();
            released = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }

    public void Dispose()
    {
        List<IDisposable> kernels;
        lock (gate)
        {
            closed = true;
            kernels = [.. held.Concat(idle).Append(spare).OfType<IDisposable>()];
        }
        kernels.ForEach(kernel => kernel.Dispose());
    }

    private bool TryMakeRoom()
    {
        idle.RemoveAll(kernel => !kernel.IsAlive);
        if (held.Count + idle.Count < MaxInUse)
            return true;
        if (idle is not [var longest, ..])
            return false;
        longest.Stop($"Only {MaxInUse} notebooks keep their variables at once.");
        return idle.Remove(longest);
    }

    private KernelClient HoldNew()
    {
        var kernel = spare is { IsAlive: true } ? spare : start();
        spare = null;
        held.Add(kernel);
        return kernel;
    }

    private async Task WarmAsync(KernelClient kernel)
    {
        try
        {
            foreach (var request in WarmUp.TakeWhile(_ => spare == kernel))
                await kernel.AskAsync(request);
        }
        catch (Exception e)
        {
            kernel.Stop($"The kernel could not be prepared: {e.Message}");
            await log.WriteLineAsync($"malaria: {e}");
        }
    }
}
