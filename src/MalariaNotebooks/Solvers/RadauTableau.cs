using System.Numerics;
using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// The coefficients of three-stage Radau IIA (Hairer and Wanner 1996), in the eigenvectors of its matrix A. The inverse
/// of A has one real eigenvalue and one complex pair.
/// </summary>
internal static class RadauTableau
{
    public const int Stages = 3;

    private const double Root6 = 2.449489742783178;

    public static readonly double RealRoot = 3 + Math.Cbrt(9) - Math.Cbrt(3);
    public static readonly Complex ComplexRoot = new(
        3 + (Math.Cbrt(3) - Math.Cbrt(9)) / 2,
        Math.Sqrt(3) * (Math.Cbrt(3) + Math.Cbrt(9)) / 2
    );

    private static readonly double[][] A =
    [
        [(88 - 7 * Root6) / 360, (296 - 169 * Root6) / 1800, (3 * Root6 - 2) / 225],
        [(296 + 169 * Root6) / 1800, (88 + 7 * Root6) / 360, (-3 * Root6 - 2) / 225],
        [(16 - Root6) / 36, (16 + Root6) / 36, 1.0 / 9],
    ];

    public static readonly double[] RealVector = Array.ConvertAll(RightVector(RealRoot), entry => entry.Real);
    public static readonly Complex[] ComplexVector = RightVector(ComplexRoot);

    private static readonly double[] RealDual = Array.ConvertAll(LeftVector(RealRoot), entry => entry.Real);
    private static readonly Complex[] ComplexDual = LeftVector(ComplexRoot);

    public static ReadOnlySpan<double> Nodes => [(4 - Root6) / 10, (4 + Root6) / 10, 1];

    /// <summary>The weights of the stages' increments in the error estimate.</summary>
    public static ReadOnlySpan<double> Error => [-(13 + 7 * Root6) / 3, (7 * Root6 - 13) / 3, -1.0 / 3];

    /// <summary>How much of <see cref="RealVector"/> there is in a value at each stage.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double RealPart(double first, double second, double third) =>
        RealDual[0] * first + RealDual[1] * second + RealDual[2] * third;

    /// <summary>How much of <see cref="ComplexVector"/> there is in a value at each stage.</summary>
    [MethodImpl(Lanes.Inline)]
    public static Complex ComplexPart(double first, double second, double third) =>
        new(
            ComplexDual[0].Real * first + ComplexDual[1].Real * second + ComplexDual[2].Real * third,
            ComplexDual[0].Imaginary * first + ComplexDual[1].Imaginary * second + ComplexDual[2].Imaginary * third
        );

    private static Complex[] RightVector(Complex root) => NullVector((row, column) => A[row][column], 1 / root);

    private static Complex[] LeftVector(Complex root)
    {
        var left = NullVector((row, column) => A[column][row], 1 / root);
        var product = left.Zip(RightVector(root), Complex.Multiply).Aggregate(Complex.Add);
        return Array.ConvertAll(left, entry => entry / product);
    }

    // The cross product of two rows of a singular matrix is orthogonal to all three.
    private static Complex[] NullVector(Func<int, int, double> matrix, Complex eigenvalue)
    {
        Complex At(int row, int column) => matrix(row, column % Stages) - (row == column % Stages ? eigenvalue : 0);
        return [.. Enumerable.Range(0, Stages).Select(k => At(0, k + 1) * At(1, k + 2) - At(0, k + 2) * At(1, k + 1))];
    }
}
