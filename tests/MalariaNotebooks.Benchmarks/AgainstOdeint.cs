using System.Runtime.Intrinsics;
using static MalariaNotebooks.Benchmarks.PairedRounds;

namespace MalariaNotebooks.Benchmarks;

/// <summary>Our speed as a multiple of Boost.Odeint's on the same rows, and the errors of both.</summary>
internal sealed class AgainstOdeint(Workload workload, string folder)
{
    private const int RowsInRound = 1000;
    private const int Rounds = 60;
    private const int SweepRows = 200_000;
    private const int SweepRounds = 7;

    private readonly Odeint odeint = new(workload, folder);
    private readonly Workload sample = workload.First(RowsInRound);

    public IEnumerable<string> Report()
    {
        var members = sample.Members();
        State[] OneByOne() => Array.ConvertAll(members, member => member.StateAfter(Workload.Days, Workload.Options));
        Ensemble Together(Model[] models, int threads) => models.StatesAfter(Workload.Days, Workload.Options, threads);
        string Speed(Func<object> solve) =>
            Of(Rounds, () => odeint.Solve(sample).Seconds * RowsInRound / Seconds(solve));

        var tight = new SolverOptions { RelativeTolerance = 1e-12, AbsoluteTolerance = 1e-12 };
        var exact = Array.ConvertAll(members, member => member.StateAfter(Workload.Days, tight)["I_h"]);
        var (seconds, cases) = odeint.Solve(sample);
        yield return $"Odeint: {1 / seconds:N0} solves a second; {Errors(cases, exact)}";
        yield return $"StateAfter: {Speed(OneByOne)} times Odeint; "
            + Errors(OneByOne().Select(end => end["I_h"]), exact);
        yield return $"ensemble on one thread: {Speed(() => Together(members, 1))} times Odeint; "
            + Errors(Together(members, 1)["I_h"], exact);

        var all = workload.Members();
        var gain = Of(Rounds, () => Seconds(() => Together(all, 1)) / Seconds(() => Together(all, 2)));
        yield return $"ensemble on two threads: {gain} times one";

        var sweep = new SweepProcess(workload, SweepRows, folder);
        foreach (var isNarrowed in Vector512.IsHardwareAccelerated ? (bool[])[false, true] : [false])
        {
            var lanes = Vector512.IsHardwareAccelerated && !isNarrowed ? 8 : System.Numerics.Vector<double>.Count;
            var speed = Of(SweepRounds, () => odeint.Solve(workload).Seconds * SweepRows / sweep.Seconds(isNarrowed));
            yield return $"sweep of {SweepRows:N0} rows on one thread with {lanes} lanes: {speed} times Odeint; "
                + $"peak memory {sweep.PeakBytes / 1e6:F0} MB";
        }
    }

    private static string Errors(IEnumerable<double> cases, double[] exact)
    {
        var errors = cases
            .Zip(exact, (value, truth) => Math.Abs(value - truth) / (Workload.Tolerance * (1 + Math.Abs(truth))))
            .ToList();
        return $"error in tolerances: mean {errors.Average():F3}, largest {errors.Max():F2}";
    }
}
