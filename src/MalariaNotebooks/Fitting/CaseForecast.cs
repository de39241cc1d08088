using MalariaNotebooks.Data;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace MalariaNotebooks.Fitting;

/// <summary>A predicted number, as the median over plausible values of the unknowns, with its interval.</summary>
public sealed record Prediction(double Value, double Low, double High)
{
    public override string ToString() => $"{Names.Rounded(Value)} ({Names.Rounded(Low)} to {Names.Rounded(High)})";
}

/// <summary>The cases predicted from day <paramref name="From"/> up to day <paramref name="To"/> of a series.</summary>
/// <param name="Start">The period's first date, if the series has dates.</param>
public sealed record ForecastPeriod(double From, double To, DateTime? Start, Prediction Cases);

/// <summary>What an intervention would change over the periods of a forecast.</summary>
/// <param name="Expected">The reported cases expected in each period with the intervention.</param>
/// <param name="Averted">
/// Reported cases expected without it, less those with it. Its interval is from paired draws.
/// </param>
/// <param name="ShareAverted">The same, as a share of the cases without it.</param>
public sealed record Scenario(string Name, IReadOnlyList<double> Expected, Prediction Averted, Prediction ShareAverted)
{
    internal CaseForecast? Forecast { get; init; }
}

/// <summary>
/// The periods that follow a fitted series. Each draw runs on from the fit's own day 0, so the seasons keep their
/// clock.
/// </summary>
public sealed class CaseForecast
{
    private const int CountsPerDraw = 20;
    private const int FewDraws = 25;

    private readonly (double From, double To)[] spans;
    private readonly List<Trial> draws;

    /// <summary>For each draw, the cases expected in each period.</summary>
    private readonly double[][] baseline;

    internal CaseForecast(
        FitProblem problem,
        IReadOnlyList<Trial> peaks,
        (double From, double To)[] spans,
        double level,
        int drawCount,
        IEnumerable<string> warnings
    )
    {
        if (level is not (>= 0.5 and <= 0.99))
            throw new InputException($"A level of {Names.Exact(level)} is not allowed: give 0.5 to 0.99, such as 0.9.");
        if (drawCount is < 50 or > 10_000)
            throw new InputException($"{drawCount} draws are not allowed: ask for 50 to 10,000.");
        Problem = problem;
        Level = level;
        Fitted = [.. peaks[0].Means.Take(problem.Data.Periods.Count)];
        this.spans = spans;

        var random = new Random(problem.Options.Seed);
        var plausible = new PlausibleValues(problem, peaks, drawCount, random);
        draws = plausible.Draws;
        baseline = Expected(problem.Counting);
        var counts = draws.Zip(baseline).SelectMany(draw => Counts(draw.First, draw.Second, random)).ToList();
        Prediction Of(Func<double[], double> pick) => Summary(baseline.Select(pick), counts.Select(pick));
        Periods =
        [
            .. spans.Select(
                (span, i) =>
                    new ForecastPeriod(span.From, span.To, problem.Data.Start?.AddDays(span.From), Of(path => path[i]))
            ),
        ];
        Total = Of(path => path.Sum());
        Warnings =
        [
            .. warnings,
            .. plausible.Effective < FewDraws
                ? (string[])
                    [
                        $"The draws are worth only {Math.Round(plausible.Effective)} independent ones, "
                            + "so the intervals "
                            + "are rough and may be too narrow. Raise `draws`, or fit fewer unknowns.",
                    ]
                : [],
        ];
    }

    /// <summary>
    /// Each interval is for the count that will be reported, with the errors of the unknowns and of counts.
    /// </summary>
    public IReadOnlyList<ForecastPeriod> Periods { get; }

    /// <summary>The cases in all the periods together.</summary>
    public Prediction Total { get; }

    /// <summary>The chance that an interval holds its count, if the model is true.</summary>
    public double Level { get; }

    /// <summary>Reasons to distrust the intervals, in sentences.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The model's day on which the forecast begins. Interventions are timed on that clock.</summary>
    public double FirstDay => Problem.Options.RunInDays + spans[0].From;

    internal FitProblem Problem { get; }

    /// <summary>The cases that the best fit expects in the observed periods.</summary>
    internal double[] Fitted { get; }

    /// <summary>The model's day for a date, on which to begin or end an intervention.</summary>
    /// <param name="year">In full, such as 2025.</param>
    /// <param name="month">From 1 to 12.</param>
    /// <param name="day">Of the month, from 1.</param>
    /// <exception cref="InputException">The series has no dates, or there is no such date.</exception>
    public double Day(int year, int month, int day = 1)
    {
        if (Problem.Data.Start is not { } start)
            throw new InputException("This series has no dates. Count days from the forecast's FirstDay instead.");
        return DateText.IsYear(year) && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? Problem.Options.RunInDays + (new DateTime(year, month, day) - start).TotalDays
            : throw new InputException($"{year}, {month}, {day} is not a date. Give the year, the month and the day.");
    }

