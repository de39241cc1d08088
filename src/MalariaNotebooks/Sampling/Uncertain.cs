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
    /// <param name="values">One result from each sample, in any order.</param>
    /// <exception cref="ComputationException">There is no value, or one is infinite or NaN.</exception>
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
    /// <param name="samples">Independent draws, such as models or runs.</param>
    /// <param name="holds">True for a sample that counts towards the share.</param>
    /// <exception cref="ComputationException">There is no sample.</exception>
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

    /// <summary>Whether a number lies in the interval, ends included.</summary>
    /// <param name="value">Such as a published estimate.</param>
    public bool Contains(double value) => Low <= value && value <= High;

    public override string ToString() => ToString(null, null);

    /// <summary>The value and its interval, as in "1.2 (0.9 to 1.5)".</summary>
    /// <param name="format">Of each number, such as "F2". By default four significant digits.</param>
    /// <param name="formatProvider">Whose decimal mark to use. By default it is a point.</param>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        string Text(double number) => number.ToString(format ?? "G4", formatProvider ?? CultureInfo.InvariantCulture);
        return $"{Text(Value)} ({Text(Low)} to {Text(High)})";
    }
}
