using System.Runtime.CompilerServices;
using static MalariaNotebooks.Tableau;

namespace MalariaNotebooks;

/// <summary>The explicit method of the <see cref="Tableau"/>, for one model at a time.</summary>
/// <param name="size">The number of components.</param>
/// <param name="tolerances">What measures the error.</param>
/// <param name="routine">The step compiled with the equations, if it has been.</param>
/// <param name="coefficients">What that routine reads.</param>
internal sealed class DormandPrince(
    int size,
    Tolerances tolerances,
    CompiledStep.Routine? routine = null,
    double[]? coefficients = null
) : IStepper
{
    private readonly double[] stage = new double[size];
    private readonly double[] latest = new double[size];

    // The state at the last stage but one, and then the slopes at each stage up to that one.
    private readonly double[] kept = new double[Stages * size];

    [MethodImpl(Lanes.Inline)]
    public double Try(TrialStep step)
    {
        if (routine is null || step.Rates is not null)
            return TryByLoops(step);
        var error = routine(
            step.Time,
            step.Length,
            step.State,
            step.Slopes,
            step.Next,
            step.NextSlopes,
            step.Errors,
            kept,
            tolerances.Limits,
            coefficients!
        );
        return double.IsNaN(error) ? double.PositiveInfinity : error;
    }

    /// <summary>The last two stages are at the same time, so their difference quotient estimates it.</summary>
    [MethodImpl(Lanes.Hot)]
    public double FastestRate(TrialStep step)
    {
        Cells within = kept;
        var sixth = Slopes(5);
        var rise = 0.0;
        var run = 0.0;
        for (var i = 0; i < size; i++)
        {
            var weight = 1 / tolerances.Scale(i, step.State[i], step.Next[i]);
            rise = double.MaxNative(rise, weight * Math.Abs(step.NextSlopes[i] - sixth[i]));
            run = double.MaxNative(run, weight * Math.Abs(step.Next[i] - within[i]));
        }
        return run > 0 ? rise / run : 0;
    }

    [MethodImpl(Lanes.Hot)]
    public double[] Interpolant(TrialStep step)
    {
        var k3 = Slopes(2);
        var k4 = Slopes(3);
        var k5 = Slopes(4);
        var k6 = Slopes(5);
        var terms = new double[Segment.Terms * size];
        for (var i = 0; i < size; i++)
        {
            var r = terms.AsSpan(Segment.Terms * i, Segment.Terms);
            r[0] = step.State[i];
            r[1] = step.Next[i] - r[0];
            r[2] = step.Length * step.Slopes[i] - r[1];
            r[3] = r[1] - step.Length * step.NextSlopes[i] - r[2];
            var early = Quartic[0] * step.Slopes[i] + Quartic[2] * k3[i] + Quartic[3] * k4[i];
            r[4] = step.Length * (early + Quartic[4] * k5[i] + Quartic[5] * k6[i] + Quartic[6] * step.NextSlopes[i]);
        }
        return terms;
    }

    [MethodImpl(Lanes.Inline)]
    private Cells Slopes(int earlierStages) => new(ref kept[earlierStages * size]);

    [MethodImpl(Lanes.Hot)]
    private double TryByLoops(TrialStep step)
    {
        var function = step.Function;
        var h = step.Length;
        nint count = size;
        Cells y = step.State;
        Cells k1 = step.Slopes;
        Cells newest = latest;
        Cells within = stage;

        var a = h * Second[0];
        for (nint i = 0; i < count; i++)
            within[i] = y[i].Plus(a, k1[i]);
        function(step.Time.Plus(h, Nodes[0]), stage, latest);

        a = h * Third[0];
        var b = h * Third[1];
        var k2 = Slopes(1);
        for (nint i = 0; i < count; i++)
            within[i] = y[i].Plus(a, k1[i]).Plus(b, k2[i] = newest[i]);
        function(step.Time.Plus(h, Nodes[1]), stage, latest);

        a = h * Fourth[0];
        b = h * Fourth[1];
        var c = h * Fourth[2];
        var k3 = Slopes(2);
        for (nint i = 0; i < count; i++)
            within[i] = y[i].Plus(a, k1[i]).Plus(b, k2[i]).Plus(c, k3[i] = newest[i]);
        function(step.Time.Plus(h, Nodes[2]), stage, latest);

        a = h * Fifth[0];
        b = h * Fifth[1];
        c = h * Fifth[2];
        var d = h * Fifth[3];
        var k4 = Slopes(3);
        for (nint i = 0; i < count; i++)
            within[i] = y[i].Plus(a, k1[i]).Plus(b, k2[i]).Plus(c, k3[i]).Plus(d, k4[i] = newest[i]);
        function(step.Time.Plus(h, Nodes[3]), stage, latest);

        a = h * Sixth[0];
        b = h * Sixth[1];
        c = h * Sixth[2];
        d = h * Sixth[3];
        var e = h * Sixth[4];
        var k5 = Slopes(4);
        Cells lastButOne = kept;
        for (nint i = 0; i < count; i++)
        {
            var early = y[i].Plus(a, k1[i]).Plus(b, k2[i]).Plus(c, k3[i]);
            lastButOne[i] = within[i] = early.Plus(d, k4[i]).Plus(e, k5[i] = newest[i]);
        }
        function(step.Time + h, stage, latest);

        a = h * Solution[0];
        b = h * Solution[2];
        c = h * Solution[3];
        d = h * Solution[4];
        e = h * Solution[5];
        var k6 = Slopes(5);
        Cells next = step.Next;
        for (nint i = 0; i < count; i++)
            next[i] = y[i].Plus(a, k1[i]).Plus(b, k3[i]).Plus(c, k4[i]).Plus(d, k5[i]).Plus(e, k6[i] = newest[i]);
        function(step.Time + h, step.Next, step.NextSlopes);

        a = h * Error[0];
        b = h * Error[2];
        c = h * Error[3];
        d = h * Error[4];
        e = h * Error[5];
        var f = h * Error[6];
        Cells k7 = step.NextSlopes;
        Cells errors = step.Errors;
        for (nint i = 0; i < count; i++)
            errors[i] = (a * k1[i]).Plus(b, k3[i]).Plus(c, k4[i]).Plus(d, k5[i]).Plus(e, k6[i]).Plus(f, k7[i]);
        return tolerances.Norm(step.Errors, step.State, step.Next);
    }
}
