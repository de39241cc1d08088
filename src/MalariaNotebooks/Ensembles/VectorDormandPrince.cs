using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MalariaNotebooks;

/// <summary>The <see cref="DormandPrince"/> step for a member in each lane, each with its own time and step length.</summary>
internal sealed class VectorDormandPrince
{
    private const int CacheLine = 64;

    private readonly VectorStages stages;
    private readonly SolverOptions options;
    private readonly double[] memory, scratch, coefficients;
    private readonly int start;

    public VectorDormandPrince(VectorStages stages, SolverOptions options)
    {
        (this.stages, this.options) = (stages, options);
        (scratch, coefficients) = (new double[stages.Equations.Instructions.Count], new double[stages.Equations.CoefficientPositions.Length]);

        // A vector that straddles two cache lines is slow to store and reload, so the slots start on a line and stay there.
        memory = GC.AllocateArray<double>(stages.SlotCount * Vector<double>.Count + 2 * CacheLine / sizeof(double), pinned: true);
        start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(memory, 0) & (CacheLine - 1)) / sizeof(double);
    }

    private ref Vector<double> Slots => ref Unsafe.As<double, Vector<double>>(ref memory[start]);

    public void SetParameters(int lane, double[] inputs)
    {
        stages.Equations.Coefficients(inputs, scratch, coefficients);
        Scatter(coefficients, stages.Coefficients, lane);
    }

    public void SetState(int lane, double[] sizes, double[] slopes)
    {
        Scatter(sizes, VectorStages.State, lane);
        Scatter(slopes, stages.Slopes(0), lane);
    }

    public void ReadState(int lane, double[] sizes)
    {
        for (var i = 0; i < sizes.Length; i++)
            sizes[i] = Cell(VectorStages.State + i, lane);
    }

    /// <summary>Starts a trial step. Each of the stages follows in turn, and then <see cref="Error"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(Vector<double> time, Vector<double> step)
    {
        Unsafe.Add(ref Slots, VectorStages.Time) = time;
        Unsafe.Add(ref Slots, VectorStages.Step) = step;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(VectorRoutine stage) => stage(ref Slots);

    /// <summary>The trial step's largest error in any compartment, in units of the tolerance; infinite if the step failed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Error()
    {
        var (absolute, relative) = (new Vector<double>(options.AbsoluteTolerance), new Vector<double>(options.RelativeTolerance));
        ref var y = ref Unsafe.Add(ref Slots, VectorStages.State);
        var (next, slope) = ((nint)(stages.Next - VectorStages.State), (nint)(stages.ErrorSlopes - VectorStages.State));

        // The quick maximum may drop a NaN, so a sum watches for anything that is not finite.
        var (largest, sum) = (Vector<double>.Zero, Vector<double>.Zero);
        for (var left = stages.Size; left > 0; left--, y = ref Unsafe.Add(ref y, 1))
        {
            var after = Vector.Abs(Unsafe.Add(ref y, next));
            var error = Vector.Abs(Unsafe.Add(ref y, slope)) / Vector.MultiplyAddEstimate(relative, Vector.MaxNative(Vector.Abs(y), after), absolute);
            largest = Vector.MaxNative(largest, error);
            sum += error + after;
        }
        var infinity = new Vector<double>(double.PositiveInfinity);
        return Vector.ConditionalSelect(Vector.LessThan(sum, infinity), Unsafe.Add(ref Slots, VectorStages.Step) * largest, infinity);
    }

    /// <summary>Moves the chosen lanes to the end of the trial step, whose last slope is the next step's first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Accept(Vector<long> lanes)
    {
        Copy(lanes, stages.Next, VectorStages.State);
        Copy(lanes, stages.Slopes(6), stages.Slopes(0));
    }

    /// <summary>The fastest rate in a lane's equations, estimated from the last two stages, which are at the same time.</summary>
    public double FastestRate(int lane)
    {
        var (rise, run) = (0.0, 0.0);
        for (var i = 0; i < stages.Size; i++)
        {
            var scale = options.Scale(Cell(VectorStages.State + i, lane), Cell(stages.Next + i, lane));
            rise = Math.Max(rise, Math.Abs(Cell(stages.Slopes(6) + i, lane) - Cell(stages.Slopes(5) + i, lane)) / scale);
            run = Math.Max(run, Math.Abs(Cell(stages.Next + i, lane) - Cell(stages.Stage + i, lane)) / scale);
        }
        return run > 0 ? rise / run : 0;
    }

    private ref double Cell(int slot, int lane) => ref memory[start + slot * Vector<double>.Count + lane];

    private void Scatter(double[] values, int firstSlot, int lane)
    {
        for (var i = 0; i < values.Length; i++)
            Cell(firstSlot + i, lane) = values[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Copy(Vector<long> lanes, int from, int to)
    {
        var sources = MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Add(ref Slots, from), stages.Size);
        var targets = MemoryMarshal.CreateSpan(ref Unsafe.Add(ref Slots, to), sources.Length);
        for (var i = 0; i < sources.Length; i++)
            targets[i] = Vector.ConditionalSelect(lanes, sources[i], targets[i]);
    }
}
