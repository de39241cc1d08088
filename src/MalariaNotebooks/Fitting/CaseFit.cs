namespace MalariaNotebooks.Fitting;

/// <summary>A fitted value with its profile-likelihood interval.</summary>
/// <param name="IsIdentified">
/// False when an end of the interval comes from the bounds given, and not from the data.
/// </param>
public sealed record Estimate(string Parameter, double Value, double Low, double High, bool IsIdentified);

/// <summary>A model fitted to cases, surveys or both by maximum likelihood.</summary>
public sealed class CaseFit
{
    internal CaseFit(FitProblem problem, IReadOnlyList<Trial> peaks, IReadOnlyList<Profile> profiles, double cutoff)
    {
        var best = peaks[0];
        var periods = problem.Data.Periods.Count;
        Problem = problem;
        Peaks = peaks;
        Profiles = profiles;
        Cutoff = cutoff;
        Model = problem.ModelAt(best.Position);
        Expected = best.Means[..periods];
        ExpectedPrevalence =
        [
            .. best.Means[periods..].Zip(problem.Data.Surveys, (mean, survey) => mean / survey.Tested),
        ];
        LogLikelihood = best.LogLikelihood;
        Dispersion = best.Dispersion;
        Residuals = problem.Residuals(best)[..periods];
        Estimates =
        [
            .. profiles.Select(
                (profile, i) =>
                    new Estimate(
                        problem.Unknowns[i].Id,
                        problem.Value(i, best.Position[i]),
                        problem.Value(i, profile.Low.Position),
                        problem.Value(i, profile.High.Position),
                        profile is { Low.Limit: Limit.Data, High.Limit: Limit.Data }
                    )
            ),
        ];
        StartsAgreeing = peaks.Count(peak => peak.LogLikelihood > LogLikelihood - 0.05);
        Warnings = [.. FitWarnings.About(this)];
    }

    /// <summary>The model at the fitted values. Its day 0 is the start of the run-in.</summary>
    public Model Model { get; }

    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>Reasons to distrust the estimates or their intervals, in sentences.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The cases that the fitted model expects in each period.</summary>
    public IReadOnlyList<double> Expected { get; }

    /// <summary>The share of people that the fitted model expects to be positive in each survey.</summary>
    public IReadOnlyList<double> ExpectedPrevalence { get; }

    /// <summary>Observed less expected cases, in standard deviations (Pearson residuals).</summary>
    public IReadOnlyList<double> Residuals { get; }

    public double LogLikelihood { get; }

    /// <summary>The k in variance = mean + mean² / k. It is infinite for Poisson scatter.</summary>
    public double Dispersion { get; }

    /// <summary>Akaike's criterion. Of two fits to the same series, the lower is expected to predict better.</summary>
    public double Aic => 2 * (Estimates.Count + (Problem.FitsDispersion ? 1 : 0) - LogLikelihood);

    internal FitProblem Problem { get; }

    /// <summary>The ends of the searches, the best first.</summary>
    internal IReadOnlyList<Trial> Peaks { get; }

    internal IReadOnlyList<Profile> Profiles { get; }

    /// <summary>The most that twice the log-likelihood falls within an interval.</summary>
    internal double Cutoff { get; }

    internal int StartsAgreeing { get; }

    /// <summary>The estimate of one unknown.</summary>
    public Estimate this[string parameter] =>
        Estimates.FirstOrDefault(estimate => estimate.Parameter == parameter)
        ?? throw Names.Unknown("fitted parameter", parameter, Estimates.Select(estimate => estimate.Parameter));

    private CaseSeries Cases =>
        Problem.Data.Cases
        ?? throw new InputException("This model was fitted to surveys alone. Fit it to cases too, to forecast cases.");

    /// <summary>The cases in the periods after the last that was observed, with intervals.</summary>
    /// <param name="periods">How many weeks, months or other periods of the series to look ahead.</param>
    /// <param name="level">The chance that an interval holds the count that will be reported.</param>
    /// <param name="draws">How many plausible values of the unknowns to run. The fit's seed fixes them.</param>
    /// <exception cref="InputException">No cases were fitted, or an argument is out of range.</exception>
    /// <exception cref="ComputationException">The model cannot be solved that far.</exception>
    public CaseForecast Forecast(int periods, double level = 0.9, int draws = 200) =>
        periods is >= 1 and <= 2000
            ? ForecastOf(Problem, Peaks, Cases.Calendar.Next(periods), level, draws)
            : throw new InputException($"A forecast of {periods} periods is not allowed: ask for 1 to 2000.");

    /// <summary>
    /// Hides the last periods, fits again from the values that this fit began with, and compares the forecast of them
    /// with the counts of a year before.
    /// </summary>
    /// <param name="periods">How many to hide, counted from the end of the series.</param>
    /// <param name="model">
    /// A model to fit instead, such as one whose weather ends where the hidden periods begin.
    /// </param>
    /// <param name="level">The chance that an interval holds the hidden count, from 0.5 to 0.99.</param>
    /// <param name="draws">How many plausible values of the unknowns to run, from 50 to 10,000.</param>
    /// <exception cref="InputException">
    /// Too few periods would be left, or none is a year before a hidden one.
    /// </exception>
    /// <exception cref="ComputationException">The shorter fit did not converge.</exception>
    public HoldOut HoldOut(int periods, Model? model = null, double level = 0.9, int draws = 200)
    {
        var most = Cases.Periods.Count - Estimates.Count - 2;
        if (periods < 1 || periods > most)
        {
            throw new InputException(
                $"{periods} periods cannot be hidden: give 1 to {most}, to leave enough for a fit."
            );
        }
        var earlier = Problem.Data.First(Cases.Periods.Count - periods);
        var problem = MaximumLikelihood.Posed(model ?? Problem.Model, earlier, Problem.Unknowns, Problem.Options);
        CasePeriod[] hidden = [.. Cases.Periods.TakeLast(periods)];
        var spans = Array.ConvertAll(hidden, period => (period.From, period.To));
        return new(ForecastOf(problem, MaximumLikelihood.Peaks(problem), spans, level, draws), hidden);
    }

    public override string ToString() =>
        string.Join(
            '\n',
            Estimates
                .Select(one =>
                    $"{one.Parameter} = {Names.Rounded(one.Value)} ({Names.Rounded(one.Low)} to "
                    + $"{Names.Rounded(one.High)})"
                )
                .Concat(Warnings)
        );

    private static CaseForecast ForecastOf(
        FitProblem problem,
        IReadOnlyList<Trial> peaks,
        (double From, double To)[] spans,
        double level,
        int draws
    )
    {
        var dayZero = problem.Options.RunInDays;
        var assumed = Drivers.Assumptions(problem, dayZero + spans[0].From, dayZero + spans[^1].To);
        return new(problem, peaks, spans, level, draws, FitWarnings.Scatter(problem, peaks[0]).Concat(assumed));
    }
}
