using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MalariaNotebooks;

/// <summary>The operations of <see cref="Arithmetic"/> on every lane of a vector. No lane's result depends on another lane.</summary>
internal static class VectorArithmetic
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Share(Vector<double> part, Vector<double> whole) =>
        Vector.AndNot(part / whole, Vector.Equals<double>(whole, Vector<double>.Zero));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> IfPositive(Vector<double> test, Vector<double> then, Vector<double> otherwise) =>
        Vector.ConditionalSelect(
            Vector.GreaterThan(test, Vector<double>.Zero), then, Vector.ConditionalSelect(Vector.IsNaN(test), test, otherwise));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Min(Vector<double> a, Vector<double> b) => Vector.Min(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Max(Vector<double> a, Vector<double> b) => Vector.Max(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Sqrt(Vector<double> a) => Vector.SquareRoot(a);

    /// <summary>
    /// Any operation, a lane at a time. Vector.Exp and Vector.Sin change algorithm when one lane is extreme, which would
    /// let a member's last digits depend on its neighbours.
    /// </summary>
    public static Vector<double> ByLane(Operation operation, Vector<double> a, Vector<double> b)
    {
        Span<double> results = stackalloc double[Vector<double>.Count];
        for (var lane = 0; lane < results.Length; lane++)
            results[lane] = Arithmetic.Apply(operation, a[lane], b[lane], 0);
        return new(results);
    }

    /// <summary>One lane of one vector in an array.</summary>
    public static ref double Lane(this Vector<double>[] vectors, int index, int lane) =>
        ref MemoryMarshal.Cast<Vector<double>, double>(vectors.AsSpan(index, 1))[lane];
}
