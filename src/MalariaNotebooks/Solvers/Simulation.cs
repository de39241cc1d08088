using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>Solves a model through time.</summary>
public static class Simulation
{
    private const double LongestRun = 1e12;

    /// <summary>Solves the model from day 0, with its delays and impulses.</summary>
    /// <param name="days">How long to run, from day 0.</param>
    /// <param name="options">The method and its tolerances. The default chooses the method itself.</param>
    /// <exception cref="InputException">The number of days is not allowed.</exception>
    /// <exception cref="ComputationException">The solver could not reach the end within its tolerances.</exception>
    public static Trajectory Simulate(this Model model, double days, SolverOptions? options = null) =>
        new(
            model,
            Integrator.Solve(Problem(model, days, options), options ?? SolverOptions.Default, keepSolution: true)
        );

    /// <summary>
    /// The state at the end of a run, after any impulse due then. Quicker than keeping the whole trajectory.
    /// </summary>
    /// <param name="days">How long to run, from day 0.</param>
    /// <param name="options">The method and its tolerances. The default chooses the method itself.</param>
    /// <exception cref="InputException">The number of days is not allowed.</exception>
    /// <exception cref="ComputationException">The solver could not reach the end within its tolerances.</exception>
    public static State StateAfter(this Model model, double days, SolverOptions? options = null)
    {
        var end = Integrator.Solve(Problem(model, days, options), options ?? SolverOptions.Default);
        var past = end.Solution is { Segments.Count: > 0 } kept ? kept : null;
        return new(
            end.Model!,
            end.State,
            days,
            past is null ? null : (compartment, time) => past.At(time, compartment)
        );
    }

    /// <summary>
    /// Runs the model from its initial state until nothing changes any more, and returns where it came to rest.
    /// </summary>
    /// <exception cref="ComputationException">
    /// It keeps moving, as on a cycle, or rests where it is unstable.
    /// </exception>
    public static State Settle(this Model model) => Settling.Run(model);

    internal static void CheckHorizon(double days)
    {
        if (days is not (> 0 and <= LongestRun))
        {
            throw new InputException(
                $"A run of {Names.Exact(days)} days is not allowed: give a number above 0 and at most 1e12."
            );
        }
    }

    internal static InitialValueProblem Problem(Model model, double days, SolverOptions? options)
    {
        CheckHorizon(days);
        var delays = model.ActiveDelays();
        var watch = model.Dynamics.Features.IsEmpty ? null : new Watch(model.Dynamics.Features, model);
        var inputs = watch?.Inputs ?? model.Inputs;
        var flows = delays.Length > 0 ? model.Dynamics.Locked.Lagged : model.Dynamics.Locked.Instant;
        var collected = delays.Length == 0 ? model.Dynamics.CollectedSlopes : null;
        var coefficients = collected is null ? [] : Coefficients(model);
        var slopes = collected is null ? Given(flows.Slopes, inputs) : Given(collected, coefficients);
        return new(slopes, model.InitialState.Sizes, days)
        {
            Model = model,
            Watch = watch,
            Compiled = collected is null ? null : (CompiledStep.Of(model.Dynamics.Collected), coefficients),
            Jacobian = () => new(flows.SparseJacobian.Pattern, Given(flows.SparseJacobian.Entries(), inputs)),
            Delays = delays,
            History = options?.History is { } history
                ? [.. model.Compartments.Select(compartment => history[compartment.Id])]
                : null,
            Jumps = ImpulseSchedule
                .Between(model, 0, days)
                .ConvertAll<(double, Action<double[]>)>(due =>
                    (due.Time, state => ImpulseSchedule.Apply(watch?.Model ?? model, due.Together, due.Time, state))
                ),
        };
    }

    private static double[] Coefficients(Model model)
    {
        var coefficients = new double[model.Dynamics.Collected.CoefficientPositions.Length];
        model.Dynamics.Collected.Coefficients(model.Inputs, coefficients);
        return coefficients;
    }

    private static SlopeFunction Given(Kernel kernel, double[] inputs)
    {
        return Evaluate;

        [MethodImpl(Lanes.Hot)]
        void Evaluate(double time, double[] state, double[] outputs) => kernel(time, state, inputs, outputs);
    }
}
