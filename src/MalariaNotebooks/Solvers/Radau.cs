using System.Numerics;
using System.Runtime.CompilerServices;
using static MalariaNotebooks.RadauTableau;

namespace MalariaNotebooks;

/// <summary>
/// The three-stage Radau IIA method: implicit, L-stable and of order 5, with its collocation cubic as interpolant. As
/// in Hairer and Wanner (1996), Newton's method splits into one real and one complex system of the model's size.
/// </summary>
internal sealed class Radau : IStepper
{
    private const int MostIterations = 12;

    private readonly SparseJacobian jacobian;
    private readonly Tolerances tolerances;
    private readonly int size;
    private readonly ShiftedSystem<double> realSystem;
    private readonly ShiftedSystem<Complex> complexSystem;
    private readonly double[] entries;
    private readonly double[] weights;
    private readonly double[] stage;
    private readonly double[] realPart;
    private readonly Complex[] complexPart;

    // For each stage, its distance from the start of the step and its slopes.
    private readonly double[][] increments;
    private readonly double[][] slopes;

    // The last step that was solved, whose cubic gives the next one its first guess.
    private readonly double[] lastEnd;
    private double lastLength;

    public Radau(SparseJacobian jacobian, Tolerances tolerances)
    {
        this.jacobian = jacobian;
        this.tolerances = tolerances;
        size = jacobian.Pattern.Order.Length;
        realSystem = new(jacobian.Pattern);
        complexSystem = new(jacobian.Pattern);
        entries = new double[jacobian.Pattern.Columns.Length];
        weights = new double[size];
        stage = new double[size];
        realPart = new double[size];
        complexPart = new Complex[size];
        increments = [new double[size], new double[size], new double[size]];
        slopes = [new double[size], new double[size], new double[size]];
        lastEnd = new double[size];
    }

    /// <summary>The iterations of Newton's method so far, which are most of this method's work.</summary>
    public int Iterations { get; private set; }

    public SparsePattern Pattern => jacobian.Pattern;

    [MethodImpl(Lanes.Hot)]
    public double Try(TrialStep step)
    {
        Factor(step);
        Guess(step);
        if (!SolveStages(step))
            return double.PositiveInfinity;
        for (var i = 0; i < size; i++)
        {
            lastEnd[i] = step.Next[i] = step.State[i] + increments[2][i];
            var difference = Error[0] * increments[0][i] + Error[1] * increments[1][i] + Error[2] * increments[2][i];
            step.Errors[i] = step.Slopes[i] + difference / step.Length;
        }
        lastLength = step.Length;
        step.Function(step.Time + step.Length, step.Next, step.NextSlopes);
        realSystem.Solve(step.Errors);
        return Array.TrueForAll(step.NextSlopes, double.IsFinite)
            ? tolerances.Norm(step.Errors, step.State, step.Next)
            : double.PositiveInfinity;
    }

    /// <summary>
    /// The largest rate on the diagonal. Unlike a norm, it does not depend on the compartments' units.
    /// </summary>
    public double FastestRate(TrialStep step)
    {
        var fastest = 0.0;
        foreach (var position in Pattern.Diagonals)
            fastest = double.MaxNative(fastest, Math.Abs(entries[position]));
        return fastest;
    }

    public double[] Interpolant(TrialStep step)
    {
        var coefficients = new double[Segment.Terms * size];
        for (var i = 0; i < size; i++)
        {
            var r = coefficients.AsSpan(Segment.Terms * i);
            r[0] = step.State[i];
            (r[1], r[2], r[3]) = Cubic(i);
        }
        return coefficients;
    }

    [MethodImpl(Lanes.Inline)]
    private (double Whole, double Square, double Cube) Cubic(int i)
    {
        var whole = increments[2][i];
        var first = (increments[0][i] * (1 / Nodes[0]) - whole) * (1 / (1 - Nodes[0]));
        var second = (increments[1][i] * (1 / Nodes[1]) - whole) * (1 / (1 - Nodes[1]));
        var cube = (second - first) * (1 / (Nodes[1] - Nodes[0]));
        return (whole, first - Nodes[0] * cube, cube);
    }

