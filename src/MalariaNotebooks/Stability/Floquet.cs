using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>Finds periodic orbits.</summary>
public static class Floquet
{
    private const int MostIterations = 25;
    private const double MostPeriods = 20_000;
    private const int MostStepsOfApproach = 1_000_000;

    private static readonly SolverOptions Approach = new() { RelativeTolerance = 1e-6 };

    /// <summary>
    /// The periodic solution that the model approaches from its initial state, refined by Newton's method on the period
    /// map.
    /// </summary>
    /// <param name="period">Days after which the rates and impulses repeat.</param>
    /// <param name="without">
    /// An infection to remove at the start, giving the orbit that it would have to invade.
    /// </param>
    /// <exception cref="InputException">
    /// The period does not suit the model, or the infection to remove is unknown or keeps being introduced.
    /// </exception>
    /// <exception cref="ComputationException">No attracting orbit of this period was found.</exception>
    public static PeriodicOrbit PeriodicOrbit(this Model model, double period, string? without = null)
    {
        var map = new PeriodMap(model, period);
        var reachable = Subspace.Of(map.Model);
        var absent = without is null ? [] : model.Structure.Carriers(without);
        var allowed = reachable.Within([.. reachable.Support.Except(absent)]);

        // Those removed from the infected rejoin the rest of any conserved population.
        var start = map.Model.StartingAt(
            new State(model, allowed.Lift(allowed.Free.Select(i => model.InitialState.Sizes[i])))
        );
        foreach (var days in (double[])[500, 5000, 50_000])
        {
            var end = period * Math.Min(MostPeriods, Math.Ceiling(days / period));
            var problem = Simulation.Problem(start, end, Approach);
            var run = Integrator.Solve(
                problem with
                {
                    Jumps = [.. problem.Jumps.Where(jump => Moments.Precedes(jump.Time, end))],
                },
                Approach
            );
            double[] state = [.. run.State.Select((size, i) => reachable.Tallies.Contains(i) ? 0 : size)];
            if (Array.Exists(absent, i => state[i] != 0))
                throw new InputException($"{model.Name} keeps introducing {without}, so no orbit is free of it.");
            if (Refine(map, reachable, state) is { } orbit)
                return orbit;
            if (10 * run.Steps > MostStepsOfApproach)
                break;
        }
        throw new ComputationException(
            $"{model.Name} approaches no orbit of period {Names.Exact(period)}; plot a long simulation to see why."
        );
    }

    private static PeriodicOrbit? Refine(PeriodMap map, Subspace reachable, double[] state)
    {
        var face = reachable.Within([.. reachable.Support.Where(i => state[i] != 0 || IsPushed(map.Model, i))]);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var (end, monodromy) = map.Apply(state);
            Array.ForEach(reachable.Tallies, i => end[i] = 0);
            var reduced = face.Reduce(monodromy);
            var gap = Vector<double>.Build.DenseOfEnumerable(face.Free.Select(i => end[i] - state[i]));
            var step = gap.Count == 0 ? gap : (Matrix<double>.Build.DenseIdentity(gap.Count) - reduced).Solve(gap);
            if (!step.All(double.IsFinite))
                return null;
            var next = face.Lift(face.Free.Select((i, k) => Math.Max(0, state[i] + step[k])));
            var here = new State(map.Model, state);
            var there = new State(map.Model, next);

            // A trace of infection must repeat too, unless it is dying out.
            var tracesRepeat = Array.TrueForAll(face.Free, i =>
                Math.Abs(end[i] - state[i]) <= 1e-6 * state[i] || end[i] < state[i] || state[i] == 0
            );
            if (here.IsNear(there, 1e-7) && here.IsNear(new State(map.Model, end), 1e-7) && tracesRepeat)
            {
                return reduced.SpectralRadius() <= 1 + 1e-9
                    ? new PeriodicOrbit(map, next, map.Apply(next).Monodromy, reachable)
                    : null;
            }

            state = next;
        }
        return null;
    }

    private static bool IsPushed(Model model, int compartment) =>
        Array.Exists(model.Impulses, impulse => impulse.Compartment == model.Compartments[compartment].Id);
}
