using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// A step being tried: the equations and the start that a stepper is given, and the end that it finds.
/// </summary>
internal sealed class TrialStep(SlopeFunction function, int size)
{
    public SlopeFunction Function { get; } = function;

    public double Time { get; set; }

    public double Length { get; set; }

    public double[] State { get; private set; } = new double[size];

    public double[] Slopes { get; private set; } = new double[size];

    public double[] Next { get; private set; } = new double[size];

    public double[] NextSlopes { get; private set; } = new double[size];

    /// <summary>The estimated error in each component.</summary>
    public double[] Errors { get; } = new double[size];

    /// <summary>The rates of the <see cref="IntegratingFactor"/> that these equations are divided by, if any.</summary>
    public double[]? Rates { get; init; }

    /// <summary>Makes the end of this step the start of the next.</summary>
    [MethodImpl(Lanes.Inline)]
    public void MoveTo(double end)
    {
        Time = end;
        (State, Next) = (Next, State);
        (Slopes, NextSlopes) = (NextSlopes, Slopes);
    }
}
