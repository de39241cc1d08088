using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace MalariaNotebooks.Benchmarks;

/// <summary>
/// Ratios of times taken moments apart. A shared machine's speed drifts by tens of percent within a minute, which
/// would swamp a ratio of two benchmarks run one after the other.
/// </summary>
internal static class PairedRounds
{
    private const double SecondsWarming = 1;

    /// <summary>The median and quartiles of a ratio, after rounds that let the runtime finish compiling.</summary>
    public static string Of(int rounds, Func<double> ratio)
    {
        var warming = Stopwatch.StartNew();
        while (warming.Elapsed.TotalSeconds < SecondsWarming)
            ratio();
        double[] ratios = [.. Enumerable.Range(0, rounds).Select(_ => ratio())];
        return $"{ratios.Median():F2} (quartiles {ratios.LowerQuartile():F2} to {ratios.UpperQuartile():F2})";
    }

    public static double Seconds(Func<object> work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
