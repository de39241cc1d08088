using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>Solves an initial value problem: chooses each step, and lands on every stop and switch.</summary>
internal sealed class Integrator
{
    private const int MostAttempts = 2_000_000;

    private readonly InitialValueProblem problem;
    private readonly Watch? watch;
    private readonly Tolerances tolerances;
    private readonly StopSchedule stops;
    private readonly DelayedEquations? delayed;
    private readonly TrialStep step;
    private readonly DormandPrince explicitStepper;
    private readonly MethodChoice? choice;
    private readonly bool keepsSteps;
    private StepControl<OneLane> control;
    private IStepper stepper;
    private Radau? implicitStepper;
    private IntegratingFactor? factor;
    private Chatter? chatter;
    private bool isDivided;
    private int attempts;

    private Integrator(InitialValueProblem problem, SolverOptions options, bool keepSolution)
    {
        this.problem = problem;
        watch = problem.Watch;
        var size = problem.Start.Length;
        tolerances = new(options, size, problem.Model?.Size ?? 0);
        stops = new(problem);
        keepsSteps = keepSolution || problem.Delays.Length > 0;
        if (keepsSteps || watch is not null)
            Solution = new DenseSolution(problem.Start, problem.History ?? problem.Start);
        delayed = problem.Delays.Length > 0 ? new DelayedEquations(problem, Solution!) : null;
        step = new(delayed is null ? problem.Slopes : delayed.Slopes, size);
        problem.Start.CopyTo(State, 0);
        explicitStepper = new(size, tolerances, problem.Compiled?.Step.IfWorthwhile, problem.Compiled?.Coefficients);
        var canBeImplicit = problem.Jacobian is not null;
        stepper = options.Method == SolverMethod.Radau && canBeImplicit ? ImplicitStepper() : explicitStepper;
        var isCompiled = problem.Compiled?.Step.IsSmall == true;
        if (options.Method == SolverMethod.Automatic && canBeImplicit)
            choice = new(size, problem.Model?.Dynamics.SlopeCost ?? size, isCompiled, tolerances);
    }

    public double Time => step.Time;

    public double[] State => step.State;

    public double[] Slopes => step.Slopes;

    /// <summary>The model with its triggers as they now stand.</summary>
    public Model? Model => watch?.Model ?? problem.Model;

    public DenseSolution? Solution { get; }

    /// <summary>Each time that a trigger turned, with the model from then on.</summary>
    public List<(double Time, Model Model)> Turns { get; } = [];

    public Underflow? Underflow { get; private set; }

    public int Steps { get; private set; }

    public bool UsedStiffMethod { get; private set; }

    /// <summary>The step as the stepper took it.</summary>
    private TrialStep Taken => isDivided ? factor!.Quotient : step;

    /// <summary>Returns the integrator at the end, after any jump due there.</summary>
    public static Integrator Solve(InitialValueProblem problem, SolverOptions options, bool keepSolution = false)
    {
        var integrator = new Integrator(problem, options, keepSolution);
        integrator.Run();
        problem.Compiled?.Step.CountSteps(integrator.Steps);
        return integrator;
    }

    [MethodImpl(Lanes.Hot)]
    private void Run()
    {
        Arrive(switched: false);
        control.Start(0, tolerances.FirstStep(State, Slopes));
        while (Time < problem.EndTime)
        {
            var stop = stops.Next;
            var switched = false;
            while (Time < stop && !switched)
            {
                var earlier = Time;
                if (watch is null)
                    Advance(stop);
                else
                    switched = AdvanceWatching(watch, stop);
                if (Time > earlier && problem.StopWhen?.Invoke(this) == true)
                    return;
            }
            Arrive(switched);
        }
    }

    private void Arrive(bool switched)
    {
        var jump = stops.Arrive(Time, switched);
        if (jump is not null)
        {
            double[] before = [.. State];
            Underflow?.Follow(jump, State);
            jump(State);
            if (keepsSteps)
                Solution!.AddJump(Time, before, [.. State]);
        }
        if (jump is not null || Time == 0)
            tolerances.Restart(State);
        if (watch is not null)
            ReadSwitches();
        step.Function(Time, State, Slopes);
        if (!Array.TrueForAll(Slopes, double.IsFinite) || !Array.TrueForAll(State, double.IsFinite))
        {
            throw Failure(
                "a rate is infinite or undefined",
                "Look for a division by an empty compartment, or a huge value."
            );
        }
    }

    private Switch? ReadSwitches()
    {
        var earlier = watch!.Model;
        var turned = watch.Read(Time, (i, then, _) => Interval.Point(then == Time ? State[i] : Solution!.At(then, i)));
        if (watch.Model != earlier)
            Turns.Add((Time, watch.Model));
        return turned;
    }

    /// <summary>Tries one step towards a stop.</summary>
    [MethodImpl(Lanes.Inline)]
    private void Advance(double stop)
    {
        CheckProgress();
        var end = control.EndOfStep(Time, stop).Value;
        step.Length = end - Time;
        var error = Try();
        if (error > 1)
        {
            Reject(error);
            return;
        }
        control.Judge(error, step.Length, end == stop ? 1 : 0);
        Accept(end);
    }

