using MathNet.Numerics.LinearAlgebra;
using Microsoft.Data.Analysis;

namespace MalariaNotebooks;

/// <summary>
/// The next-generation matrix of van den Driessche and Watmough (2002), from exact derivatives of the flows.
/// </summary>
public sealed class NextGeneration
{
    private readonly State at;
    private readonly int[] carriers;
    private readonly bool[] isNew;
    private readonly double[] radii;
    private Expr? linearised;

    internal NextGeneration(State at, string? infection)
    {
        this.at = at;
        carriers = at.Model.Structure.Carriers(infection);
        Compartments = [.. carriers.Select(i => at.Model.Compartments[i].Id)];
        if (Compartments.FirstOrDefault(id => Math.Abs(at[id]) > 1e-9 * at.Total) is { } occupied)
        {
            throw new InputException(
                "The next-generation matrix needs an infection-free state, "
                    + $"but {occupied} = {Names.Rounded(at[occupied])}."
            );
        }
        var flows = new RareInfection(at, carriers);
        isNew = flows.Classify();
        F = flows.Effect(flow => isNew[flow]);
        var transitions = flows.Effect(flow => !isNew[flow]);
        flows.RequireSigns(F, flow => isNew[flow], onDiagonal: true);
        flows.RequireSigns(transitions, flow => !isNew[flow], onDiagonal: false);
        if (transitions.Eigenvalues()[0].Real >= -1e-14 * transitions.Diagonal().AbsoluteMaximum())
            throw flows.Endless(transitions, isNew);
        V = 0 - transitions;
        Matrix = F * V.Inverse();
        radii = Perron.Roots(Matrix);
        Radius = radii.Max();
    }

    /// <summary>The infected compartments, in the order of the rows and columns.</summary>
    public IReadOnlyList<string> Compartments { get; }

    /// <summary>The rates of new infection.</summary>
    public Matrix<double> F { get; }

    /// <summary>The rates of all other movement into and out of the infected compartments.</summary>
    public Matrix<double> V { get; }

    /// <summary>
    /// F times the inverse of V: the new infections of each kind that one infection of each kind causes.
    /// </summary>
    public Matrix<double> Matrix { get; }

    /// <summary>The spectral radius, R0. For a vector-borne infection, human to human is its square.</summary>
    public double Radius { get; }

    /// <summary>
    /// The exact percentage change in <see cref="Radius"/> for a 1% change in a parameter. If the matrix was taken at
    /// an equilibrium, that moves with the parameter.
    /// </summary>
    /// <param name="parameter">The id of the one that changes.</param>
    /// <exception cref="ComputationException">
    /// The radius is 0, or two separate cycles of infection tie for it.
    /// </exception>
    public double Elasticity(string parameter)
    {
        linearised ??= Linearise();
        var nudged = new State(at.Model, Linearised.Nudged(at), at.Time);
        return Sensitivity.Change(nudged, at as Equilibrium, linearised, parameter) / Radius;
    }

    /// <summary>
    /// A table of the elasticities of R0, largest first: to the named parameters, or to all that affect it.
    /// </summary>
    /// <param name="parameters">Their ids. Give none for all.</param>
    public DataFrame Elasticities(params string[] parameters) => Sensitivity.Ranked(at.Model, parameters, Elasticity);

    /// <summary>
    /// A formula that changes as the radius does: w (F - R V) u / w V u, with the radius R and its left and right
    /// eigenvectors w and u held fixed.
    /// </summary>
    private Expr Linearise()
    {
        if (Radius == 0 || radii.Count(radius => Radius - radius < 1e-9 * Radius) > 1)
        {
            throw new ComputationException(
                $"R0 is {Names.Rounded(Radius)} here"
                    + $"{(Radius == 0 ? "" : " by two separate cycles of infection")}, so it has no elasticity; "
                    + "change a parameter slightly."
            );
        }
        var pencil = F - Radius * (1 + 1e-11) * V;
        var right = InverseIteration(pencil, V);
        var left = InverseIteration(pencil.Transpose(), V.Transpose());
        left /= left * (V * right);
        var flows = at.Model.Dynamics.Instant;
        double Weight(int compartment) => Array.IndexOf(carriers, compartment) is >= 0 and var k ? left[k] : 0;
        return Expr.Sum(
            Differentiation
                .Gradients(flows.RateFormulas, [.. Compartments])
                .Select(term =>
                    (Weight(flows.Targets[term.Root]) - Weight(flows.Sources[term.Root]))
                    * (isNew[term.Root] ? 1 : Radius)
                    * right[term.Variable]
                    * term.Formula
                )
        );
    }

    private static Vector<double> InverseIteration(Matrix<double> pencil, Matrix<double> weights)
    {
        var factors = pencil.LU();
        var vector = Vector<double>.Build.Dense(pencil.RowCount, 1);
        for (var iteration = 0; iteration < 4; iteration++)
            vector = factors.Solve(iteration == 0 ? vector : weights * vector).Normalize(1);
        return vector;
    }
}
