using MathNet.Numerics.LinearAlgebra;

namespace MalariaNotebooks.Fitting;

/// <summary>What stops an interval from reaching further.</summary>
internal enum Limit
{
    Data,
    OwnBound,

    /// <summary>Another unknown, which was making up for this one, has reached its bound.</summary>
    OtherBounds,

    /// <summary>The model refuses the values beyond, or cannot be solved there.</summary>
    Unsolvable,
}

/// <param name="Blocked">The other unknowns that are at a bound there.</param>
internal sealed record IntervalEnd(double Position, Limit Limit, params int[] Blocked);

/// <summary>
/// The profile likelihood of one unknown: the best fit at each of its values, with all the others refitted.
/// </summary>
internal sealed class Profile
{
    private const int MostSteps = 200;
    private const double Stride = 0.35;
    private const double Tolerance = 0.003;
    private const double LongestStep = 0.1;
    private const double ShortestStep = 1e-8;

    private readonly FisherScoring scoring;
    private readonly Trial best;
    private readonly int unknown;
    private readonly double edge;
    private readonly Vector<double> covariance;

    /// <param name="peaks">The ends of the searches, the best first.</param>
    /// <param name="cutoff">The most that twice the log-likelihood falls within the interval.</param>
    public Profile(
        FisherScoring scoring,
        IReadOnlyList<Trial> peaks,
        int unknown,
        double cutoff,
        Vector<double> covariance
    )
    {
        this.scoring = scoring;
        best = peaks[0];
        this.unknown = unknown;
        edge = Math.Sqrt(cutoff);
        this.covariance = covariance;
        Points.Add(best);
        Low = Walk(best, -1);
        High = Walk(best, 1);
        foreach (var rival in peaks.Where(peak => Distance(peak) < edge))
        {
            var place = rival.Position[unknown];
            if (place >= Low.Position && place <= High.Position)
                continue;
            IsSplit = true;
            Points.Add(rival);
            if (place < Low.Position)
                Low = Walk(rival, -1);
            else
                High = Walk(rival, 1);
        }
    }

    public List<Trial> Points { get; } = [];

    public IntervalEnd Low { get; }

    public IntervalEnd High { get; }

    /// <summary>A separate peak fits nearly as well, and the interval spans both.</summary>
    public bool IsSplit { get; }

    public bool Converged { get; private set; } = true;

    /// <summary>The root of twice the fall in log-likelihood, which grows almost linearly away from a peak.</summary>
    private double Distance(Trial trial) => Math.Sqrt(Math.Max(0, 2 * (best.LogLikelihood - trial.LogLikelihood)));

    /// <summary>
    /// Steps outward by the secant rule. Every refit starts from a point inside the interval, since one from outside
    /// may have slid to a lesser peak, and would then cut the interval short.
    /// </summary>
    private IntervalEnd Walk(Trial inside, int direction)
    {
        var step = Math.Min(LongestStep, Stride * edge * Math.Sqrt(covariance[unknown]));
        var trend = covariance / covariance[unknown];
        var origin = inside.Position[unknown];
        for (var steps = 0; steps < MostSteps; steps++)
        {
            var from = inside.Position[unknown];
            if (from == (direction < 0 ? 0 : 1))
                return new(from, Limit.OwnBound);
            var next = Refit(inside, trend, Math.Clamp(from + direction * step, 0, 1));
            var taken = Math.Abs(next.Position[unknown] - from);
            var rise = Distance(next) - Distance(inside);
            if (Distance(next) > edge + Tolerance)
            {
                if (taken < ShortestStep)
                    return next.IsPossible ? End(inside) : new(from, Limit.Unsolvable);
                step = taken * (next.IsPossible ? Math.Clamp((edge - Distance(inside)) / rise, 0.1, 0.999) : 0.25);
                continue;
            }
            Points.Add(next);
            trend = Trend(inside, next);
            inside = next;
            var wanted = Math.Min(Stride * edge, edge - Distance(next));
            step = Math.Min(LongestStep, taken * (rise > 0 ? Math.Min(2, wanted / rise) : 2));
            if (wanted > Tolerance)
                continue;

            // One look beyond the end shows that the profile goes on rising.
            step = Math.Abs(next.Position[unknown] - origin) / 5;
            var beyond = Refit(next, trend, Math.Clamp(next.Position[unknown] + direction * step, 0, 1));
            if (beyond.IsPossible)
                Points.Add(beyond);
            if (Distance(beyond) > edge - Tolerance)
                return End(next);
            inside = beyond;
        }
        Converged = false;
        return End(inside);
    }

    // Along a ridge the profile is flat until another unknown meets its bound, and only then falls.
    // A bound that already holds back the best fit is no such end, and has a warning of its own.
    private IntervalEnd End(Trial trial)
    {
        var notable = edge * edge / 4;
        var pressed = best.OnBounds.Where(i => i == unknown || scoring.GainBeyondBounds(best, unknown, [i]) > notable);
        int[] blocked = [.. trial.OnBounds.Except(pressed.Append(unknown))];
        return
            scoring.GainBeyondBounds(trial, unknown, blocked) - scoring.GainBeyondBounds(best, unknown, blocked)
            > notable
            ? new(trial.Position[unknown], Limit.OtherBounds, blocked)
            : new(trial.Position[unknown], Limit.Data);
    }

    private Vector<double> Trend(Trial from, Trial to) =>
        Vector<double>.Build.Dense(from.Position.Length, i =>
            (to.Position[i] - from.Position[i]) / (to.Position[unknown] - from.Position[unknown])
        );

    private Trial Refit(Trial near, Vector<double> trend, double place)
    {
        double[] Start(double shift) =>
            [.. near.Position.Select((old, i) => i == unknown ? place : Math.Clamp(old + shift * trend[i], 0, 1))];
        var (trial, converged) = scoring.Climb(Start(place - near.Position[unknown]), unknown);
        if (
            Distance(trial) > 1.5 * edge
            && scoring.Climb(Start(0), unknown) is var second
            && second.Peak.LogLikelihood > trial.LogLikelihood
        )
        {
            (trial, converged) = second;
        }

        Converged &= converged || Distance(trial) > 1.5 * edge;
        return trial;
    }
}
