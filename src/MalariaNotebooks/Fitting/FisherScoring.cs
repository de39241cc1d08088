using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks.Fitting;

/// <summary>
/// Climbs the likelihood by Fisher scoring with Levenberg's damping, within the unit cube. It needs a few solves where
/// a general optimiser needs hundreds, and steps back from points at which the model cannot be solved.
/// </summary>
internal sealed class FisherScoring(FitProblem problem)
{
    private const int MostIterations = 300;
    private const double Nudge = 1e-5;
    private const double LeastDamping = 0.01;
    private const double NegligibleGain = 1e-5;
    private const double LongestStep = 0.25;

    /// <summary>The nearest peak, and whether it was reached.</summary>
    /// <param name="held">An unknown that stays where it is.</param>
    public (Trial Peak, bool Converged) Climb(double[] start, int? held = null)
    {
        var trial = problem.Try(start);
        var damping = 1.0;
        for (var iteration = 0; trial.IsPossible && iteration < MostIterations; iteration++)
        {
            var (score, information) = Slopes(trial, held);
            var position = trial.Position;
            int[] free =
            [
                .. Others(held).Where(i => !(position[i] == 0 && score[i] < 0 || position[i] == 1 && score[i] > 0)),
            ];
            if (score * Step(score, information, free, LeastDamping) < NegligibleGain)
                return (trial, true);
            for (; ; damping *= 8)
            {
                var step = Step(score, information, free, damping);
                var shortening = Math.Min(1, LongestStep / step.InfinityNorm());
                var next = problem.Try([
                    .. position.Select((place, i) => Math.Clamp(place + shortening * step[i], 0, 1)),
                ]);
                if (next.LogLikelihood > trial.LogLikelihood)
                {
                    if (
                        next.LogLikelihood - trial.LogLikelihood < NegligibleGain
                        && score * step < 100 * NegligibleGain
                    )
                    {
                        return (next, true);
                    }

                    trial = next;
                    damping = Math.Max(LeastDamping, damping / 8);
                    break;
                }
                // What is left to gain is lost in the solver's own error.
                if (!(score * step >= NegligibleGain))
                    return (trial, true);
            }
        }
        return (trial, false);
    }

    /// <summary>
    /// How far the log-likelihood would rise if some unknowns could pass the bounds that they are on.
    /// </summary>
    public double GainBeyondBounds(Trial trial, int held, int[] released)
    {
        if (released.Length == 0)
            return 0;
        var (score, information) = Slopes(trial, held);
        int[] free = [.. Others(held).Except(trial.OnBounds.Except(released))];
        return score * Step(score, information, free, damping: 1) / 2;
    }

    /// <summary>
    /// The covariance of the position if the peak were a parabola, kept finite along flat directions.
    /// </summary>
    /// <param name="leastInformation">The information added in every direction.</param>
    public Matrix<double> Covariance(Trial peak, double leastInformation = 1) =>
        (
            Slopes(peak, held: null).Information
            + Matrix<double>.Build.DenseDiagonal(peak.Position.Length, leastInformation)
        ).Inverse();

    private static Vector<double> Step(Vector<double> score, Matrix<double> information, int[] free, double damping)
    {
        var step = Vector<double>.Build.Dense(score.Count);
        if (free.Length == 0)
            return step;
        var system = Matrix<double>.Build.Dense(free.Length, free.Length, (i, j) =>
            information[free[i], free[j]] * (i == j ? 1 + 1e-12 : 1) + (i == j ? damping : 0)
        );
        foreach (var (i, change) in system.Solve(Vector<double>.Build.Dense(free.Length, i => score[free[i]])).Index())
            step[free[i]] = change;
        return step;
    }

    private IEnumerable<int> Others(int? held) => Enumerable.Range(0, problem.Unknowns.Count).Where(i => i != held);

    private (Vector<double> Score, Matrix<double> Information) Slopes(Trial trial, int? held)
    {
        var deviations = problem.Deviations(trial);
        var slopes = Matrix<double>.Build.Dense(deviations.Length, trial.Position.Length);
        foreach (var j in Others(held))
        {
            foreach (var nudge in (double[])[Nudge, -Nudge])
            {
                double[] moved = [.. trial.Position];
                moved[j] += nudge;
                if (moved[j] is < 0 or > 1 || problem.Means(moved) is not { } means)
                    continue;
                for (var i = 0; i < means.Length; i++)
                    slopes[i, j] = (means[i] - trial.Means[i]) / (nudge * deviations[i]);
                break;
            }
        }
        var residuals = Vector<double>.Build.Dense(deviations.Length, i =>
            (problem.Counts[i] - trial.Means[i]) / deviations[i]
        );
        return (slopes.TransposeThisAndMultiply(residuals), slopes.TransposeThisAndMultiply(slopes));
    }
}
