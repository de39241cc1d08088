namespace MalariaNotebooks;

/// <summary>
/// Reads a model's flows as random events, each moving one whole individual. Initial sizes are rounded to the nearest
/// whole number. The same seed gives the same run, and different seeds give independent runs.
/// </summary>
public static class StochasticSimulation
{
    private const int RecordedPoints = 366;
    private const double TightestLeap = 1e-3;
    private const double LoosestLeap = 0.2;

    /// <summary>One run, event by event, with no approximation. Its cost grows with the population.</summary>
    /// <param name="days">How long to run, from day 0.</param>
    /// <param name="seed">The same number gives the same run. Change it for another.</param>
    /// <param name="until">Ends the run early, as soon as it holds.</param>
    /// <exception cref="InputException">The model has a delay, or a flow that drains an empty compartment.</exception>
    /// <exception cref="ComputationException">A rate has no finite value, or the run needs too many steps.</exception>
    public static StochasticRun SimulateExact(
        this Model model,
        double days,
        int seed = 1,
        Func<State, bool>? until = null
    )
    {
        var process = new JumpProcess(model, seed);
        return Run(process, new DirectMethod(process).Step, days, until);
    }

    /// <summary>
    /// One run that takes many events at a time in large compartments, and one at a time in small ones.
    /// </summary>
    /// <param name="days">How long to run, from day 0.</param>
    /// <param name="seed">The same number gives the same run. Change it for another.</param>
    /// <param name="until">Ends the run early, after the first leap at which it holds.</param>
    /// <param name="tolerance">The share of a compartment that may turn over in one leap, from 0.001 to 0.2.</param>
    /// <exception cref="InputException">The model has a delay, or a flow that drains an empty compartment.</exception>
    /// <exception cref="ComputationException">A rate has no finite value, or the run needs too many steps.</exception>
    public static StochasticRun SimulateTauLeaping(
        this Model model,
        double days,
        int seed = 1,
        Func<State, bool>? until = null,
        double tolerance = 0.05
    )
    {
        if (tolerance is not (>= TightestLeap and <= LoosestLeap))
        {
            throw new InputException(
                $"A leap tolerance of {Names.Exact(tolerance)} is not allowed: give a number from 0.001 to 0.2."
            );
        }
        var process = new JumpProcess(model, seed);
        return Run(process, new TauLeaping(process, tolerance).Step, days, until);
    }

    private static StochasticRun Run(
        JumpProcess process,
        Action<double> stepTowards,
        double days,
        Func<State, bool>? until
    )
    {
        Simulation.CheckHorizon(days);
        var impulses = new Queue<(double Time, List<Impulse> Together)>(
            ImpulseSchedule.Between(process.Model, 0, days)
        );
        var states = new List<State>();
        process.ReadTriggers();
        bool IsOver() => until?.Invoke(process.Snapshot()) == true;
        bool IsDue() => impulses.TryPeek(out var next) && !Moments.Precedes(process.Time, next.Time);

        // Waiting times have no memory, so pausing to record or to release changes no probability.
        SortedSet<double> stops =
        [
            .. Grid.Linear(0, days, RecordedPoints),
            .. impulses.Select(due => Math.Clamp(due.Time, 0, days)),
        ];
        foreach (var stop in stops)
        {
            while (process.Time < stop)
            {
                process.CountStep();
                stepTowards(process.UntilTrigger(stop));
                process.ReadTriggers();
                if (process.Time < stop && IsOver())
                    return new([.. states, process.Snapshot()], process.Events);
            }
            states.Add(process.Snapshot());
            if (IsDue())
            {
                while (IsDue())
                    process.Apply(impulses.Dequeue().Together);
                process.ReadTriggers();
                states.Add(process.Snapshot());
            }
            if (IsOver())
                break;
        }
        return new(states, process.Events);
    }
}
