using MathNet.Numerics.Distributions;

namespace MalariaNotebooks.Fitting;

/// <summary>Fits any model to counts of cases, to prevalence surveys, or to both.</summary>
public static class MaximumLikelihood
{
    private const int MostUnknowns = 20;
    private const int MostRestarts = 10;
    private const int CandidatesPerStart = 10;

    /// <summary>
    /// The values, within bounds, that make a case series most likely, each with a profile-likelihood interval.
    /// </summary>
    /// <param name="cases">The reported counts, from <c>CaseSeries.From</c>.</param>
    /// <param name="incidence">
    /// Reported cases per day, such as <c>"rho * infections"</c>. It is integrated over each period.
    /// </param>
    /// <param name="unknowns">
    /// Parameters or initial sizes to estimate, with bounds: <c>[("m", 0.1, 20), ("I_h", 1, 5000)]</c>.
    /// </param>
    /// <param name="options">The kind of noise, the run-in, the number of starts and the level of confidence.</param>
    /// <exception cref="InputException">A formula or an unknown names something that the model lacks.</exception>
    /// <exception cref="ComputationException">
    /// The model cannot be solved at any start, or the best search did not converge.
    /// </exception>
    public static CaseFit Fit(
        this Model model,
        CaseSeries cases,
        Expr incidence,
        IEnumerable<ParameterRange> unknowns,
        FitOptions? options = null
    ) => Fitted(Posed(model, new(cases, incidence, null, null), unknowns, options));

    /// <summary>
    /// Fits cases and surveys together. Surveys show how much infection the reported cases stand for.
    /// </summary>
    /// <param name="cases">The reported counts, from <c>CaseSeries.From</c>.</param>
    /// <param name="incidence">Reported cases per day, such as <c>"rho * infections"</c>.</param>
    /// <param name="surveys">People tested and people positive, from <c>SurveySeries.From</c>.</param>
    /// <param name="prevalence">The chance that a person tests positive, such as <c>"I_h / N"</c>.</param>
    /// <param name="unknowns">Parameters or initial sizes to estimate, with bounds.</param>
    /// <param name="options">The kind of noise, the run-in, the number of starts and the level of confidence.</param>
    /// <exception cref="InputException">A formula or an unknown names something that the model lacks.</exception>
    /// <exception cref="ComputationException">
    /// The model cannot be solved at any start, or the best search did not converge.
    /// </exception>
    public static CaseFit Fit(
        this Model model,
        CaseSeries cases,
        Expr incidence,
        SurveySeries surveys,
        Expr prevalence,
        IEnumerable<ParameterRange> unknowns,
        FitOptions? options = null
    ) => Fitted(Posed(model, new(cases, incidence, surveys, prevalence), unknowns, options));

    /// <summary>Fits prevalence surveys alone, each as a binomial sample.</summary>
    /// <param name="surveys">People tested and people positive, from <c>SurveySeries.From</c>.</param>
    /// <param name="prevalence">The chance that a person tests positive, such as <c>"I_h / N"</c>.</param>
    /// <param name="unknowns">Parameters or initial sizes to estimate, with bounds.</param>
    /// <param name="options">The kind of noise, the run-in, the number of starts and the level of confidence.</param>
    /// <exception cref="InputException">A formula or an unknown names something that the model lacks.</exception>
    /// <exception cref="ComputationException">
    /// The model cannot be solved at any start, or the best search did not converge.
    /// </exception>
    public static CaseFit FitSurveys(
        this Model model,
        SurveySeries surveys,
        Expr prevalence,
        IEnumerable<ParameterRange> unknowns,
        FitOptions? options = null
    ) => Fitted(Posed(model, new(null, null, surveys, prevalence), unknowns, options));

    internal static FitProblem Posed(
        Model model,
        Observations data,
        IEnumerable<ParameterRange> unknowns,
        FitOptions? options
    ) => new(model, data, Designs.RangesOrAll(model, Checked([.. unknowns], data)), options ?? new());

    /// <summary>The ends of the searches, the best first, without the cost of intervals.</summary>
    internal static List<Trial> Peaks(FitProblem problem) => Ranked(problem, Searches(problem));

    private static List<(Trial Peak, bool Converged)> Searches(FitProblem problem) =>
        [.. Starts(problem).Select(start => new FisherScoring(problem).Climb(start))];

