using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using MalariaNotebooks.Data;

namespace MalariaNotebooks.Cli.ModelCommands;

/// <summary>A row of the samples that has no final state, numbered as in the file.</summary>
internal sealed record RowFailure(int Row, string Reason, bool IsBadInput);

/// <summary>
/// Streams samples through a model. Each thread reads, solves, formats and writes one block at a time.
/// </summary>
internal sealed record Sweep(Model Model, string[] Parameters, double Days, SolverOptions Options)
{
    // Lanes stand empty at the end of a block, so blocks are as long as still keeps every thread busy.
    private const int FewestRows = 256;
    private const int MostRows = 2048;
    private const int BlocksPerThread = 8;

    public Task RunAsync(NumberRows rows, SweepReport report, int threads, CancellationToken stop)
    {
        report.Begin([.. Parameters, .. Model.InitialState.Keys]);
        var length = Math.Clamp(rows.RowCount / (BlocksPerThread * threads), FewestRows, MostRows);
        var limits = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = stop };
        ConcurrentBag<StringBuilder> spareTexts = [];
        return Parallel.ForEachAsync(Blocks(rows, length), limits, async (block, cancellation) =>
        {
            var text = spareTexts.TryTake(out var spare) ? spare.Clear() : new();
            var failures = Solve(block.Samples, text, cancellation);
            await block.Turn.WaitAsync(cancellation);
            report.Add(block.Samples.Count, text, failures);
            spareTexts.Add(text);
            block.Written.SetResult();
        });
    }

    private IEnumerable<Block> Blocks(NumberRows rows, int length)
    {
        var turn = Task.CompletedTask;
        while (true)
        {
            var block = new Block(new(length), turn, new(TaskCreationOptions.RunContinuationsAsynchronously));
            while (block.Samples.Count < length && new double[Parameters.Length] is var values && rows.Read(values))
                block.Samples.Add(new(rows.Row, values));
            if (block.Samples.Count == 0)
                yield break;
            yield return block;
            turn = block.Written.Task;
        }
    }

    private List<RowFailure> Solve(List<Sample> samples, StringBuilder text, CancellationToken cancellation)
    {
        var members = new List<Model>(samples.Count);
        var refusals = new string?[samples.Count];
        var positions = Array.ConvertAll(Parameters, Model.Structure.ParameterIndex);
        for (var i = 0; i < samples.Count; i++)
        {
            try
            {
                members.Add(Model.WithPositions(positions, samples[i].Values));
            }
            catch (InputException e)
            {
                refusals[i] = e.Message;
            }
        }
        var ends = members.StatesAfter(Days, Options, threads: 1, cancellation: cancellation);

        using var writer = new StringWriter(text, CultureInfo.InvariantCulture);
        var csv = new CsvOutput(writer);
        var failures = new List<RowFailure>();
        double[] blank = [.. Enumerable.Repeat(double.NaN, Model.Size)];
        var member = -1;
        foreach (var (sample, refusal) in samples.Zip(refusals))
        {
            var reason = refusal ?? ends.FailureOf(++member)?.Reason;
            if (reason is not null)
                failures.Add(new(sample.Row, reason, IsBadInput: refusal is not null));
            csv.Write(sample.Values);
            csv.Write(reason is null ? ends.SizesOf(member) : blank);
            csv.EndRow();
        }
        return failures;
    }

    private readonly record struct Sample(int Row, double[] Values);

    /// <param name="Turn">Completes when the block before has been written.</param>
    private sealed record Block(List<Sample> Samples, Task Turn, TaskCompletionSource Written);
}
