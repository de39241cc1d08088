using MathNet.Numerics.RootFinding;

namespace MalariaNotebooks;

/// <summary>Solves one equation in one unknown.</summary>
internal static class Zero
{
    /// <summary>A zero of a function that changes sign over an interval, to a fraction of that interval.</summary>
    public static double Between(Func<double, double> function, double low, double high, double tolerance)
    {
        // MathNet also wants the function's own value under the tolerance, so both axes are scaled to order 1.
        var atLow = function(low);
        var atHigh = function(high);
        if (atLow == 0 || atHigh == 0)
            return atLow == 0 ? low : high;
        var scale = Math.Min(Math.Abs(atLow), Math.Abs(atHigh));
        double At(double fraction) => low * (1 - fraction) + high * fraction;
        double Scaled(double fraction) => Math.Asinh(Math.Clamp(function(At(fraction)) / scale, -1e100, 1e100));
        _ = Brent.TryFindRoot(Scaled, 0, 1, tolerance, 100, out var root);

        // Brent's method closes in on a jump as readily as on a zero, so the value there decides.
        return
            root is >= 0 and <= 1 && Math.Abs(function(At(root))) <= 1e-6 * Math.Max(Math.Abs(atLow), Math.Abs(atHigh))
            ? At(root)
            : throw new ComputationException(
                $"The result jumps past its target near {Names.Rounded(At(root))} and never equals it."
            );
    }
}
