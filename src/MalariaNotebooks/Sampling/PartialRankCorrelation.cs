using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace MalariaNotebooks;

/// <summary>How strongly a result depends on a parameter, with a 95% confidence interval.</summary>
public sealed record SensitivityIndex(string Parameter, double Value, double Low, double High);

/// <summary>
/// Global sensitivity by Latin hypercube sampling and partial rank correlation (Marino and others 2008).
/// </summary>
public static class PartialRankCorrelation
{
    /// <summary>
    /// The partial rank correlation of a result with each varied parameter, and last with a dummy that the model never
    /// sees and that shows what chance alone produces. Intervals come from Fisher's transformation.
    /// </summary>
    /// <param name="result">Computes the number of interest from a variant, such as <c>m =&gt; m["R_0"]</c>.</param>
    /// <param name="samples">How many variants to compute: at least ten more than there are parameters.</param>
    /// <param name="seed">The same number gives the same variants.</param>
    /// <param name="ranges">By default, every parameter that has a range.</param>
    /// <exception cref="InputException">There are too few samples, or nothing to vary.</exception>
    /// <exception cref="ComputationException">
    /// The result is NaN in a sample, or the same in all.
    /// </exception>
    public static IReadOnlyList<SensitivityIndex> Prcc(
        this Model model,
        Func<Model, double> result,
        int samples = 1000,
        int seed = 1,
        params IEnumerable<ParameterRange> ranges
    )
    {
        var varied = Designs.RangesOrAll(model, ranges);
        if (samples < varied.Count + 10)
        {
            throw new InputException(
                $"{samples} samples are too few for {varied.Count} parameters; use at least {varied.Count + 10}."
            );
        }

        var variants = model.LatinHypercube(samples, seed, varied);
        double[] results = [.. variants.Select(result)];
        if (Array.FindIndex(results, double.IsNaN) is >= 0 and var failed)
        {
            throw new ComputationException(
                $"The result is NaN in sample {failed + 1}; narrow the ranges to where it is defined."
            );
        }

        if (results.Min() == results.Max())
        {
            throw new ComputationException(
                $"The result is {Names.Exact(results[0])} in every sample, so it correlates with nothing; "
                    + "widen the ranges."
            );
        }

        // The design's next column, so the dummy is stratified like the rest and independent of them.
        var inputs = Designs.UnitHypercube(varied.Count + 1, samples, new Random(seed));
        var margin = Normal.InvCDF(0, 1, 0.975) / Math.Sqrt(samples - 3 - varied.Count);
        return
        [
            .. varied
                .Select(range => range.Id)
                .Append("dummy")
                .Zip(Coefficients(inputs, results), (id, value) =>
                    new SensitivityIndex(
                        id,
                        value,
                        Math.Tanh(Math.Atanh(value) - margin),
                        Math.Tanh(Math.Atanh(value) + margin)
                    )
                ),
        ];
    }

    /// <summary>
    /// The correlation of each input's ranks with the output's, once the other inputs' are regressed out of both.
    /// </summary>
    internal static double[] Coefficients(double[][] inputs, double[] output)
    {
        var correlations = Correlation.SpearmanMatrix([.. inputs, output]);

        // An output that ranks exactly as one input makes the matrix singular; this leaves that input 1 and the rest 0.
        correlations[inputs.Length, inputs.Length] += 1e-12;
        var precision = correlations.Inverse();
        var last = inputs.Length;
        return
        [
            .. Enumerable
                .Range(0, last)
                .Select(k =>
                    Math.Clamp(-precision[k, last] / Math.Sqrt(precision[k, k] * precision[last, last]), -1, 1)
                ),
        ];
    }
}