    /// <summary>
    /// The cases that an intervention would avert. Each draw of the unknowns is run with and without it, so what the
    /// two runs share cancels.
    /// </summary>
    /// <param name="name">What tables and legends call it.</param>
    /// <param name="intervention">
    /// Adds campaigns, pulses or releases to the fitted model, on or after <see cref="FirstDay"/>.
    /// </param>
    /// <exception cref="InputException">The intervention changes what has already been observed.</exception>
    /// <exception cref="ComputationException">The changed model cannot be solved.</exception>
    public Scenario Scenario(string name, Action<ModelBuilder> intervention)
    {
        var changed = Problem.Counting.Changed(name, intervention);
        CheckPast(name, changed);
        var paths = Expected(changed);
        var pairs = baseline.Zip(paths, (without, with) => (Without: without.Sum(), With: with.Sum())).ToList();
        var averted = pairs.ConvertAll(pair => pair.Without - pair.With);
        var shares = pairs.ConvertAll(pair => pair.Without > 0 ? 1 - pair.With / pair.Without : 0);
        return new(
            name,
            [.. spans.Select((_, i) => paths.Select(path => path[i]).Median())],
            Summary(averted, averted),
            Summary(shares, shares)
        )
        {
            Forecast = this,
        };
    }

    public override string ToString() => $"{Total} cases in the next {Periods.Count} periods";

    private Prediction Summary(IEnumerable<double> expected, IEnumerable<double> outcomes)
    {
        double[] sorted = [.. outcomes.Order()];
        double Quantile(double share) =>
            SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.EmpiricalInvCDF);
        return new(expected.Median(), Quantile((1 - Level) / 2), Quantile((1 + Level) / 2));
    }

    private double[][] Expected(CountingModel model)
    {
        var paths = new Dictionary<Trial, double[]>(ReferenceEqualityComparer.Instance);
        foreach (var draw in draws.Where(draw => !paths.ContainsKey(draw)))
            paths[draw] = Array.ConvertAll(Problem.Cases(model, draw.Position, spans), mean => Math.Max(0, mean));
        return [.. draws.Select(draw => paths[draw])];
    }

    /// <summary>
    /// A day counted from the wrong origin would otherwise rewrite the past, and pass for a large effect.
    /// </summary>
    private void CheckPast(string name, CountingModel changed)
    {
        var observed = Problem.Data.Periods;
        var past = observed
            .Select(period => (period.From, period.To))
            .Prepend((-Problem.Options.RunInDays, 0))
            .ToArray();
        var before = Problem.Cases(Problem.Counting, draws[0].Position, past);
        var after = Problem.Cases(changed, draws[0].Position, past);
        if (
            before
                .Zip(after)
                .Any(pair => Math.Abs(pair.First - pair.Second) > 1e-3 * pair.First + 1e-5 * before.Max() + 1e-6)
        )
        {
            throw new InputException(
                $"{name} changes the cases before the forecast begins, "
                    + $"on the model's day {Names.Exact(FirstDay)}. Time "
                    + "it with forecast.FirstDay or forecast.Day(year, month), and switch a rate on with a Campaign."
            );
        }
    }

    /// <summary>Series of counts that could be reported, given one draw's means.</summary>
    private IEnumerable<double[]> Counts(Trial draw, double[] means, Random random)
    {
        var periods = Problem.Data.Periods;
        var poisson = 1 / draw.Means.Take(periods.Count).Average();
        for (var i = 0; i < CountsPerDraw; i++)
        {
            // The scatter is an estimate too. This redraws it as is exact for normal errors.
            var ratio = periods.Count / Gamma.Sample(random, periods.Count / 2.0, 0.5);
            var excess = Problem.Options.Noise == Noise.Poisson ? 0 : (1 / draw.Dispersion + poisson) * ratio - poisson;
            yield return Array.ConvertAll(means, mean =>
                Count(excess > 1e-9 ? mean * Gamma.Sample(random, 1 / excess, 1 / excess) : mean, random)
            );
        }
    }

    private static double Count(double mean, Random random) =>
        mean > 1e6 ? Math.Round(Normal.Sample(random, mean, Math.Sqrt(mean)))
        : mean > 0 ? Poisson.Sample(random, mean)
        : 0;
}
