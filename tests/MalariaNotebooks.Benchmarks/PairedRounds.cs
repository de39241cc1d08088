using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace MalariaNotebooks.Benchmarks;

/// <summary>
/// Ratios of speeds taken moments apart. A shared machine's speed drifts by tens of percent within a minute, which would
/// swamp a ratio of two benchmarks run one after the other.
/// </summary>
internal static class PairedRounds
{
    private const int Rounds = 25;

    public static IEnumerable<string> Report(Workload workload, Peers? peers, IEnumerable<string> names)
    {
        var ours = new EnsembleBenchmark();
        ours.Prepare();
        foreach (var name in names.Where(name => peers!.HasProgram(name)))
            yield return Describe($"one thread from rows against {name}", () => Rate(ours.OneThreadFromRows) / peers!.Rate(name, workload));
        yield return Describe("two threads against one", () => Rate(ours.TwoThreads) / Rate(ours.OneThread));
    }

    private static double Rate(Func<Ensemble> solve)
    {
        var start = Stopwatch.GetTimestamp();
        return solve().Count / Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static string Describe(string what, Func<double> ratio)
    {
        double[] ratios = [.. Enumerable.Range(0, Rounds).Select(_ => ratio())];
        return $"{what}: median {ratios.Median():F2} times, quartiles {ratios.LowerQuartile():F2} to {ratios.UpperQuartile():F2}, "
            + $"over {Rounds} paired rounds";
    }
}
