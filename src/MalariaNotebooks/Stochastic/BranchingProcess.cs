using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>
/// While an infection is rare its carriers do not meet, and each founds an independent line. The derivative of a flow
/// by a carrier compartment is then the rate at which one such carrier causes that event.
/// </summary>
public static class BranchingProcess
{
    private const int MostIterations = 300;
    private const double Rounding = 1e-9;

    /// <summary>
    /// For each compartment that carries the infection, the probability that the line founded by one of its members
    /// dies out. For several founders, multiply their probabilities.
    /// </summary>
    /// <param name="free">An equilibrium without the infection, such as <c>model.InfectionFree()</c>.</param>
    /// <param name="infection">Which infection; by default the first one declared.</param>
    /// <exception cref="InputException">
    /// The state is not such an equilibrium, or the model has delays, impulses or rates that vary with time.
    /// </exception>
    public static IReadOnlyDictionary<string, double> ExtinctionProbabilities(this State free, string? infection = null)
    {
        var model = free.Model;
        model.RequireSteadyConditions("constant chance of extinction");
        JumpProcess.RequireNoDelay(model);
        var carriers = model.Structure.Carriers(infection);
        RequireFreeAndAtRest(free, carriers);
        var survival = Survival(EventsOf(free, carriers), carriers.Length);
        return carriers
            .Index()
            .ToDictionary(type => model.Compartments[type.Item].Id, type => 1 - survival[type.Index]);
    }

    private static void RequireFreeAndAtRest(State free, int[] carriers)
    {
        var model = free.Model;
        var flows = free.Model.Dynamics.Instant;
        var turnover = flows.RatesAt(0, free.Sizes, model.Inputs).Sum(Math.Abs);
        var slopes = flows.SlopesAt(0, free.Sizes, model.Inputs);

        // Carriers come first, because an infection that is present also moves every other compartment.
        foreach (var i in carriers.Union(Enumerable.Range(0, model.Size)))
        {
            var id = model.Compartments[i].Id;
            var slope = slopes[i];
            if (carriers.Contains(i) && Math.Abs(free.Sizes[i]) > Rounding * free.Total)
            {
                throw new InputException(
                    $"A branching process needs an infection-free state, but {id} = {Names.Rounded(free[id])}; "
                        + "use InfectionFree()."
                );
            }
            if (carriers.Contains(i) && slope > Rounding * turnover)
            {
                throw new InputException(
                    $"{model.Name} keeps adding to {id}, so the infection never dies out for good; "
                        + "switch that inflow off."
                );
            }
            if (!(Math.Abs(slope) <= 1e-6 * turnover))
            {
                throw new InputException(
                    $"A branching process needs an equilibrium, but {id} changes by {Names.Rounded(slope)} a day; "
                        + "use InfectionFree()."
                );
            }
        }
    }

    private static List<Event> EventsOf(State free, int[] carriers)
    {
        var model = free.Model;
        var flows = free.Model.Dynamics.Instant;
        double[] sizes = [.. free.Sizes.Select((size, i) => carriers.Contains(i) ? 0 : size)];
        var gradient = new double[flows.GradientEntries.Length];
        flows.Gradient(0, sizes, model.Inputs, gradient);
        var events = new List<Event>();
        foreach (var ((flow, variable), rate) in flows.GradientEntries.Zip(gradient))
        {
            int TypeOf(int compartment) => Array.IndexOf(carriers, compartment);
            var actor = TypeOf(variable);
            var from = TypeOf(flows.Sources[flow]);
            var to = TypeOf(flows.Targets[flow]);
            if (rate < 0)
                (from, to) = (to, from);
            if (actor < 0 || rate == 0 || (from < 0 && to < 0))
                continue;
            if (!double.IsFinite(rate) || (from >= 0 && from != actor))
            {
                throw new InputException(
                    $"The flow at rate {Names.Quote(model.Flows[flow].Rate.ToString())} is not the work of "
                        + "independent carriers; "
                        + "while they are rare, a rate must grow in proportion to them and be 0 when its source "
                        + "is empty."
                );
            }
            events.Add(new(actor, Math.Abs(rate), Stays: from < 0, to < 0 ? null : to));
        }
        return events;
    }

    /// <summary>
    /// The largest solution of the first-step equations, by Newton's method from certain survival, which approaches it
    /// from above. Solving for survival and not extinction keeps the digits near the threshold.
    /// </summary>
    private static Vector<double> Survival(List<Event> events, int types)
    {
        var mortal = MortalTypes(events, types);
        var survival = Vector<double>.Build.Dense(types, 1);
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var residual = Vector<double>.Build.Dense(types);
            var jacobian = Matrix<double>.Build.DenseDiagonal(types, types, type => mortal[type] ? 0 : 1);
            foreach (var (actor, rate, stays, added) in events.Where(next => mortal[next.Actor]))
            {
                var own = survival[actor];
                var other = added is { } type ? survival[type] : 0;
                residual[actor] += rate * (stays ? other * (1 - own) : other - own);
                jacobian[actor, actor] -= rate * (stays ? other : 1);
                if (added is { } column)
                    jacobian[actor, column] += rate * (stays ? 1 - own : 1);
            }
            var step = jacobian.Solve(residual);
            if (!step.All(double.IsFinite))
                break;
            survival = (survival - step).PointwiseMaximum(0).PointwiseMinimum(1);
            if (step.AbsoluteMaximum() < 1e-13)
                return survival.Map(chance => chance < 1e-12 ? 0 : chance);
        }
        throw new ComputationException(
            "The extinction probabilities did not converge; move the parameters slightly off the threshold."
        );
    }

    /// <summary>
    /// The types whose line can end at all. The others survive for certain, and would make Newton's matrix singular.
    /// </summary>
    private static bool[] MortalTypes(List<Event> events, int types)
    {
        var mortal = new bool[types];
        for (var pass = 0; pass < types; pass++)
        {
            foreach (var (actor, _, stays, added) in events)
                mortal[actor] |= !stays && (added is not { } type || mortal[type]);
        }
        return mortal;
    }

    /// <summary>
    /// Something one carrier does: it stays or leaves its compartment, and a carrier of some type may be added.
    /// </summary>
    private sealed record Event(int Actor, double Rate, bool Stays, int? Added);
}
