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
    private readonly int size;

    // 0, or LaneRow.Turn while the start and the end of the step have changed places.
    private int turn;

    public VectorDormandPrince(VectorStages stages, SolverOptions options)
    {
        this.stages = stages;
        this.options = options;
        size = stages.Size;
        slots = new(stages.SlotCount);
        plain = stages.Plain;
        coefficients = new double[stages.Equations.CoefficientPositions.Length];
        trace = options.TraceTolerance;
        Traces = new(stages, slots);
    }

    public VectorTraces<T> Traces { get; }

    /// <summary>
    /// The trial step's largest error in any compartment, in units of the tolerance; infinite where it is not a number.
    /// </summary>
    public T Error => slots[VectorStages.Error];

    /// <summary>Gives a lane to a member with these inputs.</summary>
    public void Start(int lane, double[] inputs)
    {
        stages.Equations.Coefficients(inputs, coefficients);
        slots.Scatter(coefficients, stages.Coefficients, 1, lane);
        Traces.Start(lane);
    }

    public void SetState(int lane, double[] sizes, double[] slopes)
    {
        slots.Scatter(sizes, VectorStages.SlotOf(0, LaneRow.Size + turn), LaneRow.Length, lane);
        slots.Scatter(slopes, VectorStages.SlotOf(0, LaneRow.Slope + turn), LaneRow.Length, lane);
        Traces.Watch();
    }

    public void ReadState(int lane, double[] sizes)
    {
        for (var i = 0; i < sizes.Length; i++)
            sizes[i] = At(i, LaneRow.Size + turn, lane);
    }

    /// <summary>Tries a step, and finds its <see cref="Error"/>.</summary>
    /// <param name="time">When it starts.</param>
    /// <param name="step">Its length.</param>
    /// <param name="isHeld">The lanes whose compartments are held to a relative error.</param>
    [MethodImpl(Lanes.Inline)]
    public void Try(T time, T step, T isHeld)
    {
        slots[VectorStages.Time] = time;
        slots[VectorStages.Step] = step;
        slots[VectorStages.IsHeld] = isHeld;
        var isDivided = Traces.Divide(turn);
        ref var first = ref slots[0, 0];
        ref var starts = ref Unsafe.Add(ref first, turn * T.Count);
        ref var ends = ref Unsafe.Subtract(ref first, turn * T.Count);
        foreach (var routine in isDivided ? stages.Divided : plain)
            routine(ref first, ref starts, ref ends);
        FindError(isDivided ? LaneRow.Divided : turn, isDivided ? LaneRow.Divided : -turn);
    }

    /// <summary>Finds the trial step's error, and notices whether it ends with any trace.</summary>
    /// <param name="startShift">How far from its usual place in each row the step's start is.</param>
    /// <param name="endShift">Likewise its end.</param>
    [MethodImpl(Lanes.Hot)]
    private void FindError(nint startShift, nint endShift)
    {
        T absolute = options.AbsoluteTolerance;
        T relative = options.RelativeTolerance;
        T share = trace;
        var floor = T.Select(slots[VectorStages.IsHeld], VectorTraces<T>.LeastError, absolute);
        T e1 = Tableau.Error[0] / Tableau.Error[6];
        T e3 = Tableau.Error[2] / Tableau.Error[6];
        T e4 = Tableau.Error[3] / Tableau.Error[6];
        T e5 = Tableau.Error[4] / Tableau.Error[6];
        T e6 = Tableau.Error[5] / Tableau.Error[6];
        T signBit = -0.0;
        T unsigned = BitConverter.Int64BitsToDouble(long.MaxValue);
        var largest = T.SubtractBits(1e-100, 1);

        // Taken from the sign bit, the bits of a smaller size leave a larger integer, and those of 0 the least.
        var smallness = T.SubtractBits(signBit, 1);
        T total = 0;
        foreach (ref var row in slots.Rows(size))
        {
            // The step's length and the last weight multiply the largest error, and not each.
            ref var ends = ref Unsafe.Add(ref row[0], endShift);
            var error = T.MultiplyAdd(
                Unsafe.Add(ref row[LaneRow.Slope], startShift),
                e1,
                Unsafe.Add(ref ends, LaneRow.NextSlope)
            );
            error = T.MultiplyAdd(row[LaneRow.Within + 1], e3, error);
            error = T.MultiplyAdd(row[LaneRow.Within + 2], e4, error);
            error = T.MultiplyAdd(row[LaneRow.Within + 3], e5, error);
            error = T.MultiplyAdd(row[LaneRow.Within + 4], e6, error);
            var magnitude = Unsafe.Add(ref ends, LaneRow.Next) & unsigned;
            var scale = T.MultiplyAdd(relative, magnitude, T.Min(absolute, T.MultiplyAdd(share, magnitude, floor)));
            largest = T.MaxBits(largest, T.SubtractBits(error & unsigned, scale));
            smallness = T.MaxBits(smallness, T.SubtractBits(signBit, magnitude));
            total += scale;
        }
        if (T.Any(T.SubtractBits(signBit, smallness) < IntegratingFactor.Largest))
            Traces.Watch();

        // A difference of bits is a quotient to within an eighth, never too small, and far quicker. One that overflows
        // comes out negative or NaN.
        var quotient = T.AddBits(largest, 1);
        var isNumber = (total < double.PositiveInfinity) & (quotient > 0) & (quotient < double.PositiveInfinity);
        var factor = slots[VectorStages.Step] * -Tableau.Error[6];
        slots[VectorStages.Error] = T.Select(isNumber, quotient * factor, double.PositiveInfinity);
    }

    /// <summary>Moves every lane to the end of the trial step, whose last slope is the next step's first.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Accept() => turn ^= LaneRow.Turn;

    /// <summary>Moves the chosen lanes alone.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Accept(T lanes)
    {
        Accept();
        foreach (ref var row in slots.Rows(size))
        {
            row[LaneRow.Size + turn] = T.Select(lanes, row[LaneRow.Size + turn], row[LaneRow.Next - turn]);
            row[LaneRow.Slope + turn] = T.Select(lanes, row[LaneRow.Slope + turn], row[LaneRow.NextSlope - turn]);
        }
    }

    /// <summary>
    /// The fastest rate in a lane's equations, estimated from the last two stages, which are at the same time.
    /// After a rejected step it is a rougher estimate.
    /// </summary>
    public double FastestRate(int lane)
    {
        var rise = 0.0;
        var run = 0.0;
        for (var i = 0; i < size; i++)
        {
            if (At(i, LaneRow.Rate, lane) != 0)
                continue;
            var next = At(i, LaneRow.Size + turn, lane);
            var scale = options.AbsoluteTolerance + options.RelativeTolerance * Math.Abs(next);
            var slopeGap = At(i, LaneRow.Slope + turn, lane) - At(i, LaneRow.Within + 4, lane);
            rise = Math.Max(rise, Math.Abs(slopeGap) / scale);
            run = Math.Max(run, Math.Abs(next - At(i, LaneRow.Stage, lane)) / scale);
        }
        return run > 0 ? rise / run : 0;
    }

    private double At(int compartment, int value, int lane) => slots[VectorStages.SlotOf(compartment, value), lane];
}
