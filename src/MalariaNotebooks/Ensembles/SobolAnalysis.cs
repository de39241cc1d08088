using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace MalariaNotebooks;

/// <summary>The share of a result's variance that is due to each parameter, with 95% confidence intervals.</summary>
/// <param name="First">What each parameter explains alone.</param>
/// <param name="Total">
/// What it explains alone and together with others. Near 0, the parameter could be fixed anywhere.
/// </param>
public sealed record SobolIndices(IReadOnlyList<SensitivityIndex> First, IReadOnlyList<SensitivityIndex> Total);

/// <summary>
/// Variance-based sensitivity, with each parameter uniform over its range and independent of the rest. First-order
/// indices use the estimator of Saltelli and others (2010), total indices that of Jansen (1999). Each is a ratio of two
/// means, whose interval comes from the delta method. Chance can put an estimate a little below 0 or above 1.
/// </summary>
public static class SobolAnalysis
{
    private const int FewestSamples = 50;

    // A result must vary by more than its error: that of a few runs solved again, or else that of a solver's defaults.
    private const int NoiseSamples = 32;
    private const double ClearOfNoise = 30;
    private const double LeastSpread = 1e-7;

    private static readonly SolverOptions Precise = new() { RelativeTolerance = 1e-10, AbsoluteTolerance = 1e-12 };

    /// <summary>
    /// The Sobol indices of any result, such as <c>m => m["R_0"]</c>. It is computed samples × (parameters + 2) times.
    /// </summary>
    /// <param name="result">Computes the number of interest from a variant.</param>
    /// <param name="samples">The size of the base sample. More give narrower intervals.</param>
    /// <param name="seed">The same number gives the same variants.</param>
    /// <param name="ranges">By default, every parameter that has a range.</param>
    public static SobolIndices Sobol(
        this Model model,
        Func<Model, double> result,
        int samples = 2000,
        int seed = 1,
        params IEnumerable<ParameterRange> ranges
    ) => Estimate(model, samples, seed, ranges, (variants, progress) => variants.Select(
                (variant, row) =>
                {
                    progress.Report((double)row / samples);
                    return result(variant);
                }
            ));

    /// <summary>
    /// The Sobol indices of a formula's value at the end of a run, with the runs solved as ensembles.
    /// </summary>
    /// <param name="formula">What is read at the end of each run, such as "I_h / N_h".</param>
    /// <param name="days">How long to run each variant.</param>
    /// <param name="samples">The size of the base sample. More give narrower intervals.</param>
    /// <param name="seed">The same number gives the same variants.</param>
    /// <param name="ranges">By default, every parameter that has a range.</param>
    /// <exception cref="ComputationException">A run failed.</exception>
    public static SobolIndices Sobol(
        this Model model,
        Expr formula,
        double days,
        int samples = 2000,
        int seed = 1,
        params IEnumerable<ParameterRange> ranges
    ) =>
        Estimate(
            model,
            samples,
            seed,
            ranges,
            (variants, progress) =>
            {
                var ends = variants.StatesAfter(days, progress: progress);
                return ends.Failures is [var first, ..]
                    ? throw new ComputationException(
                        $"Sobol indices need every sample, and some failed; narrow the ranges. {first.Reason}"
                    )
                    : ends[formula];
            },
            precisely: variants => variants.StatesAfter(days, Precise)[formula]
        );

    private static SobolIndices Estimate(
        Model model,
        int samples,
        int seed,
        IEnumerable<ParameterRange> ranges,
        Func<IEnumerable<Model>, IProgress<double>, IEnumerable<double>> evaluate,
        Func<List<Model>, IEnumerable<double>>? precisely = null
    )
    {
        var varied = Designs.RangesOrAll(model, ranges);
        if (samples < FewestSamples)
        {
            throw new InputException(
                $"{samples} samples are too few for Sobol indices; use at least {FewestSamples}, and better thousands."
            );
        }

        var design = Designs.UnitHypercube(2 * varied.Count, samples, new Random(seed));
        using var display = ProgressDisplay.Open("Sobol indices");
        var batch = new BatchProgress(display, varied.Count + 2);

        var a = Results(fromB: _ => false);
        var b = Results(fromB: _ => true);
        if (a.Concat(b).All(value => value == a[0]))
        {
            throw new ComputationException(
                $"The result is {Names.Exact(a[0])} in every sample, so it has no variance to share out; "
                    + "widen the ranges."
            );
        }

        // Centring keeps a large mean from adding noise, and scaling keeps the squares within the range of a double.
        var mean = a.Concat(b).Mean();
        var scale = a.Concat(b).Max(value => Math.Abs(value - mean));
        var sampled = Variants(fromB: _ => false).Take(NoiseSamples).ToList();
        var noise = precisely is null
            ? LeastSpread * Math.Abs(mean)
            : ClearOfNoise * precisely(sampled).Zip(a).Max(pair => Math.Abs(pair.First - pair.Second));
        if (scale <= noise)
        {
            throw new ComputationException(
                $"The result is {Names.Rounded(mean)} in every sample but for numerical error, "
                    + "so it has no variance to share out; "
                    + "choose another result, or widen the ranges."
            );
        }
        double[] Standard(double[] values) => Array.ConvertAll(values, value => (value - mean) / scale);
        (a, b) = (Standard(a), Standard(b));
        double[] variance = [.. a.Zip(b, (x, y) => (x * x + y * y) / 2)];
        var first = new List<SensitivityIndex>();
        var total = new List<SensitivityIndex>();
        foreach (var (k, range) in varied.Index())
        {
            double[] change = [.. Standard(Results(fromB: column => column == k)).Zip(a, (mixed, x) => mixed - x)];
            first.Add(Ratio(range.Id, [.. change.Zip(b, (difference, y) => difference * y)], variance));
            total.Add(Ratio(range.Id, [.. change.Select(difference => difference * difference / 2)], variance));
        }
        return new(first, total);

        // The design's first half is the matrix A and its second half B.
        IEnumerable<Model> Variants(Func<int, bool> fromB)
        {
            double[][] columns = [.. varied.Select((_, k) => design[fromB(k) ? varied.Count + k : k])];
            return Enumerable
                .Range(0, samples)
                .Select(row => model.With(varied.Select((range, k) => (range.Id, range.At(columns[k][row])))));
        }

        double[] Results(Func<int, bool> fromB)
        {
            double[] results = [.. evaluate(Variants(fromB), batch)];
            batch.Finished++;
            return Array.TrueForAll(results, double.IsFinite)
                ? results
                : throw new ComputationException(
                    "The result is infinite or undefined in some samples; narrow the ranges to where it is finite."
                );
        }
    }

    private static SensitivityIndex Ratio(string parameter, double[] above, double[] below)
    {
        var denominator = below.Mean();
        var value = above.Mean() / below.Mean();
        var error =
            above.Zip(below, (x, y) => x - value * y).StandardDeviation() / (denominator * Math.Sqrt(above.Length));
        var margin = Normal.InvCDF(0, 1, 0.975) * error;
        return new(parameter, value, value - margin, value + margin);
    }

    private sealed class BatchProgress(IProgress<double>? whole, int batches) : IProgress<double>
    {
        public int Finished { get; set; }

        public void Report(double value) => whole?.Report((Finished + value) / batches);
    }
}