    private void Factor(TrialStep step)
    {
        jacobian.Entries(step.Time, step.State, entries);
        for (var rank = 0; step.Rates is not null && rank < size; rank++)
            entries[Pattern.Diagonals[rank]] -= step.Rates[Pattern.Order[rank]];
        realSystem.Factor(RealRoot / step.Length, entries);
        complexSystem.Factor(ComplexRoot / step.Length, entries);
    }

    [MethodImpl(Lanes.Hot)]
    private void Guess(TrialStep step)
    {
        var stretch = step.Length / lastLength;
        for (var i = 0; i < size; i++)
        {
            weights[i] = 1 / tolerances.Scale(i, step.State[i], step.State[i]);
            var goesOn = stretch <= 10 && step.State[i] == lastEnd[i] && (step.Rates?[i] ?? 0) == 0;
            var (whole, square, cube) = goesOn ? Cubic(i) : default;
            for (var k = 0; k < Stages; k++)
            {
                var beyond = goesOn ? stretch * Nodes[k] : 0;
                increments[k][i] = beyond * (whole - (1 + beyond) * (square + (1 + beyond) * cube));
            }
        }
        lastLength = 0;
    }

    [MethodImpl(Lanes.Hot)]
    private bool SolveStages(TrialStep step)
    {
        var tolerance = Math.Max(0.003, 2e-15 / tolerances.Relative);
        var previous = double.PositiveInfinity;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            Iterations++;
            WriteResiduals(step);
            realSystem.Solve(realPart);
            complexSystem.Solve(complexPart);
            var change = Correct();
            if (!double.IsFinite(change) || (change >= previous && iteration > 2))
                return false;

            // What is left to correct, if the corrections go on shrinking at this rate.
            var left = iteration > 0 && 2 * change < previous ? change * change / (previous - change) : change;
            if (left <= tolerance && iteration > 0)
                return true;
            previous = change;
        }
        return false;
    }

    [MethodImpl(Lanes.Hot)]
    private void WriteResiduals(TrialStep step)
    {
        for (var k = 0; k < Stages; k++)
        {
            var increment = increments[k];
            for (var i = 0; i < size; i++)
                stage[i] = step.State[i] + increment[i];
            step.Function(step.Time + Nodes[k] * step.Length, stage, slopes[k]);
        }
        var realShift = RealRoot / step.Length;
        var complexShift = ComplexRoot / step.Length;
        for (var i = 0; i < size; i++)
        {
            var z1 = increments[0][i];
            var z2 = increments[1][i];
            var z3 = increments[2][i];
            var f1 = slopes[0][i];
            var f2 = slopes[1][i];
            var f3 = slopes[2][i];
            realPart[i] = RealPart(f1, f2, f3) - realShift * RealPart(z1, z2, z3);
            complexPart[i] = ComplexPart(f1, f2, f3) - complexShift * ComplexPart(z1, z2, z3);
        }
    }

    /// <summary>Applies a Newton correction, and returns its root mean square in units of the tolerance.</summary>
    [MethodImpl(Lanes.Hot)]
    private double Correct()
    {
        var squares = 0.0;
        for (var k = 0; k < Stages; k++)
        {
            var increment = increments[k];
            var real = RealVector[k];
            var complex = 2 * ComplexVector[k];
            for (var i = 0; i < size; i++)
            {
                var correction =
                    real * realPart[i]
                    + complex.Real * complexPart[i].Real
                    - complex.Imaginary * complexPart[i].Imaginary;
                increment[i] += correction;
                squares += correction * weights[i] * (correction * weights[i]);
            }
        }
        return Math.Sqrt(squares / (Stages * size));
    }
}
