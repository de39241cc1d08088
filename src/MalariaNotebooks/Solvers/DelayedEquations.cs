namespace MalariaNotebooks;

/// <summary>
/// Presents delay equations to a stepper as ordinary ones, by looking delayed values up in the solution so far.
/// </summary>
internal sealed class DelayedEquations(InitialValueProblem problem, DenseSolution past)
{
    private const int MostSweeps = 8;

    private readonly int size = problem.Start.Length;
    private readonly double shortestLag = problem.Delays.Select(delay => delay.Lag).Where(lag => lag > 0).Min();
    private readonly double[] variables = new double[problem.Start.Length + problem.Delays.Length];
    private readonly double[] change = new double[problem.Start.Length];
    private Segment? current;

    public void Slopes(double time, double[] state, double[] slopes) =>
        problem.Slopes(time, Variables(time, state), slopes);

    public SparseJacobian Jacobian()
    {
        var (pattern, write) = problem.Jacobian!();
        return new(pattern, (time, state, entries) => write(time, Variables(time, state), entries));
    }

    /// <summary>
    /// A step longer than a lag reads its own interpolant, so it is repeated until that stops changing.
    /// </summary>
    public double Try(IStepper stepper, Tolerances tolerances, TrialStep step)
    {
        var guess = new double[Segment.Terms * size];
        for (var i = 0; i < size; i++)
        {
            guess[Segment.Terms * i] = step.State[i];
            guess[Segment.Terms * i + 1] = step.Length * step.Slopes[i];
        }
        var result = double.PositiveInfinity;
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            var assumed = new Segment(step.Time, step.Time + step.Length, guess);
            current = assumed;
            var error = stepper.Try(step);
            for (var i = 0; i < size; i++)
                change[i] = step.Next[i] - assumed.At(assumed.End, i);
            if (
                step.Length <= shortestLag
                || !double.IsFinite(error)
                || (sweep > 0 && tolerances.Norm(change, step.State, step.Next) < 0.05)
            )
            {
                result = error;
                break;
            }
            guess = stepper.Interpolant(step);
        }
        current = null;
        return result;
    }

    private double[] Variables(double time, double[] state)
    {
        state.CopyTo(variables, 0);
        for (var k = 0; k < problem.Delays.Length; k++)
        {
            var (component, lag) = problem.Delays[k];
            variables[size + k] = current switch
            {
                _ when lag == 0 => state[component],
                { } step when Moments.Precedes(step.Start, time - lag) => step.At(time - lag, component),

                // Steps end on the echo of a jump, so a step's late stages need the value before it.
                { } step => past.At(time - lag, component, beforeJump: time > (step.Start + step.End) / 2),
                null => past.At(time - lag, component),
            };
        }
        return variables;
    }
}