    private static List<Trial> Ranked(FitProblem problem, List<(Trial Peak, bool Converged)> searches)
    {
        List<Trial> peaks = [.. searches.Select(search => search.Peak).OrderByDescending(peak => peak.LogLikelihood)];
        var best = peaks[0];
        var name = problem.Model.Name;
        if (!best.IsPossible)
            throw new ComputationException($"{name} could not be solved at any start. {problem.LastFailure}");
        if (problem.Data.Cases is { } cases && best.Means.Take(cases.Periods.Count).Max() < 1e-6)
        {
            throw new ComputationException(
                $"{name} gives no cases at any start. Check the incidence, the initial state and the bounds."
            );
        }
        return searches.Exists(other => other.Converged && other.Peak.LogLikelihood > best.LogLikelihood - 0.01)
            ? peaks
            : throw NotConverged(problem);
    }

    private static ComputationException NotConverged(FitProblem problem) =>
        new($"The fit of {problem.Model.Name} did not converge. Fit fewer parameters, or narrow their bounds.");

    private static CaseFit Fitted(FitProblem problem)
    {
        var scoring = new FisherScoring(problem);
        var searches = Searches(problem);
        var cutoff = Cutoff(problem);
        for (var restarts = 0; restarts <= MostRestarts; restarts++)
        {
            var peaks = Ranked(problem, searches);
            var best = peaks[0];
            var covariance = scoring.Covariance(best);
            var profiles = problem
                .Unknowns.Select((_, i) => new Profile(scoring, peaks, i, cutoff, covariance.Column(i)))
                .ToList();

            // A profile explores more widely than a search, and may come upon a higher peak.
            var highest = profiles.SelectMany(profile => profile.Points).MaxBy(point => point.LogLikelihood)!;
            if (highest.LogLikelihood < best.LogLikelihood + 0.01)
                return new(problem, peaks, profiles, cutoff);
            searches.Add(scoring.Climb(highest.Position));
        }
        throw NotConverged(problem);
    }

    /// <summary>
    /// The model's own values, then points of a Latin hypercube. Every other one gives way to the likeliest of several,
    /// which is seldom on a plateau; if all did, they would crowd onto the broadest peak and agree on it.
    /// </summary>
    private static IEnumerable<double[]> Starts(FitProblem problem)
    {
        var random = new Random(problem.Options.Seed);
        IEnumerable<double[]> Spread(int count)
        {
            var columns = Designs.UnitHypercube(problem.Unknowns.Count, count, random);
            return Enumerable.Range(0, count).Select(i => Array.ConvertAll(columns, column => column[i]));
        }
        return Spread(problem.Options.Starts)
            .Select(
                (point, i) =>
                    i == 0 ? problem.OwnPosition
                    : i % 2 == 1 ? point
                    : Spread(CandidatesPerStart).MaxBy(position => problem.Try(position).LogLikelihood)!
            );
    }

    /// <summary>
    /// The chi-squared quantile, except where the scatter is estimated too. That narrows intervals in a short series,
    /// so the cutoff is then the one that is exact for normal errors of unknown variance.
    /// </summary>
    private static double Cutoff(FitProblem problem)
    {
        var level = (1 + problem.Options.Confidence) / 2;
        var periods = problem.Data.Count;
        var freedom = periods - problem.Unknowns.Count;
        return !problem.FitsDispersion
            ? Math.Pow(Normal.InvCDF(0, 1, level), 2)
            : periods * Math.Log(1 + Math.Pow(StudentT.InvCDF(0, 1, freedom, level), 2) / freedom);
    }

    private static ParameterRange[] Checked(ParameterRange[] unknowns, Observations data)
    {
        if (unknowns.Length is 0 or > MostUnknowns)
        {
            throw new InputException(
                $"{unknowns.Length} unknowns cannot be fitted: give 1 to {MostUnknowns}, each as (\"id\", low, high)."
            );
        }

        // The scatter of cases has to be learnt too, while that of a survey is known.
        var needed = unknowns.Length + (data.Cases is null ? 0 : 2);
        if (data.Count < needed)
        {
            throw new InputException(
                $"{data.Count} {(data.Cases is null ? "surveys" : "periods")} are too few for {unknowns.Length} "
                    + "unknowns: "
                    + $"give at least {needed}."
            );
        }

        return data.Cases is null || data.Periods.Any(period => period.Cases > 0)
            ? unknowns
            : throw new InputException("The series has no cases, so there is nothing to fit.");
    }
}
