using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using Microsoft.Data.Analysis;

namespace MalariaNotebooks;

/// <summary>A state in which nothing changes, with its local stability.</summary>
[SuppressMessage(
    "Naming",
    "CA1710",
    Justification = "Readers know it as an equilibrium; that it is a dictionary is incidental."
)]
public sealed class Equilibrium : State
{
    private readonly Lazy<Complex[]> eigenvalues;

    internal Equilibrium(Model model, double[] sizes, string name, Subspace reachable, bool isIsolated = true)
        : base(model, sizes)
    {
        Name = name;
        IsIsolated = isIsolated;
        Confines = reachable;
        Tallies = reachable.Tallies;
        eigenvalues = new(() => Linearised.Roots(this, reachable));
    }

    public string Name { get; }

    /// <summary>False for one member of a continuum of equilibria.</summary>
    public bool IsIsolated { get; }

    /// <summary>
    /// The eigenvalues per day, rightmost first; with a delay, the rightmost characteristic roots. A conserved total,
    /// such as a constant population, contributes none.
    /// </summary>
    public IReadOnlyList<Complex> Eigenvalues => eigenvalues.Value;

    /// <summary>The rate per day at which the worst small disturbance grows; negative when all die away.</summary>
    public double GrowthRate => Eigenvalues.Count > 0 ? Eigenvalues[0].Real : 0;

    /// <summary>Whether every small disturbance dies away. A growth rate within rounding of 0 does not count.</summary>
    public bool Stable => GrowthRate < -Rounding;

    internal double Rounding => 1e-13 * Eigenvalues.Select(root => root.Magnitude).DefaultIfEmpty().Max();

    internal override int[] Tallies { get; }

    /// <summary>Where it moves when a parameter changes.</summary>
    internal Subspace Confines { get; private set; }

    internal int[] Support => [.. Enumerable.Range(0, Count).Where(i => Sizes[i] != 0)];

    /// <summary>
    /// The exact percentage change in a formula for a 1% change in a parameter, as this equilibrium moves with it.
    /// </summary>
    /// <param name="formula">What responds, such as "I_h / N_h".</param>
    /// <param name="parameter">The id of the one that changes.</param>
    /// <exception cref="ComputationException">
    /// The formula is 0 here, or the equilibrium does not move smoothly.
    /// </exception>
    public double Elasticity(Expr formula, string parameter) => Sensitivity.Elasticity(this, this, formula, parameter);

    /// <summary>
    /// A table of a formula's elasticities, largest first: to the named parameters, or to all that affect it.
    /// </summary>
    /// <param name="formula">What responds, such as "I_h / N_h".</param>
    /// <param name="parameters">Their ids. Give none for all.</param>
    /// <exception cref="ComputationException">
    /// The formula is 0 here, or the equilibrium does not move smoothly.
    /// </exception>
    public DataFrame Elasticities(Expr formula, params string[] parameters) =>
        Sensitivity.Ranked(Model, parameters, id => Elasticity(formula, id));

    internal Equilibrium ConfinedTo(Subspace confines)
    {
        Confines = confines;
        return this;
    }

    public override string ToString() => $"{Name} ({(Stable ? "stable" : "not stable")}): {base.ToString()}";
}
