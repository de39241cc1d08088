using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// The explicit method of the <see cref="Tableau"/> for a member in each lane, each with its own time and step length.
/// </summary>
internal sealed class VectorDormandPrince<T>
    where T : struct, ILanes<T>
{
    private readonly VectorStages stages;
    private readonly SolverOptions options;
    private readonly Slots<T> slots;
    private readonly VectorRoutine[] plain;
    private readonly double[] coefficients;
    private readonly double trace;
    private VectorRoutine[] routines;

    public VectorDormandPrince(VectorStages stages, SolverOptions options)
    {
        this.stages = stages;
        this.options = options;
        slots = new(stages.SlotCount);
        routines = plain = stages.Plain;
        coefficients = new double[stages.Equations.CoefficientPositions.Length];
        trace = options.TraceTolerance;
        Traces = new(stages, slots);
    }

    public VectorTraces<T> Traces { get; }

    /// <summary>Gives a lane to a member with these inputs.</summary>
    public void Start(int lane, double[] inputs)
    {
        stages.Equations.Coefficients(inputs, coefficients);
        slots.Scatter(coefficients, stages.Coefficients, lane);
        Traces.Start(lane);
    }

    public void SetState(int lane, double[] sizes, double[] slopes)
    {
        slots.Scatter(sizes, VectorStages.State, lane);
        slots.Scatter(slopes, stages.Slopes(0), lane);
    }

    public void ReadState(int lane, double[] sizes)
    {
        for (var i = 0; i < sizes.Length; i++)
            sizes[i] = slots[VectorStages.State + i, lane];
    }

    /// <summary>Starts a trial step. Each of the stages follows in turn, and then <see cref="Error"/>.</summary>
    /// <param name="time">When it starts.</param>
    /// <param name="step">Its length.</param>
    /// <param name="isHeld">The lanes whose compartments are held to a relative error.</param>
    [MethodImpl(Lanes.Inline)]
    public void Begin(T time, T step, T isHeld)
    {
        slots[VectorStages.Time] = time;
        slots[VectorStages.Step] = step;
        var wanted = Traces.Divide(step, isHeld) ? stages.Divided : plain;
        if (wanted != routines)
            routines = wanted;
    }

    [MethodImpl(Lanes.Inline)]
    public void Run(int stage) => routines[stage](ref slots[0, 0]);

    /// <summary>
    /// The trial step's largest error in any compartment, in units of the tolerance; infinite where it is not a number.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public T Error(T isHeld)
    {
        T absolute = options.AbsoluteTolerance;
        T relative = options.RelativeTolerance;
        T share = trace;
        var floor = T.Select(isHeld, VectorTraces<T>.LeastError, absolute);
        var step = slots[VectorStages.Step];
        var e1 = step * Tableau.Error[0];
        var e3 = step * Tableau.Error[2];
        var e4 = step * Tableau.Error[3];
        var e5 = step * Tableau.Error[4];
        var e6 = step * Tableau.Error[5];
        var e7 = step * Tableau.Error[6];
        var largest = T.SubtractBits(1e-300, 1);
        T total = 0;
        nint size = stages.Size;
        ref var next = ref slots[stages.Next];
        ref var fourth = ref slots[stages.Slopes(3)];
        for (var left = size; left > 0; left--)
        {
            // The blocks of slopes follow that of the next state.
            var error = e1 * Unsafe.Add(ref next, size);
            error = T.MultiplyAdd(e3, Unsafe.Subtract(ref fourth, size), error);
            error = T.MultiplyAdd(e4, fourth, error);
            error = T.MultiplyAdd(e5, Unsafe.Add(ref fourth, size), error);
            error = T.MultiplyAdd(e6, Unsafe.Add(ref fourth, 2 * size), error);
            error = T.MultiplyAdd(e7, Unsafe.Add(ref fourth, 3 * size), error);
            var magnitude = T.Abs(next);
            var scale = T.MultiplyAdd(relative, magnitude, T.Min(absolute, T.MultiplyAdd(share, magnitude, floor)));
            largest = T.MaxBits(largest, T.SubtractBits(T.Abs(error), scale));
            total += error + scale;
            next = ref Unsafe.Add(ref next, 1);
            fourth = ref Unsafe.Add(ref fourth, 1);
        }

        // A difference of bits is a quotient to within an eighth, never too small, and far quicker. One that overflows
        // comes out negative or NaN.
        var quotient = T.AddBits(largest, 1);
        var isNumber = (T.Abs(total) < double.PositiveInfinity) & (quotient > 0);
        return T.Select(isNumber, quotient, double.PositiveInfinity);
    }

    /// <summary>
    /// Moves the chosen lanes to the end of the trial step, whose last slope is the next step's first.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public void Accept(in T accepted)
    {
        if (routines != plain)
            Traces.Multiply();
        var lanes = accepted;
        ref var state = ref slots[VectorStages.State];
        ref var next = ref slots[stages.Next];
        ref var firstSlope = ref slots[stages.Slopes(0)];
        ref var lastSlope = ref slots[stages.Slopes(Tableau.Stages)];
        for (nint i = stages.Size - 1; i >= 0; i--)
        {
            Unsafe.Add(ref state, i) = T.Select(lanes, Unsafe.Add(ref next, i), Unsafe.Add(ref state, i));
            Unsafe.Add(ref firstSlope, i) = T.Select(
                lanes,
                Unsafe.Add(ref lastSlope, i),
                Unsafe.Add(ref firstSlope, i)
            );
        }
    }

    /// <summary>
    /// The fastest rate in a lane's equations, estimated from the last two stages, which are at the same time.
    /// </summary>
    public double FastestRate(int lane)
    {
        var rise = 0.0;
        var run = 0.0;
        for (var i = 0; i < stages.Size; i++)
        {
            var next = slots[stages.Next + i, lane];
            if (slots[stages.Rates + i, lane] != 0)
                continue;
            var scale = options.AbsoluteTolerance + options.RelativeTolerance * Math.Abs(next);
            var slopeGap = slots[stages.Slopes(6) + i, lane] - slots[stages.Slopes(5) + i, lane];
            rise = Math.Max(rise, Math.Abs(slopeGap) / scale);
            run = Math.Max(run, Math.Abs(next - slots[stages.Stage + i, lane]) / scale);
        }
        return run > 0 ? rise / run : 0;
    }
}
