using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Kernels;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>
/// One open notebook's kernel, and how far down the notebook it has run. Callers take turns, and each holds the kernel
/// for its turn.
/// </summary>
internal sealed class LiveKernel(IKernelSource pool, string folder, TimeSpan limit)
{
    private readonly List<string> ran = [];
    private KernelClient? process;
    private KernelClient? held;

    /// <summary>
    /// Keeps the kernel from giving way until <see cref="Release"/>, and says how many of the leading cells, given by
    /// their keys, have run in it as they now stand.
    /// </summary>
    public int Hold(IEnumerable<string> keys)
    {
        held = process is not null && pool.TryHold(process) ? process : null;
        return held is null ? 0 : keys.Zip(ran).TakeWhile(pair => pair.First == pair.Second).Count();
    }

    public void Release()
    {
        if (held is not null)
            pool.Release(held);
        held = null;
    }

    /// <summary>Forgets every variable, starting a kernel if there is none.</summary>
    public async Task ResetAsync(Action<string> waiting, CancellationToken stop)
    {
        ran.Clear();
        if (held is not { IsAlive: true })
        {
            Release();
            process = held = await pool.TakeAsync(waiting, stop);
        }
        await held.ResetAsync(folder);
    }

    /// <summary>Makes the variables what the first few cells left. False if those must run again.</summary>
    public async Task<bool> TryRewindAsync(int cells)
    {
        ran.RemoveRange(cells, ran.Count - cells);
        return (bool?)await AskAsync(new(KernelAction.Rewind, "", Line: cells)) == true;
    }

    /// <summary>Runs the next cell.</summary>
    public async Task RunAsync(string key, string code, CellOutputs outputs)
    {
        await held!.RunAsync(code, limit, outputs);
        if (outputs.Error is null)
            ran.Add(key);
    }

    /// <summary>Runs code unseen in place of a cell that has failed. True if the cells below can now run.</summary>
    public async Task<bool> StandInAsync(string key, string code)
    {
        if (held is not { IsAlive: true })
            return false;
        var unseen = new CellOutputs();
        await RunAsync(key, code, unseen);
        return unseen.Error is null;
    }

    public async Task<JsonNode?> AskAsync(KernelRequest request) =>
        held is { IsAlive: true } ? await held.AskAsync(request) : null;

    public void Stop(string reason) => process?.Stop(reason);
}
