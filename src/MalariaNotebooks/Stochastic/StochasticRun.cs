namespace MalariaNotebooks;

/// <summary>One of the courses that a model can take when its flows are random events.</summary>
public sealed class StochasticRun
{
    internal StochasticRun(IReadOnlyList<State> states, double events)
    {
        States = states;
        Events = events;
    }

    /// <summary>States to plot: evenly spaced in time, with both sides of every impulse, and the last.</summary>
    public IReadOnlyList<State> States { get; }

    /// <summary>How many individuals the flows moved.</summary>
    public double Events { get; }

    /// <summary>The times of <see cref="States"/>. The day of an impulse appears twice.</summary>
    public double[] Times => [.. States.Select(state => state.Time)];

    /// <summary>The state at the end, after any impulse due then. Its time tells when a run ended early.</summary>
    public State Final => States[^1];

    /// <summary>A compartment or formula at each of <see cref="Times"/>.</summary>
    public double[] this[Expr formula] => [.. States.Select(state => state[formula])];
}
