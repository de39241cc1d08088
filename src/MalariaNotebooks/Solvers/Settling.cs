namespace MalariaNotebooks;

/// <summary>Runs a model until it comes to a rest that it would not leave.</summary>
internal static class Settling
{
    private const double Patience = 1e10;

    // Growth below this fraction of the fastest rate is rounding, such as that of a conserved total.
    private const double Neutral = 1e-9;

    // Enough for slowly damped waves, and soon reached on a cycle.
    private const int MostSteps = 300_000;

    private static readonly SolverOptions Options = new() { RelativeTolerance = 1e-5 };

    public static State Run(Model model)
    {
        model.RequireSteadyConditions("resting state");
        int[]? tallies = null;
        var problem = Simulation.Problem(model, Patience, Options) with
        {
            StopWhen = run => run.Steps > MostSteps || IsAtRest(run),
        };
        var end = Integrator.Solve(problem, Options);
        return end.Steps <= MostSteps && (end.Time < Patience || IsAtRest(end))
            ? new State(end.Model!, end.State, end.Time)
            : throw new ComputationException(
                $"{model.Name} does not come to rest from this start; plot a simulation to see why."
            );

        bool IsAtRest(Integrator run)
        {
            var state = run.State;
            var slopes = run.Slopes;
            tallies ??= Subspace.TalliesOf(model);
            var vanishing = 1e-13;
            for (var i = 0; i < state.Length; i++)
                vanishing += tallies.Contains(i) ? 0 : 1e-13 * Math.Abs(state[i]);
            bool IsDyingOut(int i) => Math.Abs(state[i]) < vanishing && slopes[i] * Math.Sign(state[i]) <= 0;
            bool IsStill(int i) => Math.Abs(slopes[i]) <= 1e-12 * Math.Abs(state[i]) || tallies.Contains(i);
            for (var i = 0; i < state.Length; i++)
            {
                if (!IsStill(i) && (state[i] == 0 || !IsDyingOut(i)))
                    return false;
            }

            var here = new State(run.Model!, state);
            var all = Enumerable.Range(0, state.Length).Except(tallies).ToList();
            if (!Grows(here, [.. all.Where(i => state[i] != 0 || run.Underflow?.Lost.Contains(i) == true)]))
                return true;
            return Grows(here, [.. all.Where(i => Math.Abs(state[i]) >= vanishing)])
                ? throw new ComputationException(
                    $"{model.Name} rests at an unstable equilibrium ({here}), which the least disturbance would "
                        + "make it leave; move the start slightly."
                )
                : false;
        }
    }

    /// <summary>Whether some small disturbance of these compartments grows.</summary>
    private static bool Grows(State state, int[] disturbed)
    {
        var roots =
            state.Model.ActiveDelays().Length > 0
                ? Linearised.Roots(state, Subspace.Of(state.Model).Within(disturbed))
                : Linearised.JacobianAt(state).Block(disturbed).Eigenvalues();
        return roots.Length > 0 && roots[0].Real > Neutral * roots.Max(root => root.Magnitude);
    }
}
