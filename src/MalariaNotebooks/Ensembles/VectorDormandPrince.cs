using System.Numerics;
using System.Runtime.CompilerServices;
using static MalariaNotebooks.DormandPrince;

namespace MalariaNotebooks;

/// <summary>The <see cref="DormandPrince"/> step for a member in each lane, each with its own time and step length.</summary>
internal sealed class VectorDormandPrince(VectorKernel kernel, int size, SolverOptions options)
{
    private readonly VectorSlopes function = kernel.Slopes;
    private readonly Vector<double>[] coefficients = new Vector<double>[kernel.CoefficientCount];
    private readonly double[] scratch = new double[kernel.ScratchLength];
    private readonly Vector<double>[] state = new Vector<double>[size], stage = new Vector<double>[size], next = new Vector<double>[size];
    private readonly Vector<double>[][] k = [.. Enumerable.Range(0, 7).Select(_ => new Vector<double>[size])];

    public void SetParameters(int lane, double[] inputs) => kernel.Load(inputs, coefficients, lane, scratch);

    public void SetState(int lane, double[] sizes, double[] slopes)
    {
        for (var i = 0; i < size; i++)
            (state.Lane(i, lane), k[0].Lane(i, lane)) = (sizes[i], slopes[i]);
    }

    public void ReadState(int lane, double[] sizes)
    {
        for (var i = 0; i < size; i++)
            sizes[i] = state.Lane(i, lane);
    }

    /// <summary>Takes a trial step. Returns the largest error in any compartment in units of the tolerance, or infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector<double> Try(Vector<double> time, Vector<double> h)
    {
        var (y, z, k1, k2, k3, k4, k5, k6) = (state, stage, k[0], k[1], k[2], k[3], k[4], k[5]);
        for (var i = 0; i < y.Length; i++)
            z[i] = Step(y[i], h, A21 * k1[i]);
        function(time + C2 * h, z, coefficients, k2);
        for (var i = 0; i < y.Length; i++)
            z[i] = Step(y[i], h, Plus(A31 * k1[i], A32, k2[i]));
        function(time + C3 * h, z, coefficients, k3);
        for (var i = 0; i < y.Length; i++)
            z[i] = Step(y[i], h, Plus(Plus(A41 * k1[i], A42, k2[i]), A43, k3[i]));
        function(time + C4 * h, z, coefficients, k4);
        for (var i = 0; i < y.Length; i++)
            z[i] = Step(y[i], h, Plus(Plus(Plus(A51 * k1[i], A52, k2[i]), A53, k3[i]), A54, k4[i]));
        function(time + C5 * h, z, coefficients, k5);
        for (var i = 0; i < y.Length; i++)
            z[i] = Step(y[i], h, Plus(Plus(Plus(Plus(A61 * k1[i], A62, k2[i]), A63, k3[i]), A64, k4[i]), A65, k5[i]));
        function(time + h, z, coefficients, k6);
        z = next;
        for (var i = 0; i < y.Length; i++)
            z[i] = Step(y[i], h, Plus(Plus(Plus(Plus(B1 * k1[i], B3, k3[i]), B4, k4[i]), B5, k5[i]), B6, k6[i]));
        function(time + h, z, coefficients, k[6]);
        return Error(h);
    }

    /// <summary>Moves the chosen lanes to the end of the trial step, whose last slope is the next step's first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accept(Vector<long> lanes)
    {
        var (y, z, k1, k7) = (state, next, k[0], k[6]);
        for (var i = 0; i < y.Length; i++)
        {
            y[i] = Vector.ConditionalSelect(lanes, z[i], y[i]);
            k1[i] = Vector.ConditionalSelect(lanes, k7[i], k1[i]);
        }
    }

    /// <summary>The fastest rate in a lane's equations, estimated from the last two stages, which are at the same time.</summary>
    public double FastestRate(int lane)
    {
        var (rise, run) = (0.0, 0.0);
        for (var i = 0; i < size; i++)
        {
            var scale = options.Scale(state.Lane(i, lane), next.Lane(i, lane));
            rise = Math.Max(rise, Math.Abs(k[6].Lane(i, lane) - k[5].Lane(i, lane)) / scale);
            run = Math.Max(run, Math.Abs(next.Lane(i, lane) - stage.Lane(i, lane)) / scale);
        }
        return run > 0 ? rise / run : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Plus(Vector<double> sum, double weight, Vector<double> term) =>
        Vector.MultiplyAddEstimate(new Vector<double>(weight), term, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Step(Vector<double> from, Vector<double> h, Vector<double> slope) =>
        Vector.MultiplyAddEstimate(h, slope, from);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<double> Error(Vector<double> h)
    {
        var (y, z, k1, k3, k4, k5, k6, k7) = (state, next, k[0], k[2], k[3], k[4], k[5], k[6]);
        var (absolute, relative) = (new Vector<double>(options.AbsoluteTolerance), new Vector<double>(options.RelativeTolerance));

        // The quick maximum may drop a NaN, so a sum watches for anything that is not finite.
        var (largest, sum) = (Vector<double>.Zero, Vector<double>.Zero);
        for (var i = 0; i < y.Length; i++)
        {
            var slope = Plus(Plus(Plus(Plus(Plus(E1 * k1[i], E3, k3[i]), E4, k4[i]), E5, k5[i]), E6, k6[i]), E7, k7[i]);
            var after = Vector.Abs(z[i]);
            var error = Vector.Abs(slope) / Vector.MultiplyAddEstimate(relative, Vector.MaxNative(Vector.Abs(y[i]), after), absolute);
            largest = Vector.MaxNative(largest, error);
            sum += error + after;
        }
        var infinity = new Vector<double>(double.PositiveInfinity);
        return Vector.ConditionalSelect(Vector.LessThan(sum, infinity), h * largest, infinity);
    }
}
