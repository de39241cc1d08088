using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Kernels;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>One open notebook's kernel, and how far down the notebook it has run. Callers take turns.</summary>
internal sealed class LiveKernel(IKernelSource pool, string folder, TimeSpan limit)
{
    private readonly List<string> ran = [];
    private KernelClient? process;

    /// <summary>
    /// How many of the leading cells, given by their keys, have run in this kernel as they now stand.
    /// </summary>
    public int Progress(IEnumerable<string> keys) =>
        process is { IsAlive: true } ? keys.Zip(ran).TakeWhile(pair => pair.First == pair.Second).Count() : 0;

    public async Task StartAsync()
    {
        if (process is { IsAlive: true })
            return;
        ran.Clear();
        process = await pool.TakeAsync();
    }

    /// <summary>
    /// Runs a cell with the variables of the <paramref name="place"/> cells above it, which must have run.
    /// </summary>
    public async Task RunAsync(int place, string key, string code, CellOutputs outputs)
    {
        pool.MarkUsed(process!);
        ran.RemoveRange(place, ran.Count - place);
        await (place == 0 ? process!.ResetAsync(folder) : process!.AskAsync(new(KernelAction.Rewind, "", Line: place)));
        await process.RunAsync(code, limit, outputs);
        if (outputs.Error is null)
            ran.Add(key);
    }

    /// <summary>Runs code unseen in place of a cell that has failed. True if the cells below can now run.</summary>
    public async Task<bool> StandInAsync(int place, string key, string code)
    {
        if (process is not { IsAlive: true })
            return false;
        var unseen = new CellOutputs();
        await RunAsync(place, key, code, unseen);
        return unseen.Error is null;
    }

    public async Task<JsonNode?> AskAsync(KernelRequest request)
    {
        if (process is not { IsAlive: true } kernel)
            return null;
        pool.MarkUsed(kernel);
        return await kernel.AskAsync(request);
    }

    public void Stop(string reason) => process?.Stop(reason);
}
