namespace MalariaNotebooks;

/// <summary>
/// Empties compartments that have become too small for a double, and keeps an estimate of their logarithm, so that a
/// run in which they would return is refused and not shown as an elimination.
/// </summary>
internal sealed class Underflow(Model model)
{
    public const double Smallest = 1e-280;

    /// <summary>A lost compartment that is this large has been filled again.</summary>
    public const double Refilled = 1e-200;

    private const int StepsBetweenEstimates = 61;
    private const double Noticeable = 1e-30;
    private const double Probe = 1e-100;

    private readonly List<int> lost = [];
    private double lostOn;
    private double estimatedOn;
    private double logSize;
    private int stepsSinceEstimate;

    public IReadOnlyList<int> Lost => lost;

    /// <summary>
    /// Empties the held compartments that a step took below the smallest size. Returns whether it did.
    /// </summary>
    public bool Flush(double time, double[] before, double[] after, Tolerances tolerances)
    {
        var flushed = false;
        for (var i = 0; i < model.Size; i++)
        {
            if (Math.Abs(after[i]) >= Smallest || Math.Abs(after[i]) >= Math.Abs(before[i]) || !tolerances.IsHeld(i))
                continue;
            after[i] = 0;
            flushed = true;
            if (lost.Contains(i))
                continue;
            lost.Add(i);
            lostOn = estimatedOn = time;
            logSize = Math.Log(Smallest);
        }
        return flushed;
    }

    /// <summary>Lets the estimate grow or decay as a trace of the lost compartments would.</summary>
    /// <param name="current">The model with its triggers as they now stand.</param>
    public void Follow(Model current, double time, double[] state)
    {
        lost.RemoveAll(i => Math.Abs(state[i]) > Refilled);

        // Eigenvalues cost many steps, so they are found less often: the more so without seasons or switches.
        var isSteady = !current.Dynamics.IsTimeDependent && current.Dynamics.Features.IsEmpty;
        var stepsBetween = Math.Max(
            isSteady ? StepsBetweenEstimates : 0,
            lost.Count * lost.Count * (lost.Count / 500.0)
        );
        var isDue = ++stepsSinceEstimate > stepsBetween || time - estimatedOn > (isSteady ? time : time - lostOn) / 20;
        if (lost.Count == 0 || !isDue)
            return;
        var block = current.Dynamics.Instant.Jacobian(time, Seeded(state), current.Inputs).Block([.. lost]);
        if (block.Enumerate().All(double.IsFinite))
            logSize += (time - estimatedOn) * block.Eigenvalues()[0].Real;
        estimatedOn = time;
        stepsSinceEstimate = 0;
        if (logSize > Math.Log(Noticeable))
        {
            throw new ComputationException(
                $"{model.Compartments[lost.Min()].Id} falls below 1e-280 on day {Names.Rounded(lostOn)}, which is too "
                    + $"small to follow, and the equations would bring it back by day {Names.Rounded(time)}. No real "
                    + "population returns from that: shorten the run, add a small inflow, or use SimulateExact."
            );
        }
    }

    /// <summary>Lets the estimate fall as a trace would at a jump.</summary>
    public void Follow(Action<double[]> jump, double[] state)
    {
        if (lost.Count == 0)
            return;
        var seeded = Seeded(state);
        jump(seeded);
        logSize += Math.Log(Math.Min(1, lost.Min(i => seeded[i]) / Probe));
    }

    private double[] Seeded(double[] state) => [.. state.Select((size, i) => lost.Contains(i) ? Probe : size)];
}
