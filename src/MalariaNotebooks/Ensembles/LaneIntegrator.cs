using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// Integrates a member of an ensemble in each lane of a vector, replacing it as soon as it ends. A member that is
/// delayed, stiff or in any trouble is solved afresh by the scalar <see cref="Integrator"/>, which also words every
/// failure.
/// </summary>
internal sealed class LaneIntegrator<T>
    where T : struct, ILanes<T>
{
    // Steps times the fastest rate stay near 3.3 when stability holds them back. The scalar path's implicit method
    // costs as much as many thousands of steps in a lane, so it pays only when more than that remain.
    private const double StiffAbove = 2;
    private const int StepsWorthLeaving = 6000;
    private const int MostAttempts = 500_000;

    private readonly EnsembleRun run;
    private readonly VectorDormandPrince<T> stepper;
    private readonly Member[] members = new Member[T.Count];
    private readonly double[] state;
    private readonly double[] slopes;
    private readonly Tolerances tolerances;
    private readonly Action? onProgress;
    private readonly CancellationToken cancellation;

    // The clock is all vectors, so it lives in aligned memory too.
    private readonly Slots<T> clockMemory = new(Unsafe.SizeOf<LaneClock<T>>() / Unsafe.SizeOf<T>());

    private LaneIntegrator(EnsembleRun run, VectorStages stages, Action? onProgress, CancellationToken cancellation)
    {
        this.run = run;
        this.onProgress = onProgress;
        this.cancellation = cancellation;
        stepper = new(stages, run.Options);
        state = new double[stages.Size];
        slopes = new double[stages.Size];
        tolerances = new(run.Options, stages.Size, 0);
        for (var lane = 0; lane < members.Length; lane++)
            Refill(lane);
    }

    private ref LaneClock<T> Clock => ref Unsafe.As<T, LaneClock<T>>(ref clockMemory[0]);

    /// <summary>Solves members until the run has none left.</summary>
    public static void Solve(EnsembleRun run, Action? onProgress, CancellationToken cancellation)
    {
        var lanes = new LaneIntegrator<T>(run, VectorStages.Of(run.Structure, T.Number), onProgress, cancellation);
        while (!lanes.Clock.IsIdle)
        {
            lanes.Clock.Advance(lanes.stepper);
            lanes.Attend();
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Attend()
    {
        cancellation.ThrowIfCancellationRequested();
        for (var lane = 0; lane < members.Length; lane++)
        {
            if (Clock.IsNeedy(lane) && !GoesOn(lane))
                Refill(lane);
        }
    }

    private void Refill(int lane)
    {
        Clock.Release(lane);
        while (run.TryTake(out var row, out var model))
        {
            onProgress?.Invoke();
            cancellation.ThrowIfCancellationRequested();
            if (TryStart(lane, row, model))
                return;
            run.SolveAlone(row);
        }
    }

    private bool TryStart(int lane, int row, Model model)
    {
        try
        {
            if (run.Options.Method == SolverMethod.Radau || model.ActiveDelays().Length > 0)
                return false;
            members[lane] = new(
                row,
                model,
                model.Impulses.Length > 0 ? ImpulseSchedule.Between(model, 0, run.Days) : null,
                model.Dynamics.Features.IsEmpty ? null : new(model.Dynamics.Features, model)
            );
        }
        catch (Exception e) when (e is InputException or ComputationException)
        {
            return false;
        }
        model.Inputs.AsSpan(^state.Length).CopyTo(state);
        if (!TryApplyImpulses(lane, 0) || HasSizeBelow(Underflow.Smallest) || !TryDepart(lane, 0))
            return false;
        stepper.Start(lane, model.Inputs);
        var hasTraces = HasSizeBelow(run.Options.AbsoluteTolerance / run.Options.TraceTolerance);
        Clock.Start(lane, tolerances.FirstStep(state, slopes), hasTraces);
        return true;
    }

    /// <summary>Deals with a lane that has stopped. Returns whether its member goes on in it.</summary>
    private bool GoesOn(int lane)
    {
        var time = Clock.Time(lane);
        stepper.ReadState(lane, state);
        var healthy = Clock.Attempts(lane) < MostAttempts;
        if (Clock.HasArrived(lane))
        {
            healthy = healthy && TryApplyImpulses(lane, time) && TryDepart(lane, time);
            if (healthy && time == run.Days && (healthy = stepper.Traces.TryEmptyLost(lane, state)))
            {
                run.Finish(members[lane].Row, state);
                return false;
            }
        }
        else
        {
            healthy = healthy && !Clock.HasStalled(lane) && !IsStiff(lane);
        }
        if (!healthy)
            run.SolveAlone(members[lane].Row);
        return healthy;
    }

    private bool HasSizeBelow(double limit)
    {
        foreach (var size in state)
        {
            if (size != 0 && Math.Abs(size) < limit)
                return true;
        }
        return false;
    }

    private bool IsStiff(int lane) =>
        run.Options.Method == SolverMethod.Automatic
        && run.Days - Clock.Time(lane) > StepsWorthLeaving * Clock.Wanted(lane)
        && Clock.Wanted(lane) * stepper.FastestRate(lane) > StiffAbove;

    private bool TryApplyImpulses(int lane, double time)
    {
        ref var member = ref members[lane];
        try
        {
            for (; member.NextImpulse is var (day, together) && !Moments.Precedes(time, day); member.ImpulsesApplied++)
                ImpulseSchedule.Apply(member.Model, together, day, state);
            return true;
        }
        catch (Exception e) when (e is InputException or ComputationException)
        {
            return false;
        }
    }

    /// <summary>
    /// Sends a lane from <see cref="state"/> towards its next impulse, the end, or as far as one step could follow the
    /// clock, if its rates there are finite.
    /// </summary>
    private bool TryDepart(int lane, double time)
    {
        var member = members[lane];
        member.Model.Dynamics.Instant.Slopes(time, state, member.Model.Inputs, slopes);
        stepper.SetState(lane, state, slopes);
        var stop = member.NextImpulse is var (day, _) && Moments.Precedes(day, run.Days) ? day : run.Days;
        Clock.HeadFor(lane, member.Watch?.Resolved(time, stop, null) ?? stop);
        return Array.TrueForAll(slopes, double.IsFinite) && Array.TrueForAll(state, double.IsFinite);
    }

    private record struct Member(
        int Row,
        Model Model,
        List<(double Time, List<Impulse> Together)>? Impulses,
        Watch? Watch,
        int ImpulsesApplied = 0
    )
    {
        public readonly (double Time, List<Impulse> Together)? NextImpulse =>
            ImpulsesApplied < Impulses?.Count ? Impulses[ImpulsesApplied] : null;
    }
}
