using System.Text.Json;
using MalariaNotebooks.Cli.Kernels;

namespace MalariaNotebooks.Cli.Tests.Kernels;

/// <summary>One kernel for a class of tests, each of which begins just after the set-up.</summary>
public sealed class SetUpKernel : IAsyncLifetime, IDisposable
{
    private readonly KernelProcess kernel = new();

    internal Scratch Scratch { get; } = new();

    public async Task InitializeAsync()
    {
        await kernel.ResetAsync(Scratch.Root);
        var outputs = await kernel.RunAsync("#!import ../setup.csx\nvar model = Symbiont.Model;", Tool.Patience);
        Assert.Null(outputs.Error);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        kernel.Dispose();
        Scratch.Dispose();
    }

    /// <summary>The outputs of the last of some cells.</summary>
    internal async Task<CellOutputs> RunAsync(params string[] cells)
    {
        await kernel.AskAsync(new(KernelAction.Rewind, "", Line: 1));
        foreach (var above in cells[..^1])
            Assert.Null((await kernel.RunAsync(above, Tool.Patience)).Error);
        return await kernel.RunAsync(cells[^1], Tool.Patience);
    }

    /// <summary>Asks about the place that a <c>|</c> marks, or about the whole cell.</summary>
    internal async Task<T[]> AskAsync<T>(KernelAction question, string cell)
    {
        var before = cell.Split('|')[0].Split('\n');
        await kernel.AskAsync(new(KernelAction.Rewind, "", Line: 1));
        var answer = await kernel.AskAsync(new(question, cell.Replace("|", ""), before.Length - 1, before[^1].Length));
        return answer.Deserialize<T[]>(KernelWire.Json)!;
    }
}
