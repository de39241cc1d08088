using System.Collections;
using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>Eigenvalues of matrices.</summary>
public static class Spectrum
{
    /// <summary>A square matrix's eigenvalues, rightmost first.</summary>
    /// <exception cref="ComputationException">An entry is not finite, or the iteration did not converge.</exception>
    public static Complex[] Eigenvalues(this Matrix<double> matrix)
    {
        try
        {
            return RightmostFirst(
                Loops(Finite(matrix))
                    .SelectMany(loop => Balanced(matrix.Block(loop)).Evd(Symmetricity.Asymmetric).EigenValues)
            );
        }
        catch (NonConvergenceException failure)
        {
            throw new ComputationException(
                "The eigenvalues did not converge; change a parameter slightly and try again.",
                failure
            );
        }
    }

    /// <summary>The largest magnitude among a square matrix's eigenvalues.</summary>
    /// <exception cref="ComputationException">An entry is not finite, or the iteration did not converge.</exception>
    public static double SpectralRadius(this Matrix<double> matrix) =>
        matrix.Eigenvalues().Select(root => root.Magnitude).DefaultIfEmpty().Max();

    internal static Complex[] RightmostFirst(IEnumerable<Complex> roots) =>
        [.. roots.OrderByDescending(root => root.Real).ThenByDescending(root => root.Imaginary)];

    internal static Matrix<double> Block(this Matrix<double> matrix, int[] indices) =>
        Matrix<double>.Build.Dense(indices.Length, indices.Length, (row, column) =>
            matrix.At(indices[row], indices[column])
        );

    internal static Matrix<double> Finite(Matrix<double> matrix) =>
        matrix.Enumerate().All(double.IsFinite) ? matrix : throw NotFinite();

    internal static ComputationException NotFinite() =>
        new(
            "The rates or their derivatives are not finite here. Look for a huge value, or a division by an empty "
                + "compartment, which share(part, whole) avoids."
        );

    /// <summary>
    /// Groups of indices that reach one another through non-zero entries. The spectrum is the union of theirs, and the
    /// one-way links between them only hinder the QR iteration.
    /// </summary>
    internal static IEnumerable<int[]> Loops(Matrix<double> matrix)
    {
        var indices = Enumerable.Range(0, matrix.RowCount).ToList();
        var reaches = indices.ConvertAll(i => new BitArray(
            indices.Select(j => i == j || matrix.At(i, j) != 0).ToArray()
        ));
        foreach (var via in indices)
        {
            foreach (var from in reaches.Where(from => from[via]))
                from.Or(reaches[via]);
        }
        return indices.GroupBy(i => indices.First(j => reaches[i][j] && reaches[j][i])).Select(loop => loop.ToArray());
    }

    // MathNet does not balance, and compartments of very different sizes would cost the small eigenvalues their digits.
    private static Matrix<double> Balanced(Matrix<double> matrix)
    {
        var balanced = matrix.Clone();
        var size = matrix.RowCount;
        for (var sweep = 0; sweep < 4; sweep++)
        {
            for (var i = 0; i < size; i++)
            {
                var row = 0.0;
                var column = 0.0;
                for (var j = 0; j < size; j++)
                {
                    (row, column) =
                        j == i
                            ? (row, column)
                            : (row + Math.Abs(balanced.At(i, j)), column + Math.Abs(balanced.At(j, i)));
                }

                var factor = row > 0 && column > 0 ? Math.ScaleB(1, (Math.ILogB(row) - Math.ILogB(column)) / 2) : 1;
                for (var j = 0; j < size; j++)
                {
                    balanced.At(i, j, balanced.At(i, j) / factor);
                    balanced.At(j, i, balanced.At(j, i) * factor);
                }
            }
        }
        return balanced;
    }
}
