using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// Divides each falling trace by the exponential that it is following, and steps the quotient (Lawson 1967). A dying
/// infection then keeps its relative accuracy without shortening the steps.
/// </summary>
internal sealed class IntegratingFactor
{
    /// <summary>
    /// Only a trace this small is divided, because a total that includes it is no longer kept exactly.
    /// </summary>
    public const double Largest = 1e-10;

    /// <summary>A trace that falls by less than this share in a step does not hold the steps back.</summary>
    public const double LeastChange = 0.1;

    /// <summary>The factor falls by no more than e to this power in a step.</summary>
    public const double MostChange = 9;

    private readonly TrialStep original;
    private readonly Tolerances tolerances;
    private readonly double[] rates;
    private readonly double[] factors;
    private readonly double[] state;
    private readonly int[] traces;
    private int count;
    private double factorsTime;

    public IntegratingFactor(TrialStep original, Tolerances tolerances)
    {
        this.original = original;
        this.tolerances = tolerances;
        var size = original.State.Length;
        rates = new double[size];
        factors = [.. Enumerable.Repeat(1.0, size)];
        state = new double[size];
        traces = new int[size];
        Quotient = new(Slopes, size) { Rates = rates };
    }

    /// <summary>The step in the divided variables.</summary>
    public TrialStep Quotient { get; }

    /// <summary>Chooses the rates for the step about to be tried. Returns whether any trace needs one.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool Choose()
    {
        count = 0;
        for (var i = 0; i < tolerances.Compartments; i++)
        {
            var size = Math.Abs(original.State[i]);
            var rate = size is > 0 and < Largest && tolerances.IsHeld(i) ? original.Slopes[i] / original.State[i] : 0;
            rates[i] = 0;
            factors[i] = 1;
            if (rate * original.Length < -LeastChange)
            {
                rates[i] = Math.Max(rate, -MostChange / original.Length);
                traces[count++] = i;
            }
        }
        return count > 0;
    }

    /// <summary>Tries the step on the quotient, and writes its end back in the model's own variables.</summary>
    [MethodImpl(Lanes.Hot)]
    public double Try(IStepper stepper)
    {
        Quotient.Time = original.Time;
        Quotient.Length = original.Length;
        factorsTime = double.NaN;
        for (var i = 0; i < state.Length; i++)
        {
            Quotient.State[i] = original.State[i];
            Quotient.Slopes[i] = original.Slopes[i] - rates[i] * original.State[i];
        }
        var error = stepper.Try(Quotient);
        for (var i = 0; i < state.Length; i++)
        {
            original.Next[i] = Quotient.Next[i];
            original.NextSlopes[i] = Quotient.NextSlopes[i];
            original.Errors[i] = Quotient.Errors[i];
        }
        FindFactors(original.Time + original.Length);
        foreach (var i in traces.AsSpan(0, count))
        {
            original.Next[i] *= factors[i];
            original.NextSlopes[i] = factors[i] * Quotient.NextSlopes[i] + rates[i] * original.Next[i];
        }
        return error;
    }

    [MethodImpl(Lanes.Hot)]
    private void Slopes(double time, double[] quotient, double[] slopes)
    {
        FindFactors(time);
        for (var i = 0; i < state.Length; i++)
            state[i] = quotient[i] * factors[i];
        original.Function(time, state, slopes);
        foreach (var i in traces.AsSpan(0, count))
            slopes[i] = slopes[i] / factors[i] - rates[i] * quotient[i];
    }

    [MethodImpl(Lanes.Inline)]
    private void FindFactors(double time)
    {
        if (time == factorsTime)
            return;
        factorsTime = time;
        foreach (var i in traces.AsSpan(0, count))
            factors[i] = Math.Exp(rates[i] * (time - original.Time));
    }
}
