using System.Numerics;
using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// Solves (shift I - J) x = b for a sparse J, many times and without allocation. Rows are never exchanged, so rounding
/// in a large compartment cannot swamp a tiny one, or seed one that nothing enters. A poor pivot shows as a poor
/// solution, and a larger shift mends it.
/// </summary>
/// <typeparam name="T">Real or complex numbers.</typeparam>
internal sealed class ShiftedSystem<T>(SparsePattern pattern)
    where T : struct, INumberBase<T>
{
    // L without its unit diagonal, and U with the reciprocals of its pivots.
    private readonly T[] factors = new T[pattern.Columns.Length];
    private readonly T[] work = new T[pattern.Order.Length];

    /// <param name="shift">What is added along the diagonal.</param>
    /// <param name="entries">J, in the pattern's positions.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(T shift, double[] entries)
    {
        var starts = pattern.Starts;
        var diagonals = pattern.Diagonals;
        var columns = pattern.Columns;
        for (var row = 0; row < work.Length; row++)
        {
            for (var k = starts[row]; k < starts[row + 1]; k++)
                work[columns[k]] = Real(-entries[k]);
            work[row] += shift;
            for (var k = starts[row]; k < diagonals[row]; k++)
            {
                var above = columns[k];
                var multiple = work[above] *= factors[diagonals[above]];
                for (var j = diagonals[above] + 1; j < starts[above + 1]; j++)
                    work[columns[j]] -= multiple * factors[j];
            }
            work[row] = T.One / work[row];
            for (var k = starts[row]; k < starts[row + 1]; k++)
                factors[k] = work[columns[k]];
        }
    }

    /// <summary>Overwrites the right-hand side with the solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(T[] values)
    {
        var starts = pattern.Starts;
        var diagonals = pattern.Diagonals;
        var columns = pattern.Columns;
        for (var row = 0; row < work.Length; row++)
        {
            var sum = values[pattern.Order[row]];
            for (var k = starts[row]; k < diagonals[row]; k++)
                sum -= factors[k] * work[columns[k]];
            work[row] = sum;
        }
        for (var row = work.Length - 1; row >= 0; row--)
        {
            var sum = work[row];
            for (var k = starts[row + 1] - 1; k > diagonals[row]; k--)
                sum -= factors[k] * work[columns[k]];
            values[pattern.Order[row]] = work[row] = sum * factors[diagonals[row]];
        }
    }

    // T.CreateTruncating would do, but it is not inlined.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Real(double value) =>
        typeof(T) == typeof(double) ? Unsafe.BitCast<double, T>(value) : Unsafe.BitCast<Complex, T>(value);
}
