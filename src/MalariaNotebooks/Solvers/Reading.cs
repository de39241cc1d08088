using MathNet.Numerics.Integration;

namespace MalariaNotebooks;

/// <summary>One formula along a run, cut into pieces on each of which it is smooth and has no hidden peak.</summary>
internal sealed class Reading
{
    private const double Accuracy = 1e-9;
    private const double Rounding = 1e-15;
    private const int MostHalvings = 30;
    private const int MostPieces = 5_000_000;

    private static readonly GaussLegendreRule Coarse = new(0, 1, 4);
    private static readonly GaussLegendreRule Fine = new(0, 1, 5);

    private readonly Trajectory run;
    private readonly DenseSolution solution;
    private readonly Expr formula;
    private readonly Tape tape;
    private readonly Features features;
    private readonly int[] read;
    private readonly double[] sizes;
    private readonly Func<int, double, double> past;

    public Reading(Trajectory run, DenseSolution solution, Expr formula)
    {
        this.run = run;
        this.solution = solution;
        this.formula = formula;
        tape = run.Model.Structure.TapeOf(formula);
        features = run.Model.Structure.FeaturesOf(formula);
        read =
        [
            .. tape
                .Instructions.Where(step => step.Operation is Operation.State or Operation.Delayed)
                .Select(step => step.First),
        ];
        sizes = new double[run.Model.Size];
        past = (component, time) => solution.At(time, component);
    }

    public IEnumerable<Piece> Pieces(double from, double to)
    {
        Watch? watch = null;
        var count = 0;
        for (var k = solution.SegmentIndex(from); k <= solution.SegmentIndex(to); k++)
        {
            var segment = solution.Segments[k];
            var model = run.ModelAt((segment.Start + segment.End) / 2);
            if (watch?.Model != model)
                watch = new(features, model);
            var start = Math.Max(from, segment.Start);
            var last = Math.Min(to, segment.End);
            while (start < last)
            {
                watch.Read(start, solution.Over);
                var end = watch.Reach(start, last, solution.Over);
                if (++count > MostPieces)
                {
                    throw new ComputationException(
                        $"{Names.Quote(formula.ToString())} changes too often to follow; choose fewer days."
                    );
                }
                yield return new(start, end, segment, model);
                start = end;
            }
        }
    }

    /// <summary>The value within a piece, or its limit from within at an end.</summary>
    public double At(Piece piece, double time)
    {
        var margin = features.IsEmpty ? 0 : Math.Min(4 * Watch.BlurAt(time), (piece.To - piece.From) / 2);
        time = Math.Clamp(time, piece.From + margin, Math.Max(piece.From + margin, piece.To - margin));
        foreach (var i in read)
            sizes[i] = piece.Segment.At(time, i);
        var value = tape.Evaluate(time, sizes, piece.Model.Inputs, past);

        // The state words the failure.
        return double.IsNaN(value) ? new State(piece.Model, sizes, time, past)[formula] : value;
    }

    public double Integral(double from, double to)
    {
        var sum = 0.0;
        var magnitude = 0.0;
        var doubt = 0.0;
        var highest = 0.0;
        foreach (var piece in Pieces(from, to))
            Add(piece, piece.From, piece.To, 0);
        return doubt <= 1e-5 * magnitude && double.IsFinite(sum)
            ? sum
            : throw new ComputationException(
                $"The integral of {Names.Quote(formula.ToString())} does not converge; "
                    + "look for a division by something that reaches 0."
            );

        void Add(Piece piece, double start, double end, int halvings)
        {
            var (value, size) = Apply(Fine, piece, start, end);
            var error = Math.Abs(value - Apply(Coarse, piece, start, end).Value);
            var middle = (start + end) / 2;
            highest = Math.Max(highest, size / (end - start));
            var isAccurate =
                !(error > Accuracy * size + Rounding * highest * (end - start))
                || error <= (end - start) * RoundingAt(piece, middle);
            if (!isAccurate && halvings < MostHalvings && end - start > 100 * Watch.BlurAt(end))
            {
                Add(piece, start, middle, halvings + 1);
                Add(piece, middle, end, halvings + 1);
                return;
            }
            sum += value;
            magnitude += size;
            doubt += isAccurate ? 0 : error;
        }
    }

    private (double Value, double Size) Apply(GaussLegendreRule rule, Piece piece, double start, double end)
    {
        var value = 0.0;
        var size = 0.0;
        for (var node = 0; node < rule.Order; node++)
        {
            var term = (end - start) * rule.GetWeight(node) * At(piece, start + (end - start) * rule.GetAbscissa(node));
            value += term;
            size += Math.Abs(term);
        }
        return (value, size);
    }

    // A difference such as S + I - N is all rounding, and no halving makes that accurate.
    private double RoundingAt(Piece piece, double time)
    {
        var blur = Watch.BlurAt(time);
        var width = tape.Enclose(time - blur, time + blur, Watch.Widened(solution.Over), piece.Model.Inputs).Width;
        return double.IsFinite(width) ? width : 0;
    }

    /// <param name="Model">With its triggers as they stand on this piece.</param>
    public readonly record struct Piece(double From, double To, Segment Segment, Model Model);
}
