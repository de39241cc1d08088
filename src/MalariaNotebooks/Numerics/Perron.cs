using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>
/// The largest eigenvalue of a matrix with no negative entry, by the iteration of Noda (1971). The QR iteration can
/// fail on a large matrix of low rank, which is what proportionate mixing gives.
/// </summary>
internal static class Perron
{
    private const int MostIterations = 300;

    /// <summary>The root of each irreducible block. Negative entries are taken as rounding.</summary>
    public static double[] Roots(Matrix<double> matrix)
    {
        var positive = Spectrum.Finite(matrix).PointwiseMaximum(0);
        return [.. Spectrum.Loops(positive).Select(loop => Root(positive.Block(loop)))];
    }

    // For any positive vector, the ratios of its image to it enclose the root.
    private static double Root(Matrix<double> block)
    {
        var vector = Vector<double>.Build.Dense(block.RowCount, 1);
        var previous = double.PositiveInfinity;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var ratios = (block * vector).PointwiseDivide(vector);
            var upper = ratios.Maximum();
            if (upper - ratios.Minimum() <= 1e-15 * upper || upper >= previous * (1 - 1e-15))
                return Math.Min(upper, previous);
            var next = (upper * Matrix<double>.Build.DenseIdentity(block.RowCount) - block).Solve(vector);

            // The system is singular to rounding only when the bound is the root.
            if (!next.All(entry => entry is > 0 and < double.PositiveInfinity))
                return upper;
            vector = next.Normalize(1);
            previous = upper;
        }
        throw new ComputationException(
            "The reproduction number did not converge; change a parameter slightly and try again."
        );
    }
}
