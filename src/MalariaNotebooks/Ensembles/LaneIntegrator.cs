using System.Numerics;

namespace MalariaNotebooks;

/// <summary>
/// One thread's share of an ensemble: a member in each lane of a vector, replaced as soon as it ends. A member that is
/// delayed, stiff or in any trouble is solved afresh by the scalar <see cref="Integrator"/>, which also words every failure.
/// </summary>
internal sealed class LaneIntegrator
{
    // Steps times the fastest rate stay near 3.3 when stability holds them back. The scalar path's implicit method
    // costs as much as many thousands of steps in a lane, so it pays only when more than that remain.
    private const double StiffAbove = 2;
    private const int StepsWorthLeaving = 20_000, MostAttempts = 500_000;

    private readonly EnsembleRun run;
    private readonly VectorDormandPrince stepper;
    private readonly StepControl control = new();
    private readonly Member[] members = new Member[Vector<double>.Count];
    private readonly double[] state, slopes;
    private readonly Action? onProgress;

    public LaneIntegrator(EnsembleRun run, Action? onProgress)
    {
        (this.run, this.onProgress) = (run, onProgress);
        var size = run.Structure.Compartments.Length;
        stepper = new(VectorKernel.Of(run.Structure), size, run.Options);
        (state, slopes) = (new double[size], new double[size]);
    }

    public void Solve(CancellationToken cancellation)
    {
        for (var lane = 0; lane < members.Length; lane++)
            Refill(lane, cancellation);
        while (!control.IsIdle)
        {
            cancellation.ThrowIfCancellationRequested();
            var needy = control.Advance(stepper);
            for (var lane = 0; lane < members.Length; lane++)
            {
                if (needy[lane] != 0 && !Attend(lane))
                    Refill(lane, cancellation);
            }
        }
    }

    private void Refill(int lane, CancellationToken cancellation)
    {
        control.Release(lane);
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
            members[lane] = new(row, model, model.Impulses.Length > 0 ? ImpulseSchedule.Between(model, 0, run.Days) : null);
        }
        catch (Exception e) when (e is InputException or ComputationException)
        {
            return false;
        }
        model.Inputs.AsSpan(^state.Length).CopyTo(state);
        if (!TryApplyImpulses(lane, 0) || !TryDepart(lane, 0))
            return false;
        stepper.SetParameters(lane, model.Inputs);

        // A hundredth of the time in which the state would change by its own size; the controller soon corrects it.
        var firstStep = 0.01 * run.Options.Norm(state, state, state) / run.Options.Norm(slopes, state, state);
        control.Start(lane, firstStep is > 1e-12 and < double.PositiveInfinity ? firstStep : 1e-6);
        return true;
    }

    /// <summary>Deals with a lane that has stopped. Returns whether its member goes on in it.</summary>
    private bool Attend(int lane)
    {
        var time = control.Time(lane);
        var healthy = control.Attempts(lane) < MostAttempts;
        if (control.HasArrived(lane))
        {
            stepper.ReadState(lane, state);
            healthy = healthy && TryApplyImpulses(lane, time) && TryDepart(lane, time);
            if (healthy && time == run.Days)
            {
                run.Finish(members[lane].Row, state);
                return false;
            }
        }
        else
        {
            healthy = healthy && !control.HasStalled(lane) && !IsStiff(lane);
        }
        if (!healthy)
            run.SolveAlone(members[lane].Row);
        return healthy;
    }

    private bool IsStiff(int lane) =>
        run.Options.Method == SolverMethod.Automatic
        && run.Days - control.Time(lane) > StepsWorthLeaving * control.Wanted(lane)
        && control.Wanted(lane) * stepper.FastestRate(lane) > StiffAbove;

    private bool TryApplyImpulses(int lane, double time)
    {
        ref var member = ref members[lane];
        try
        {
            for (; member.NextImpulse is var (day, impulse) && !Moments.Precedes(time, day); member.ImpulsesApplied++)
                ImpulseSchedule.Apply(member.Model, impulse, day, state);
            return true;
        }
        catch (ComputationException)
        {
            return false;
        }
    }

    /// <summary>Sends a lane from <see cref="state"/> towards its next impulse or the end, if its rates there are finite.</summary>
    private bool TryDepart(int lane, double time)
    {
        var member = members[lane];
        member.Model.Dynamics.Instant.Slopes(time, state, member.Model.Inputs, slopes);
        stepper.SetState(lane, state, slopes);
        control.HeadFor(lane, member.NextImpulse is var (day, _) && Moments.Precedes(day, run.Days) ? day : run.Days);
        return Array.TrueForAll(slopes, double.IsFinite) && Array.TrueForAll(state, double.IsFinite);
    }

    private record struct Member(int Row, Model Model, List<(double Time, Impulse Impulse)>? Impulses, int ImpulsesApplied = 0)
    {
        public readonly (double Time, Impulse Impulse)? NextImpulse => ImpulsesApplied < Impulses?.Count ? Impulses[ImpulsesApplied] : null;
    }
}
