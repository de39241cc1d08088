using MathNet.Numerics;

namespace MalariaNotebooks;

/// <summary>Seeded ways to draw variants of a model.</summary>
public static class Designs
{
    private const int MostSamples = 1_000_000;

    /// <summary>Begins a search for counterexamples over the model's parameter ranges and beyond.</summary>
    /// <param name="cases">How many models to try, from 1 to 1,000,000.</param>
    /// <param name="seed">The same number draws the same cases.</param>
    /// <exception cref="InputException">The number of cases is outside that range.</exception>
    public static CounterexampleSearch Search(this Model model, int cases = 200, int seed = 1) =>
        new(model, cases, seed);

    /// <summary>
    /// Variants of the model in which each range is cut into <c>samples</c> equal slices and every slice is used once.
    /// Without ranges it varies every parameter that has one.
    /// </summary>
    /// <param name="samples">How many variants to make.</param>
    /// <param name="seed">The same number gives the same variants.</param>
    /// <param name="ranges">Each an id with its lowest and highest value, such as <c>("eta", 0.1, 0.5)</c>.</param>
    /// <exception cref="InputException">
    /// There are too few or too many samples, nothing to vary, or two ranges for one parameter.
    /// </exception>
    public static IReadOnlyList<Model> LatinHypercube(
        this Model model,
        int samples,
        int seed = 1,
        params IEnumerable<ParameterRange> ranges
    )
    {
        var varied = RangesOrAll(model, ranges);
        var columns = UnitHypercube(varied.Count, samples, new Random(seed));
        return
        [
            .. Enumerable
                .Range(0, samples)
                .Select(row => model.With(varied.Select((range, k) => (range.Id, range.At(columns[k][row]))))),
        ];
    }

    /// <summary>A Latin hypercube in the unit cube, as one array per dimension.</summary>
    internal static double[][] UnitHypercube(int dimensions, int samples, Random random) =>
        samples is >= 1 and <= MostSamples
            ?
            [
                .. Enumerable
                    .Range(0, dimensions)
                    .Select(_ =>
                        Array.ConvertAll(Combinatorics.GeneratePermutation(samples, random), slice =>
                            (slice + random.NextDouble()) / samples
                        )
                    ),
            ]
            : throw new InputException($"{samples} samples are not allowed: ask for 1 to {MostSamples}.");

    internal static IReadOnlyList<ParameterRange> RangesOrAll(Model model, IEnumerable<ParameterRange> ranges)
    {
        IReadOnlyList<ParameterRange> chosen = ranges.Any() ? [.. ranges] : model.Ranges();
        if (chosen.CountBy(range => range.Id).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw new InputException($"{repeated} is given two ranges; keep one.");
        return chosen.Count > 0
            ? chosen
            : throw new InputException($"No parameter of {model.Name} has a range; give some, as (\"id\", low, high).");
    }
}
