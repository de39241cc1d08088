using System.Text.Json;
using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>
/// A C# kernel that runs apart, in a process or a web worker, so that a runaway cell can be killed. It takes one
/// request at a time.
/// </summary>
internal abstract class KernelClient
{
    private const string OutOfMemory = "The cell ran out of memory. Keep fewer results at once.";

    private string? stoppedBecause;

    public bool IsAlive => stoppedBecause is null && !HasEnded;

    protected abstract bool HasEnded { get; }

    /// <summary>What to do about a cell that has reached the time limit.</summary>
    protected abstract string TimeLimitRemedy { get; }

    /// <summary>Starts a notebook afresh in its folder, keeping the warmed-up compiler.</summary>
    public Task ResetAsync(string folder) => AskAsync(new(KernelAction.Reset, folder));

    /// <summary>The answer to a request, or null if the kernel has stopped.</summary>
    public async Task<JsonNode?> AskAsync(KernelRequest request)
    {
        using var timer = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var alarm = timer.Token.Register(() => Stop("The kernel stopped answering."));
        return (await ExchangeAsync(request, _ => { }))?.Answer;
    }

    /// <summary>Runs a cell. Whatever goes wrong, the death of the kernel included, becomes an error output.</summary>
    public async Task<CellOutputs> RunAsync(string code, TimeSpan limit, CellOutputs? outputs = null)
    {
        outputs ??= new();
        using var timer = new CancellationTokenSource(limit);
        using var alarm = timer.Token.Register(() =>
            Stop($"The cell was stopped at the time limit of {limit.TotalSeconds:0.#} s. {TimeLimitRemedy}")
        );
        var end = await ExchangeAsync(new(KernelAction.Run, code, IsUnseen: outputs.IsUnseen), reply =>
        {
            outputs.Add(reply.Output!, reply.DisplayId);
            if (outputs.IsFlooded)
                Stop("The cell was stopped because it produced too much output. Show less of it.");
        });
        if (outputs.Error?.StartsWith(nameof(OutOfMemoryException), StringComparison.Ordinal) == true)
            Stop(OutOfMemory);
        if (end is null || stoppedBecause is not null)
        {
            await EndedAsync();
            outputs.Add(Output.Error("Kernel stopped", stoppedBecause!));
        }
        return outputs;
    }

    /// <summary>Kills the kernel. A cell that is running ends with this reason as its error.</summary>
    public void Stop(string reason)
    {
        if (Interlocked.CompareExchange(ref stoppedBecause, reason, null) is null)
            Kill();
    }

    protected abstract Task SendAsync(string request);

    /// <summary>The JSON of the next reply; null once the kernel has ended.</summary>
    protected abstract Task<string?> ReceiveAsync();

    /// <summary>What the runtime said as the kernel died.</summary>
    protected abstract Task<string> LastWordsAsync();

    protected abstract void Kill();

    protected virtual Task EndedAsync() => Task.CompletedTask;

    private async Task<KernelReply?> ExchangeAsync(KernelRequest request, Action<KernelReply> onOutput)
    {
        try
        {
            await SendAsync(JsonSerializer.Serialize(request, KernelWire.Json));
            while (stoppedBecause is null && await ReceiveAsync() is { } json)
            {
                var reply = JsonSerializer.Deserialize<KernelReply>(json, KernelWire.Json)!;
                if (reply.Output is null)
                    return reply;
                onOutput(reply);
            }
        }
        catch (Exception e) when (e is IOException or JsonException)
        {
            // The kernel died in mid-sentence.
        }
        Stop(Explain(await LastWordsAsync()));
        return null;
    }

    private static string Explain(string lastWords)
    {
        bool Mentions(string words) => lastWords.Replace(" ", "").Contains(words, StringComparison.OrdinalIgnoreCase);
        if (Mentions("StackOverflow") || Mentions("CallStackSize") || Mentions("TooMuchRecursion"))
            return "The cell caused a stack overflow. Look for a function that calls itself without end.";
        return Mentions("OutOfMemory") ? OutOfMemory : $"The kernel ended unexpectedly. {lastWords}".Trim();
    }
}
