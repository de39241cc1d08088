using MathNet.Numerics.Providers.LinearAlgebra;

namespace MalariaNotebooks;

/// <summary>
/// A square system that is refilled and solved many times, on MathNet's LU routines and without allocation.
/// </summary>
internal sealed class LinearSystem(int size)
{
    private readonly double[] columns = new double[size * size];
    private readonly int[] pivots = new int[size];

    public ref double this[int row, int column] => ref columns[column * size + row];

    /// <summary>Replaces the entries by their factors.</summary>
    public void Factor() => LinearAlgebraControl.Provider.LUFactor(columns, size, pivots);

    /// <summary>Overwrites the right-hand side with the solution; false if that is not finite.</summary>
    public bool Solve(double[] rightHandSide)
    {
        LinearAlgebraControl.Provider.LUSolveFactored(1, columns, size, pivots, rightHandSide);
        return Array.TrueForAll(rightHandSide, double.IsFinite);
    }
}
