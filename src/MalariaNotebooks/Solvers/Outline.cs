namespace MalariaNotebooks;

/// <summary>The highest value that a formula takes in a run, and the first day on which it does.</summary>
public sealed record Peak(double Day, double Value);

/// <summary>The shape of a formula's course: its peaks, troughs and jumps, however brief.</summary>
internal static class Outline
{
    private const int SamplesPerPiece = 4;
    private const int GoldenSections = 30;

    // A line that strays from the curve by less than this share of its range looks the same.
    private const double Visible = 2e-3;

    private static readonly double Golden = (Math.Sqrt(5) - 1) / 2;

    /// <summary>Points in order of time, among them both sides of each jump and every turning point.</summary>
    public static List<(double Time, double Value)> Points(Reading reading, double days)
    {
        var points = new List<(double Time, double Value)>();
        var values = new double[SamplesPerPiece + 1];
        foreach (var piece in reading.Pieces(0, days))
        {
            double TimeOf(int k) =>
                k == SamplesPerPiece ? piece.To : piece.From + (piece.To - piece.From) * k / SamplesPerPiece;
            for (var k = 0; k < values.Length; k++)
                values[k] = reading.At(piece, TimeOf(k));
            var nudge = 1e-4 * (piece.To - piece.From);
            var first = points.Count;
            for (var k = 0; k < values.Length; k++)
            {
                points.Add((TimeOf(k), values[k]));

                // At an end, the direction in which the curve leaves it stands for the missing neighbour.
                var earlier = Math.Max(0, k - 1);
                var later = Math.Min(SamplesPerPiece, k + 1);
                var rise = k == 0 ? reading.At(piece, piece.From + nudge) - values[k] : values[k] - values[earlier];
                var onward = k == later ? values[k] - reading.At(piece, piece.To - nudge) : values[later] - values[k];
                if (Math.Sign(rise) * Math.Sign(onward) <= 0 && Math.Abs(rise - onward) > 1e-9 * Math.Abs(values[k]))
                    points.Add(Turn(reading, piece, TimeOf(earlier), TimeOf(later), rise > onward ? 1 : -1));
            }
            points.Sort(first, points.Count - first, Comparer<(double Time, double)>.Default);
        }
        return points;
    }

    /// <summary>
    /// A grid of points, with those others that a straight line between its points would visibly miss.
    /// </summary>
    public static List<(double Time, double Value)> Thinned(
        List<(double Time, double Value)> grid,
        List<(double Time, double Value)> detail
    )
    {
        var finite = detail.Select(point => point.Value).Where(double.IsFinite).DefaultIfEmpty().ToList();
        var lowest = finite.Min();
        var highest = finite.Max();
        var tolerance = Math.Max(Visible * (highest - lowest), 1e-6 * Math.Max(Math.Abs(lowest), Math.Abs(highest)));
        List<(double Time, double Value)> kept = [grid[0]];
        var from = 0;
        foreach (var point in grid.Skip(1))
        {
            var to = from;
            while (to < detail.Count && (detail[to].Time < point.Time || Moments.Coincide(detail[to].Time, point.Time)))
                to++;
            if (point.Time > kept[^1].Time)
                Fill(kept[^1], point, from, to, depth: 0);
            kept.Add(point);
            from = to;
        }
        return kept;

        // The method of Douglas and Peucker (1973), to a depth that bounds the size of a chart.
        void Fill((double Time, double Value) left, (double Time, double Value) right, int start, int end, int depth)
        {
            var furthest = -1;
            var distance = tolerance;
            for (var k = start; k < end && depth < 8; k++)
            {
                var along = right.Time > left.Time ? (detail[k].Time - left.Time) / (right.Time - left.Time) : 0;
                var gap = Math.Abs(detail[k].Value - (left.Value + along * (right.Value - left.Value)));
                var isBeyondJump = Moments.Coincide(detail[k].Time, right.Time) && IsImpulse(right.Time);
                if (gap > distance && !isBeyondJump)
                {
                    furthest = k;
                    distance = gap;
                }
            }
            if (furthest < 0)
                return;
            Fill(left, detail[furthest], start, furthest, depth + 1);
            kept.Add(detail[furthest]);
            Fill(detail[furthest], right, furthest + 1, end, depth + 1);
        }

        bool IsImpulse(double time) =>
            grid.BinarySearch((time, double.NegativeInfinity), ByTime) is >= 0 and var k
            && ((k > 0 && grid[k - 1].Time == time) || (k + 1 < grid.Count && grid[k + 1].Time == time));
    }

    private static Comparer<(double Time, double Value)> ByTime { get; } =
        Comparer<(double Time, double Value)>.Create((a, b) => a.Time.CompareTo(b.Time));

    private static (double Time, double Value) Turn(
        Reading reading,
        Reading.Piece piece,
        double from,
        double to,
        int sign
    )
    {
        for (var section = 0; section < GoldenSections; section++)
        {
            var left = to - Golden * (to - from);
            var right = from + Golden * (to - from);
            if (sign * reading.At(piece, left) >= sign * reading.At(piece, right))
                to = right;
            else
                from = left;
        }
        return (from, reading.At(piece, from));
    }
}
