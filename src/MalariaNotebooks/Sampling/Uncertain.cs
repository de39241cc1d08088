using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace MalariaNotebooks;

/// <summary>
/// A value with a 95% interval. In text, <c>$"{share:0%}"</c> formats all three numbers: 69% (55% to 82%).
/// </summary>
public sealed record Uncertain(double Value, double Low, double High) : IFormattable
{
    /// <summary>The median of the values, and the interval that holds their central 95%.</summary>
    public static Uncertain Spread(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        if (sorted.Length == 0 || !Array.TrueForAll(sorted, double.IsFinite))
        {
            throw new ComputationException(
                "A spread needs at least one value, and none that is infinite or NaN; check the samples."
            );
        }

        double Quantile(double level) => SortedArrayStatistics.Quantile(sorted, level);
        return new(Quantile(0.5), Quantile(0.025), Quantile(0.975));
    }

    /// <summary>
    /// The share of samples for which a statement holds, with the confidence interval of Wilson (1927).
    /// </summary>
    public static Uncertain Share<T>(IEnumerable<T> samples, Func<T, bool> holds)
    {
        bool[] outcomes = [.. samples.Select(holds)];
        if (outcomes.Length == 0)
        {
            throw new ComputationException(
                "A share needs at least one sample, and there are none; draw more or select fewer out."
            );
        }

        var n = (double)outcomes.Length;
        var hits = outcomes.Count(outcome => outcome);
        var z = Normal.InvCDF(0, 1, 0.975);
        var centre = hits + z * z / 2;
        var margin = z * Math.Sqrt(hits * (n - hits) / n + z * z / 4);
        return new(
            hits / n,
            hits == 0 ? 0 : (centre - margin) / (n + z * z),
            hits == n ? 1 : (centre + margin) / (n + z * z)
        );
    }

    public bool Contains(double value) => Low <= value && value <= High;

    public override string ToString() => ToString(null, null);

    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        string Text(double number) => number.ToString(format ?? "G4", formatProvider ?? CultureInfo.InvariantCulture);
        return $"{Text(Value)} ({Text(Low)} to {Text(High)})";
    }
}
