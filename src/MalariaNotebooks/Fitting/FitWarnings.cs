using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace MalariaNotebooks.Fitting;

/// <summary>
/// Says what is doubtful about a fit. Each statistical check raises a false alarm about once in a hundred fits.
/// </summary>
internal static class FitWarnings
{
    private const double FalseAlarms = 0.01;

    public static IEnumerable<string> About(CaseFit fit) =>
        fit
            .Estimates.Zip(fit.Profiles, (estimate, profile) => Identification(fit, estimate, profile))
            .SelectMany(found => found)
            .Concat(Search(fit))
            .Concat(Scatter(fit.Problem, fit.Peaks[0]));

    /// <summary>The signs that the counts do not scatter about a trial's means as the likelihood assumes.</summary>
    public static IEnumerable<string> Scatter(FitProblem problem, Trial best)
    {
        var residuals = problem.Residuals(best);
        var periods = problem.Data.Periods.Count;
        return Cases(problem, residuals[..periods]).Concat(Surveys(problem, residuals[periods..]));
    }

    private static IEnumerable<string> Identification(CaseFit fit, Estimate estimate, Profile profile)
    {
        var id = estimate.Parameter;
        string Cause(IntervalEnd end, double value) =>
            $"{Names.Rounded(value)}, "
            + end.Limit switch
            {
                Limit.OwnBound => "is its bound",
                Limit.Unsolvable => "is where the model can no longer be solved",
                _ => "is set by the range allowed for "
                    + $"{string.Join(" and ", end.Blocked.Select(i => fit.Estimates[i].Parameter))}",
            };
        var low = profile.Low;
        var high = profile.High;
        if (low.Limit != Limit.Data && high.Limit != Limit.Data)
        {
            yield return $"The data cannot identify {id}: the lower end of its interval, "
                + $"{Cause(low, estimate.Low)}, and the "
                + $"upper end, {Cause(high, estimate.High)}. Fix it, or a parameter that can make up for it, "
                + "from another source.";
        }
        else if (!estimate.IsIdentified)
        {
            var (side, cause) =
                low.Limit == Limit.Data ? ("upper", Cause(high, estimate.High)) : ("lower", Cause(low, estimate.Low));
            yield return $"The data set no {side} limit on {id}: the end of its interval, {cause}. "
                + "Widen the bounds if they are not real limits.";
        }
        if (profile.IsSplit)
        {
            yield return $"Separate values of {id} fit about equally well. "
                + "Its interval spans them and what lies between.";
        }

        if (!profile.Converged)
            yield return $"A refit along the profile of {id} did not converge, so its interval may be too narrow.";
    }

    private static IEnumerable<string> Search(CaseFit fit)
    {
        if (fit.Problem.Options.Starts > 1 && fit.StartsAgreeing < 2)
        {
            yield return "No two starts agree on this fit, so a better one may exist. Raise `Starts`, "
                + "or narrow the bounds.";
        }
    }

    private static IEnumerable<string> Surveys(FitProblem problem, double[] residuals)
    {
        var squares = residuals.Sum(residual => residual * residual);
        var freedom = residuals.Length - (problem.Data.Cases is null ? problem.Unknowns.Count : 0);
        if (freedom > 0 && ChiSquared.CDF(freedom, squares) > 1 - FalseAlarms)
        {
            yield return Invariant(
                $"The surveys vary about the model {squares / freedom:0.0} times as much as random samples would, "
            ) + "so the intervals are too narrow. For a survey of clusters, divide its counts by its design effect.";
        }
    }

    private static IEnumerable<string> Cases(FitProblem problem, double[] residuals)
    {
        var periods = problem.Data.Periods;
        var squares = residuals.Sum(residual => residual * residual);
        var freedom = residuals.Length - problem.Unknowns.Count;
        if (freedom < 1)
            yield break;
        if (problem.Options.Noise == Noise.Poisson && ChiSquared.CDF(freedom, squares) > 1 - FalseAlarms)
        {
            yield return Invariant($"The counts vary {squares / freedom:0.0} times as much as Poisson counts would, ")
                + "so the intervals are too narrow. "
                + "Use `Noise.NegativeBinomial`.";
        }
        var centre = residuals.Mean();
        int[] followers = [.. Enumerable.Range(1, periods.Count - 1).Where(i => periods[i].From == periods[i - 1].To)];
        var correlation =
            followers.Sum(i => (residuals[i] - centre) * (residuals[i - 1] - centre))
            / residuals.Sum(residual => (residual - centre) * (residual - centre));
        if (correlation * Math.Sqrt(followers.Length) > Normal.InvCDF(0, 1, 1 - FalseAlarms))
        {
            yield return Invariant($"Neighbouring residuals are alike (correlation {correlation:0.00}). ")
                + "The model misses a pattern in the data, and the intervals are too narrow.";
        }
    }
}
