using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks.Fitting;

/// <summary>
/// Draws values of the unknowns in proportion to their likelihood, within their bounds, by adaptive multiple importance
/// sampling (Cornuet et al. 2012). Unlike a normal approximation, it gives no weight to values that fit badly.
/// </summary>
internal sealed class PlausibleValues
{
    private const int MostRounds = 6;
    private const int MostTriesPerDraw = 200;

    // A spread this tight is that of a value known only to lie between its bounds.
    private const double UniformInformation = 12;

    private readonly List<(Proposal Proposal, int Tries)> rounds = [];
    private readonly List<Trial> trials = [];

    /// <param name="peaks">The ends of the searches, the best first.</param>
    public PlausibleValues(FitProblem problem, IReadOnlyList<Trial> peaks, int count, Random random)
    {
        var scoring = new FisherScoring(problem);
        List<Proposal> proposals = [];
        foreach (var peak in peaks.Where(peak => peak.LogLikelihood > peaks[0].LogLikelihood - 5))
        {
            if (proposals.Count < 4 && proposals.TrueForAll(known => known.Distance(peak.Position) > 3))
            {
                proposals.Add(
                    new(Vector<double>.Build.Dense(peak.Position), scoring.Covariance(peak, UniformInformation))
                );
            }
        }

        var size = Math.Max(50, count / 2);
        double[] weights = [];
        for (var round = 0; round < MostRounds && Effective < count / 2.0; round++)
        {
            if (round > 0)
                proposals = [Adapted(weights)];
            foreach (var proposal in proposals)
                Sample(problem, proposal, size / proposals.Count, random);
            if (trials.Count < 10)
            {
                throw new ComputationException(
                    $"The model cannot be solved near its fitted values. {problem.LastFailure}"
                );
            }
            weights = Weights();
            Effective = 1 / weights.Sum(weight => weight * weight);
        }
        Draws = Resampled(weights, count, random);
    }

    /// <summary>Equally likely values. The likelier trials appear several times.</summary>
    public List<Trial> Draws { get; }

    /// <summary>The number of independent draws that these are worth.</summary>
    public double Effective { get; }

    private void Sample(FitProblem problem, Proposal proposal, int count, Random random)
    {
        var tries = 0;
        var solved = 0;
        for (; solved < count && tries < MostTriesPerDraw * count; tries++)
        {
            var position = proposal.Draw(random);
            if (position.Any(place => place is < 0 or > 1))
                continue;
            solved++;
            if (problem.Try(position) is { IsPossible: true } trial)
                trials.Add(trial);
        }
        rounds.Add((proposal, tries));
    }

    private double[] Weights()
    {
        var logs = trials.ConvertAll(trial =>
            trial.LogLikelihood - Math.Log(rounds.Sum(round => round.Tries * round.Proposal.Density(trial.Position)))
        );
        var highest = logs.Max();
        return Normalised(logs.Select(log => Math.Exp(log - highest)));
    }

    /// <summary>The spread of the trials so far. Their weights are capped, or one trial could decide it.</summary>
    private Proposal Adapted(double[] weights)
    {
        var first = rounds[0].Proposal;
        var cap = weights.OrderDescending().Take(10 + 2 * first.Centre.Count).Last(weight => weight > 0);
        var weighted = Normalised(weights.Select(weight => Math.Min(weight, cap)))
            .Zip(trials, (weight, trial) => (Weight: weight, Place: Vector<double>.Build.Dense(trial.Position)))
            .ToList();
        var centre = weighted.Aggregate(0 * first.Centre, (sum, one) => sum + one.Weight * one.Place);
        var spread = weighted.Aggregate(0.01 * first.Spread, (sum, one) =>
            sum + one.Weight * (one.Place - centre).OuterProduct(one.Place - centre)
        );
        return new(centre, spread);
    }

    private List<Trial> Resampled(double[] weights, int count, Random random)
    {
        List<Trial> draws = [];
        var due = random.NextDouble();
        foreach (var (trial, weight) in trials.Zip(weights))
        {
            for (due += count * weight; due >= 1; due--)
                draws.Add(trial);
        }
        return draws;
    }

    private static double[] Normalised(IEnumerable<double> weights)
    {
        double[] all = [.. weights];
        var sum = all.Sum();
        return Array.ConvertAll(all, weight => weight / sum);
    }

    /// <summary>A multivariate Student distribution, whose tails are heavier than the likelihood's.</summary>
    private sealed class Proposal(Vector<double> centre, Matrix<double> spread)
    {
        private const double Freedom = 6;

        private readonly MathNet.Numerics.LinearAlgebra.Factorization.Cholesky<double> root = spread.Cholesky();

        public Vector<double> Centre => centre;

        public Matrix<double> Spread => spread;

        public double[] Draw(Random random)
        {
            var normal = Vector<double>.Build.Dense(centre.Count, _ => Normal.Sample(random, 0, 1));
            return [.. centre + root.Factor * normal * Math.Sqrt(Freedom / Gamma.Sample(random, Freedom / 2, 0.5))];
        }

        /// <summary>In standard deviations from the centre.</summary>
        public double Distance(double[] position)
        {
            var offset = Vector<double>.Build.Dense(position) - centre;
            return Math.Sqrt(offset * root.Solve(offset));
        }

        /// <summary>Up to a factor that all proposals share.</summary>
        public double Density(double[] position) =>
            Math.Exp(-root.DeterminantLn / 2)
            * Math.Pow(1 + Math.Pow(Distance(position), 2) / Freedom, -(Freedom + centre.Count) / 2);
    }
}
