using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>
/// The cycle into which a model settles under regular impulses or seasons, with its Floquet multipliers.
/// </summary>
public sealed class PeriodicOrbit
{
    private readonly PeriodMap map;
    private readonly Matrix<double> monodromy;
    private readonly Lazy<Trajectory> cycle;

    internal PeriodicOrbit(PeriodMap map, double[] start, Matrix<double> monodromy, Subspace reachable)
    {
        this.map = map;
        this.monodromy = monodromy;
        Start = new State(map.Model, start);
        Multipliers =
        [
            .. reachable.Reduce(monodromy).Eigenvalues().OrderByDescending(multiplier => multiplier.Magnitude),
        ];
        cycle = new(() => map.Model.StartingAt(Start).Simulate(map.Period));
    }

    /// <summary>The state at the start of each period, before any impulse due then.</summary>
    public State Start { get; }

    /// <summary>The solution over one period.</summary>
    public Trajectory Cycle => cycle.Value;

    /// <summary>The factors by which small disturbances grow in one period, largest first.</summary>
    public IReadOnlyList<Complex> Multipliers { get; }

    /// <summary>Whether every small disturbance dies away.</summary>
    public bool Stable => Multipliers.All(multiplier => multiplier.Magnitude < 1);

    /// <summary>
    /// The factor by which a trace of an absent infection grows in one period. Below 1 it cannot invade.
    /// </summary>
    /// <param name="infection">By default malaria, or else the first one declared.</param>
    /// <exception cref="InputException">The orbit carries the infection already.</exception>
    public double InvasionMultiplier(string? infection = null) =>
        monodromy.Block(AbsentCarriers(infection)).SpectralRadius();

    /// <summary>
    /// The periodic reproduction number of Bacaër and Guernaoui (2006) and Wang and Zhao (2008): what every rate of new
    /// infection must be divided by for the infection just to replace itself. Under steady conditions it is R0.
    /// </summary>
    /// <param name="infection">By default malaria, or else the first one declared.</param>
    /// <exception cref="InputException">The orbit carries the infection already.</exception>
    /// <exception cref="ComputationException">The infected never leave, so the number is infinite.</exception>
    public double ReproductionNumber(string? infection = null)
    {
        const int MostDoublings = 30;
        var carriers = AbsentCarriers(infection);
        Transmission.RequireAny(map.Model, carriers);
        bool[] transmits =
        [
            .. map.Model.Flows.Select((_, flow) => Transmission.IsNewInfection(map.Model, flow, carriers)),
        ];
        var near = 0.0;
        var stride = InvasionMultiplier(infection) > 1 ? Math.Log(2) : -Math.Log(2);
        for (var doubling = 0; doubling < MostDoublings; doubling++, near += stride)
        {
            if (LogGrowth(near + stride) * stride <= 0)
            {
                return Math.Exp(
                    Zero.Between(LogGrowth, Math.Min(near, near + stride), Math.Max(near, near + stride), 1e-9)
                );
            }
        }
        return stride < 0
            ? 0
            : throw new ComputationException("The infected never leave, so the reproduction number is infinite.");

        double LogGrowth(double logDivisor)
        {
            var (_, scaled) = map.Apply(Start.Sizes, flow => transmits[flow], Math.Exp(-logDivisor));
            return Math.Log(Math.Max(1e-300, scaled.Block(carriers).SpectralRadius()));
        }
    }

    private int[] AbsentCarriers(string? infection)
    {
        var carriers = map.Model.Structure.Carriers(infection);
        if (Array.Exists(carriers, i => Start.Sizes[i] > 1e-9 * Start.Total))
        {
            throw new InputException(
                "This orbit carries the infection already; find one with PeriodicOrbit(period, without: \"malaria\")."
            );
        }
        foreach (var other in Enumerable.Range(0, Start.Count).Except(carriers))
        {
            var isFilled = Array.Exists(carriers, i => monodromy[other, i] > 0);
            if (Start.Sizes[other] == 0 && isFilled && Array.Exists(carriers, i => monodromy[i, other] > 0))
            {
                var id = map.Model.Compartments[other].Id;
                throw new InputException($"{id} gives rise to infected individuals; declare it with Infected.");
            }
        }
        return carriers;
    }
}
