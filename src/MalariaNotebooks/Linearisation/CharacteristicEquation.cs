using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>
/// The characteristic roots of an equilibrium with delays. Chebyshev collocation of each delayed history (Breda, Maset
/// and Vermiglio 2005) turns them into eigenvalues, and Newton's method on the determinant then polishes each.
/// </summary>
internal sealed class CharacteristicEquation
{
    private const int FewestNodes = 20;
    private const int MostNodes = 400;

    // Up to this many nodes every unstable root is found. Beyond it, only the rightmost are sought.
    private const int AffordableNodes = 100;

    // Further left, exp(-root * lag) magnifies rounding into spurious eigenvalues.
    private const double LeftmostTimesLag = -12;

    private readonly Matrix<double> present;
    private readonly (Matrix<double> Effect, Matrix<double> Reading, double Lag)[] terms;

    public CharacteristicEquation(State state, Subspace space, (int Component, double Lag)[] delays)
    {
        var model = state.Model;
        var free = space.Free;
        var sizes = Linearised.Nudged(state);
        var jacobian = Spectrum.Finite(
            model.Dynamics.Lagged.Jacobian(
                0,
                [.. sizes, .. delays.Select(delay => sizes[delay.Component])],
                model.Inputs
            )
        );
        var all = delays
            .Select(
                (delay, k) =>
                    (
                        Effect: Matrix<double>.Build.Dense(free.Length, 1, (row, _) =>
                            jacobian[free[row], model.Size + k]
                        ),
                        Reading: Matrix<double>.Build.Dense(1, free.Length, (_, column) =>
                            space.Response(delay.Component, free[column])
                        ),
                        delay.Lag
                    )
            )
            .ToList();
        present = all.Where(term => term.Lag == 0)
            .Aggregate(space.Reduce(jacobian), (sum, term) => sum + term.Effect * term.Reading);
        terms =
        [
            .. all.Where(term =>
                term.Lag > 0
                && (term.Effect * term.Reading).Enumerate().Any(entry => Linearised.WithoutNudge(entry) != 0)
            ),
        ];
    }

    /// <summary>The rightmost roots, and the others that are near enough to the origin to be resolved.</summary>
    public Complex[] RightmostRoots()
    {
        if (terms.Length == 0)
            return present.Eigenvalues();
        var longest = terms.Max(term => term.Lag);
        int NodesFor(double growth) => FewestNodes + (int)Math.Min(MostNodes, 2 * Reach(growth) * longest);
        var nodes = NodesFor(0);
        if (nodes > AffordableNodes)
            nodes = NodesFor(Math.Max(0, Roots(2 * FewestNodes).Select(root => root.Real).FirstOrDefault()));
        if (nodes > MostNodes)
        {
            throw new ComputationException(
                $"A delay of {Names.Exact(longest)} days is too long, beside these rates, to resolve its roots."
            );
        }
        return Roots(nodes) is [_, ..] roots
            ? roots
            : throw new ComputationException(
                "Every characteristic root lies too far left to resolve, so the equilibrium is strongly stable."
            );
    }

    /// <summary>
    /// A bound on the magnitude of any root that grows at least this fast. Decay only moves roots left.
    /// </summary>
    private double Reach(double growth)
    {
        var coupling = present.MapIndexed((row, column, entry) => row == column ? Math.Max(0, entry) : Math.Abs(entry));
        return terms
            .Aggregate(coupling, (sum, term) =>
                sum + Math.Exp(-growth * term.Lag) * (term.Effect * term.Reading).PointwiseAbs()
            )
            .SpectralRadius();
    }

    private Complex[] Roots(int nodes)
    {
        var reach = Reach(0);
        var longest = terms.Max(term => term.Lag);
        var estimates =
            terms.Min(term => term.Lag) * reach < 1e-6 && longest * reach < 1e-2
                ? terms.Aggregate(present, (sum, term) => sum + term.Effect * term.Reading).Eigenvalues()
                : Collocation(nodes).Eigenvalues();
        var resolved = estimates.Where(root =>
            root.Magnitude * longest < nodes / 2.0 && root.Real * longest > LeftmostTimesLag
        );
        return Spectrum.RightmostFirst(resolved.Select(Polish));
    }

    private Matrix<double> Collocation(int nodes)
    {
        var size = present.RowCount;
        var matrix = Matrix<double>.Build.Dense(size + terms.Length * nodes, size + terms.Length * nodes);
        matrix.SetSubMatrix(0, 0, present);
        var derivative = ChebyshevDerivative(nodes);
        foreach (var (k, (effect, reading, lag)) in terms.Index())
        {
            // Node 0 is the present, read from the state; the last node is one lag ago and drives the equations.
            var first = size + k * nodes;
            var scaled = 2 / lag * derivative;
            matrix.SetSubMatrix(0, first + nodes - 1, effect);
            matrix.SetSubMatrix(first, 0, scaled.SubMatrix(1, nodes, 0, 1) * reading);
            matrix.SetSubMatrix(first, first, scaled.SubMatrix(1, nodes, 1, nodes));
        }
        return matrix;
    }

    private static Matrix<double> ChebyshevDerivative(int nodes)
    {
        double Node(int i) => Math.Cos(Math.PI * i / nodes);
        double Weight(int i) => (i == 0 || i == nodes ? 2 : 1) * (i % 2 == 0 ? 1 : -1);
        var matrix = Matrix<double>.Build.Dense(nodes + 1, nodes + 1, (i, j) =>
            i == j ? 0 : Weight(i) / Weight(j) / (Node(i) - Node(j))
        );
        matrix.SetDiagonal(-matrix.RowSums());
        return matrix;
    }

    private Complex Polish(Complex estimate)
    {
        var root = estimate;
        var identity = Matrix<Complex>.Build.DenseIdentity(present.RowCount);
        for (var iteration = 0; iteration < 6; iteration++)
        {
            var matrix = root * identity - present.ToComplex();
            var slope = identity;
            foreach (var (effect, reading, lag) in terms)
            {
                var echo = Complex.Exp(-root * lag) * (effect * reading).ToComplex();
                matrix -= echo;
                slope += lag * echo;
            }

            // The step is not finite when the matrix is exactly singular, that is, when the root is exact.
            var step = 1 / matrix.LU().Solve(slope).Trace();
            if (!Complex.IsFinite(step) || step.Magnitude < 1e-14 * root.Magnitude)
                break;
            root -= estimate.IsReal() ? step.Real : step;
        }
        return root;
    }
}
