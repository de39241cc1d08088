namespace MalariaNotebooks;

/// <summary>Compares times that were computed in different ways, such as 3 × 0.1 and 0.3.</summary>
internal static class Moments
{
    private const double RelativeRounding = 1e-13;

    public static bool Coincide(double a, double b) =>
        Math.Abs(a - b) <= RelativeRounding * Math.Max(1, Math.Min(Math.Abs(a), Math.Abs(b)));

    public static bool Precedes(double a, double b) => a < b && !Coincide(a, b);
}
