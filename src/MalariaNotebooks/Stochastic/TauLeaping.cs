using MathNet.Numerics.Distributions;

namespace MalariaNotebooks;

/// <summary>
/// Poisson leaps at the rates of the estimated midpoint (Gillespie 2001). As in Cao, Gillespie and Petzold (2006),
/// flows that touch a small compartment fire one at a time, so that a rare infection dies out with the right
/// probability.
/// </summary>
internal sealed class TauLeaping(JumpProcess process, double tolerance)
{
    // Below this many events a leap costs more than the exact steps that it replaces.
    private const double FewestEvents = 3;

    // MathNet's Poisson variates are 32-bit; at this mean the normal differs from them by a skewness of 1e-4.
    private const double LargestPoissonMean = 1e8;

    private readonly DirectMethod exact = new(process);
    private readonly double smallSize = Math.Max(10, 1 / tolerance);
    private readonly int[] sources = process.Flows.Sources;
    private readonly int[] targets = process.Flows.Targets;
    private readonly double[] rates = new double[process.Model.Flows.Count];
    private readonly double[] midRates = new double[process.Model.Flows.Count];
    private readonly double[] singleRates = new double[process.Model.Flows.Count];
    private readonly bool[] isSingle = new bool[process.Model.Flows.Count];
    private readonly double[] trial = new double[process.Model.Size];
    private readonly double[] gains = new double[process.Model.Size];
    private readonly double[] losses = new double[process.Model.Size];

    /// <summary>Takes one leap towards <paramref name="stop"/>, or one exact step where no leap pays.</summary>
    public void Step(double stop)
    {
        var total = process.ReadRates(rates);
        var singleTotal = Partition();
        for (
            var span = Math.Min(stop - process.Time, LongestLeap());
            (total - singleTotal) * span >= FewestEvents;
            span /= 2
        )
        {
            if (RatesHoldFor(span) && TryLeap(span, singleTotal, stop))
                return;
        }
        exact.Step(stop);
    }

    /// <summary>
    /// Marks the flows that fire singly, adds up the turnover due to the others, and returns the former's total rate.
    /// </summary>
    private double Partition()
    {
        bool IsSmall(int compartment) => compartment != CompiledFlows.Outside && process.Sizes[compartment] < smallSize;
        Array.Clear(gains);
        Array.Clear(losses);
        var singleTotal = 0.0;
        for (var flow = 0; flow < rates.Length; flow++)
        {
            isSingle[flow] = IsSmall(sources[flow]) || IsSmall(targets[flow]);
            singleRates[flow] = isSingle[flow] ? rates[flow] : 0;
            singleTotal += Math.Abs(singleRates[flow]);
            if (!isSingle[flow] && sources[flow] != CompiledFlows.Outside)
                losses[sources[flow]] += Math.Abs(rates[flow]);
            if (!isSingle[flow] && targets[flow] != CompiledFlows.Outside)
                gains[targets[flow]] += Math.Abs(rates[flow]);
        }
        return singleTotal;
    }

    // Bounding the net change alone would allow leaps at an equilibrium that outlast its individuals.
    private double LongestLeap()
    {
        var span = double.PositiveInfinity;
        for (var i = 0; i < gains.Length; i++)
        {
            if (Math.Max(gains[i], losses[i]) is > 0 and var turnover)
                span = Math.Min(span, tolerance * process.Sizes[i] / turnover);
        }
        return span;
    }

    /// <summary>Whether no rate moves far in this span, with the state or with the clock.</summary>
    private bool RatesHoldFor(double span)
    {
        ReadMidpoint(span);
        var bounds = process.Bounds?.Between(process.Time, process.Time + span);
        for (var flow = 0; flow < rates.Length; flow++)
        {
            var change = Math.Max(
                Math.Abs(midRates[flow] - rates[flow]),
                bounds is null ? 0 : bounds[flow].High - bounds[flow].Low
            );
            if (!(change * span <= tolerance * Math.Max(Math.Abs(rates[flow]) * span, tolerance)))
                return false;
        }
        return true;
    }

    /// <summary>
    /// Leaps to the end of the span or to the first single event. False if a compartment would go negative.
    /// </summary>
    private bool TryLeap(double span, double singleTotal, double stop)
    {
        var wait = process.Wait(singleTotal);
        if (wait < span)
            ReadMidpoint(wait);
        var length = Math.Min(wait, span);
        var events = 0.0;
        process.Sizes.CopyTo(trial, 0);
        for (var flow = 0; flow < rates.Length; flow++)
        {
            var count = isSingle[flow] ? 0 : Count(Math.Abs(midRates[flow]) * length);
            Move(flow, Math.CopySign(count, midRates[flow]));
            events += count;
        }
        if (Array.Exists(trial, size => size < 0))
            return false;
        process.LeapTo(trial, events);
        process.Time = length < stop - process.Time ? process.Time + length : stop;
        if (wait < span)
            process.FireAt(singleTotal * process.Random.NextDouble(), singleRates);
        return true;
    }

    private void ReadMidpoint(double span)
    {
        process.Sizes.CopyTo(trial, 0);
        for (var flow = 0; flow < rates.Length; flow++)
            Move(flow, isSingle[flow] ? 0 : rates[flow] * span / 2);
        process.Flows.Rates(process.Time + span / 2, trial, process.Model.Inputs, midRates);
    }

    private void Move(int flow, double count)
    {
        if (sources[flow] != CompiledFlows.Outside)
            trial[sources[flow]] -= count;
        if (targets[flow] != CompiledFlows.Outside)
            trial[targets[flow]] += count;
    }

    private double Count(double mean) =>
        mean switch
        {
            0 => 0,
            <= LargestPoissonMean => Poisson.Sample(process.Random, mean),
            _ => Math.Round(Normal.Sample(process.Random, mean, Math.Sqrt(mean))),
        };
}
