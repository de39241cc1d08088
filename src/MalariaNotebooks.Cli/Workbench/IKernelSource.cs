using MalariaNotebooks.Cli.Kernels;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>Where an open notebook gets its kernels. One that is held never gives way to another notebook's.</summary>
internal interface IKernelSource
{
    /// <summary>A new kernel, already held.</summary>
    /// <param name="waiting">Is told why, if the caller must wait for other notebooks.</param>
    Task<KernelClient> TakeAsync(Action<string> waiting, CancellationToken stop);

    /// <summary>False if the kernel has ended.</summary>
    bool TryHold(KernelClient kernel) => kernel.IsAlive;

    void Release(KernelClient kernel) { }

    /// <summary>Nothing is running, so this is a good time to get the next kernel ready.</summary>
    void PrepareSpare() { }
}
