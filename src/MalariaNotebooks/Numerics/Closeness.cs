namespace MalariaNotebooks;

/// <summary>Compares numbers that come from different computations.</summary>
public static class Closeness
{
    /// <summary>
    /// Whether two numbers differ by at most a fraction <c>tolerance</c> of the larger. NaN is near nothing.
    /// </summary>
    /// <param name="other">The number to compare with. Only 0 itself is near 0.</param>
    /// <param name="tolerance">Relative, so that 0.01 allows a difference of 1%.</param>
    public static bool IsNear(this double value, double other, double tolerance = 1e-6) =>
        value == other
        || (
            double.IsFinite(value - other)
            && Math.Abs(value - other) <= tolerance * Math.Max(Math.Abs(value), Math.Abs(other))
        );
}