    /// <summary>
    /// Takes one successful step towards a stop, passing over no feature. Returns whether it ended on a switch.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private bool AdvanceWatching(Watch watch, double stop)
    {
        var limit = stop;
        double? aimedFrom = null;
        while (true)
        {
            CheckProgress();
            var wanted = control.EndOfStep(Time, limit).Value;
            var followed = watch.Resolved(Time, wanted, null);
            var clockSwitch = watch.FirstSwitch(Time, followed, null);
            var end = clockSwitch ?? followed;
            var isCutShort = wanted == limit || clockSwitch is not null || followed < wanted;
            step.Length = end - Time;
            var error = Try();
            if (error > 1)
            {
                Reject(error);
                continue;
            }

            if (watch.FollowsState)
            {
                var trial = Solution!.Trial = Interpolated(end);
                var resolved = watch.Resolved(Time, end, Solution.Over);
                var crossing = resolved < end ? null : watch.FirstSwitch(Time, end, Solution.Over);
                Solution.Trial = null;

                // The interpolant is most accurate near the ends, so a step that overshoots a switch is taken again.
                var fraction = (crossing - Time) / step.Length;
                if (resolved < end || (fraction is > 1e-3 and < 0.99 && aimedFrom is null))
                {
                    limit = crossing is { } time ? Time + 1.005 * (time - Time) : resolved;
                    aimedFrom = crossing is null ? null : step.Length;
                    continue;
                }
                if (crossing is { } moment)
                {
                    Cross(trial.Value, moment, (moment - Time) / (aimedFrom ?? step.Length));
                    return true;
                }
            }
            control.Judge(error, step.Length, isCutShort ? 1 : 0);
            Accept(end);
            return clockSwitch is not null;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void CheckProgress()
    {
        if (++attempts > MostAttempts || OneLane.Any(control.Stalled(Time)))
            throw NoProgress();
    }

    private Exception NoProgress() =>
        attempts > MostAttempts
            ? Failure($"{MostAttempts} steps were not enough", "Shorten the run or loosen the tolerances.")
            : Failure(
                "the step size fell to nothing",
                "The solution blows up or a rate is undefined there; check the parameters."
            );

    [MethodImpl(Lanes.Inline)]
    private double Try()
    {
        isDivided = false;
        if (tolerances.HasTraces)
        {
            tolerances.AllowForRounding(Model!, step);
            isDivided = delayed is null && (factor ??= new(step, tolerances)).Choose();
        }
        return isDivided ? factor!.Try(stepper)
            : delayed is not null ? delayed.Try(stepper, tolerances, step)
            : stepper == explicitStepper ? explicitStepper.Try(step)
            : stepper.Try(step);
    }

    private Segment Interpolated(double end) =>
        new(Time, end, stepper.Interpolant(Taken), isDivided ? [.. Taken.Rates!] : null);

    private void Reject(double error)
    {
        control.Judge(error, step.Length, 0);
        if (control.Wanted(0) < Math.Max(1e-7, 1e-12 * Time))
            tolerances.Release();
        if (stepper != explicitStepper && choice?.ShouldGiveUp(implicitStepper!, Taken, isAccepted: false) == true)
            stepper = explicitStepper;
    }

    [MethodImpl(Lanes.Inline)]
    private void Accept(double end)
    {
        tolerances.Review(step);
        if (tolerances.HasTraces)
            Flush(end);
        if (keepsSteps)
            Keep(end);
        if (stepper != explicitStepper)
        {
            UsedStiffMethod = true;
            if (choice?.ShouldGiveUp(implicitStepper!, Taken, isAccepted: true) == true)
                stepper = explicitStepper;
        }
        else if (choice?.ShouldTryImplicit(explicitStepper, Taken, problem.EndTime - end) == true)
        {
            stepper = ImplicitStepper();
        }
        MoveTo(end);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Flush(double end)
    {
        if ((Underflow ??= new(problem.Model!)).Flush(end, State, step.Next, tolerances))
            step.Function(end, step.Next, step.NextSlopes);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Keep(double end) => Solution!.Add(Interpolated(end));

    /// <summary>Accepts the part of a step before a switch on the state, and turns the switch.</summary>
    private void Cross(Segment trial, double moment, double fraction)
    {
        var next = step.Next;
        for (var i = 0; i < next.Length; i++)
        {
            // A switch that stops a flow as its source empties is located just too late.
            next[i] = trial.At(moment, i);
            if (next[i] < 0 && trial.At(moment - 2 * Watch.BlurAt(moment), i) >= 0 && i < problem.Model?.Size)
                next[i] = 0;
        }
        if (keepsSteps)
            Solution!.Add(trial with { End = moment });
        MoveTo(moment);
        step.Function(Time, State, Slopes);
        if (ReadSwitches() is not { } turned)
            return;
        (chatter ??= new()).Note(turned, fraction, watch!, Time);
        problem.AtSwitch?.Invoke(turned, Time, State, Slopes);
    }

    [MethodImpl(Lanes.Inline)]
    private void MoveTo(double end)
    {
        step.MoveTo(end);
        Steps++;
        if (Underflow is { Lost.Count: > 0 })
            Underflow.Follow(Model!, Time, State);
    }

    private Radau ImplicitStepper() => implicitStepper ??= new(delayed?.Jacobian() ?? problem.Jacobian!(), tolerances);

    private Exception Failure(string cause, string remedy) =>
        (Exception?)Model?.LackingTable(Time + 1e4 * Watch.BlurAt(Time), State)
        ?? new ComputationException($"The solver stopped at t = {Names.Rounded(Time)}: {cause}. {remedy}");
}
