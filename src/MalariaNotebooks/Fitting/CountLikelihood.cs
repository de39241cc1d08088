using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace MalariaNotebooks.Fitting;

/// <summary>
/// The likelihood of counts given their means. A dispersion of infinity stands for the Poisson distribution.
/// </summary>
internal sealed class CountLikelihood(double[] counts, Noise noise)
{
    // Past the upper end the counts are Poisson for every purpose, and differences of log-gamma lose their digits.
    private const double LeastDispersion = 1e-3;
    private const double MostDispersion = 1e7;

    private readonly double logFactorials = counts.Sum(count => SpecialFunctions.GammaLn(count + 1));

    public static double Variance(double mean, double dispersion) => mean + mean * mean / dispersion;

    /// <summary>The log-likelihood at the dispersion that suits these means best, and that dispersion.</summary>
    public (double LogLikelihood, double Dispersion) At(double[] means)
    {
        var k = noise == Noise.Poisson ? double.PositiveInfinity : BestDispersion(means);
        var sum = -logFactorials;
        var logGamma = double.IsFinite(k) ? SpecialFunctions.GammaLn(k) : 0;
        for (var i = 0; i < counts.Length; i++)
        {
            var y = counts[i];
            var mean = means[i];
            sum += double.IsFinite(k)
                ? SpecialFunctions.GammaLn(y + k)
                    - logGamma
                    - k * Math.Log(1 + mean / k)
                    + y * Math.Log(mean / (k + mean))
                : y * Math.Log(mean) - mean;
        }
        return (sum, k);
    }

    private double BestDispersion(double[] means)
    {
        double Slope(double logK)
        {
            var k = Math.Exp(logK);
            var sum = -counts.Length * SpecialFunctions.DiGamma(k);
            for (var i = 0; i < counts.Length; i++)
            {
                sum +=
                    SpecialFunctions.DiGamma(counts[i] + k)
                    - Math.Log(1 + means[i] / k)
                    + (means[i] - counts[i]) / (k + means[i]);
            }

            return k * sum;
        }
        var low = Math.Log(LeastDispersion);
        var high = Math.Log(MostDispersion);
        if (Slope(high) >= 0)
            return double.PositiveInfinity;
        if (Slope(low) <= 0)
            return LeastDispersion;

        // The root is bracketed, so even when rounding keeps the slope above the tolerance the last estimate is at the
        // peak.
        _ = Brent.TryFindRoot(Slope, low, high, 1e-5, 60, out var root);
        return Math.Exp(root);
    }
}
