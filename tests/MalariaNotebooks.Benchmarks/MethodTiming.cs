using MalariaNotebooks.Tests;
using static MalariaNotebooks.Benchmarks.PairedRounds;

namespace MalariaNotebooks.Benchmarks;

/// <summary>The automatic solver's time as a multiple of that of the better fixed method.</summary>
internal static class MethodTiming
{
    private const int Rounds = 15;

    public static IEnumerable<string> Report()
    {
        (string Name, Model Model)[] models =
        [
            ("symbiont", Symbiont.Model),
            ("release", Release.Model),
            ("asymptomatic", Asymptomatic.Model),
            ("gonotrophic", Gonotrophic.Model),
            ("a 200-stage chain", LargeModels.Chain(200)),
            ("50 patches", LargeModels.Patches(50)),
        ];
        foreach (var (name, model) in models)
        {
            foreach (var years in (int[])[1, 3, 10])
                yield return $"{name}, {years} years: {Of(Rounds, () => Ratio(model, 365 * years))}";
        }
    }

    private static double Ratio(Model model, double days)
    {
        double Time(SolverMethod method) => Seconds(() => model.StateAfter(days, new() { Method = method }));
        return Time(SolverMethod.Automatic) / Math.Min(Time(SolverMethod.DormandPrince), Time(SolverMethod.Radau));
    }
}
