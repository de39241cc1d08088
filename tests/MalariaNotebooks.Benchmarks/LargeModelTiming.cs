using System.Diagnostics;
using MalariaNotebooks.Tests;

namespace MalariaNotebooks.Benchmarks;

/// <summary>Times building and using a large model, once and with nothing warmed up, as a reader would.</summary>
internal static class LargeModelTiming
{
    public static string Patches() =>
        Time("500 patches for ten years, the gap between the automatic and the implicit method", () =>
        {
            var model = LargeModels.Patches(500);
            var stiff = model.Simulate(3650, new() { Method = SolverMethod.Radau });
            return model.Simulate(3650).Final.DistanceTo(stiff.Final);
        });

    public static IEnumerable<string> ReproductionNumbers()
    {
        yield return Time("R0 of 160 age groups", () => LargeModels.AgeGroups(160, ageing: true).ReproductionNumber());
        yield return Time("R0 of 50 patches", () => LargeModels.Patches(50).ReproductionNumber());
    }

    private static string Time(string name, Func<double> compute)
    {
        var clock = Stopwatch.StartNew();
        var result = compute();
        var peak = Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;
        return $"{name}: {result:G7} in {clock.Elapsed.TotalSeconds:F1} s; peak so far {peak:F0} MB";
    }
}
