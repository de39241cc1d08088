using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// The error allowed in each component of one run. The absolute tolerance serves a compartment only while it is first
/// being filled. After that it is held to a relative error however small it gets, because a trace of infection decides
/// the day of a rebound.
/// </summary>
internal sealed class Tolerances
{
    /// <summary>The error allowed in a held compartment of no size, near the least that a double holds.</summary>
    public const double LeastError = 1e-300;

    /// <summary>Where, after the floors, <see cref="Limits"/> has the absolute tolerance.</summary>
    public const int Absolute = 0;

    /// <summary>Likewise the relative tolerance.</summary>
    public const int Share = 1;

    /// <summary>Likewise the tolerance of a trace.</summary>
    public const int Trace = 2;

    private const double Rounding = 1e-14;

    // Most runs end sooner, and need not pay for the rounding errors to be estimated.
    private const int StepsBeforeRounding = 500;
    private const int StepsBetweenEstimates = 32;

    // While every compartment is large and held, a review changes nothing, and none can fall far in this many steps.
    private const int StepsUnreviewed = 7;

    private readonly double absolute;
    private readonly double relative;
    private readonly double trace;
    private readonly double[] floors;
    private readonly bool[] isHeld;
    private int stepsToReview;
    private int stepsToEstimate = StepsBeforeRounding;

    /// <param name="compartments">How many of the components, at the head, are compartments.</param>
    public Tolerances(SolverOptions options, int size, int compartments)
    {
        absolute = options.AbsoluteTolerance;
        relative = options.RelativeTolerance;
        trace = options.TraceTolerance;
        floors = new double[size + 3];
        Array.Fill(floors, absolute);
        floors[size + Share] = relative;
        floors[size + Trace] = trace;
        isHeld = new bool[compartments];
    }

    public double Relative => relative;

    /// <summary>For generated code: the least error allowed in each component, and then the three tolerances.</summary>
    public double[] Limits => floors;

    public int Compartments => isHeld.Length;

    /// <summary>
    /// Whether, after the last step, some compartment is held more tightly than the absolute tolerance.
    /// </summary>
    public bool HasTraces { get; private set; }

    public bool IsHeld(int compartment) => isHeld[compartment];

    /// <summary>The error that counts as 1 in a component that goes between these sizes.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Scale(int component, double before, double after) =>
        Scale(double.MaxNative(Math.Abs(before), Math.Abs(after)), floors[component]);

    /// <summary>The largest error in units of its scale; infinite if anything is not finite.</summary>
    [MethodImpl(Lanes.Hot)]
    public double Norm(double[] errors, double[] before, double[] after)
    {
        var largest = 0.0;
        var total = 0.0;
        Cells start = before;
        Cells end = after;
        Cells floor = floors;
        for (var i = 0; i < errors.Length; i++)
        {
            var size = double.MaxNative(Math.Abs(start[i]), Math.Abs(end[i]));
            var scaled = Math.Abs(errors[i]) * (1 / Scale(size, floor[i]));
            largest = double.MaxNative(largest, scaled);
            total += scaled + end[i];
        }
        return double.IsFinite(total) ? largest : double.PositiveInfinity;
    }

    /// <summary>
    /// A hundredth of the time in which a state would change by its own size. The step control soon corrects it.
    /// </summary>
    public double FirstStep(double[] state, double[] slopes)
    {
        var magnitude = Norm(state, state, state);
        var speed = Norm(slopes, state, state);
        return magnitude < 1e-5 || speed < 1e-5 ? 1e-6 : Math.Max(0.01 * magnitude / speed, 1e-12);
    }

    /// <summary>Holds the occupied compartments of a state that was given, and not computed.</summary>
    public void Restart(double[] state)
    {
        for (var i = 0; i < isHeld.Length; i++)
            Hold(i, state[i] != 0);
    }

    /// <summary>
    /// Lets go of every compartment until it is next resolved, since no step suits one being refilled.
    /// </summary>
    public void Release()
    {
        for (var i = 0; i < isHeld.Length; i++)
            Hold(i, false);
    }

    /// <summary>
    /// Holds each compartment that an accepted step resolved, and clears noise that has gone below 0.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public void Review(TrialStep step)
    {
        if (--stepsToReview < 0)
            Review(step.State, step.Next, step.Errors);
    }

    [MethodImpl(Lanes.Hot)]
    private void Review(double[] before, double[] after, double[] errors)
    {
        HasTraces = false;
        stepsToReview = StepsUnreviewed;
        var least = absolute / trace;
        for (var i = 0; i < isHeld.Length; i++)
        {
            if (Math.Abs(after[i]) >= least && isHeld[i])
                continue;
            var allowed = trace * Math.Abs(after[i]);
            var isResolved = allowed >= absolute || Math.Abs(errors[i]) <= allowed;
            if (!isResolved && before[i] >= 0 && after[i] < 0 && -after[i] <= 10 * floors[i])
                after[i] = 0;
            Hold(i, after[i] != 0 && (isHeld[i] || isResolved));
            HasTraces |= isHeld[i];
        }
    }

    /// <summary>
    /// Allows for rounding in a trace that is the small difference of large flows. It is estimated at every step while
    /// it matters, and otherwise now and then.
    /// </summary>
    public void AllowForRounding(Model model, TrialStep step)
    {
        if (--stepsToEstimate > 0)
            return;
        stepsToEstimate = StepsBetweenEstimates;
        var turnover = model.Dynamics.OneWay.Turnover(step.Time, step.State, model.Inputs);
        for (var i = 0; i < isHeld.Length; i++)
        {
            if (!isHeld[i] || !double.IsFinite(turnover[i]))
                continue;
            var rounding = Rounding * step.Length * turnover[i];
            var size = Math.Abs(step.State[i]);
            var matters = trace * size < absolute && rounding > 0.01 * trace * size;
            floors[i] = LeastError + (matters ? rounding : 0);
            if (matters)
                stepsToEstimate = 0;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private double Scale(double size, double floor) =>
        double.MinNative(absolute, floor.Plus(trace, size)).Plus(relative, size);

    private void Hold(int compartment, bool held)
    {
        stepsToReview = 0;
        isHeld[compartment] = held;
        floors[compartment] = held ? LeastError : absolute;
    }
}
