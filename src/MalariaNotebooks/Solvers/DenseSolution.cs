using System.Runtime.CompilerServices;

namespace MalariaNotebooks;

/// <summary>
/// A solution at every time so far: the steps' interpolants, both sides of each jump, and the history before day 0.
/// </summary>
internal sealed class DenseSolution(double[] start, double[] history)
{
    private readonly List<double> segmentEnds = [];
    private readonly List<double> jumpTimes = [];
    private readonly List<(double[] Before, double[] After)> jumps = [];

    public List<Segment> Segments { get; } = [];

    /// <summary>A step that follows the others and is still being judged. Only <see cref="Over"/> reads it.</summary>
    public Segment? Trial { get; set; }

    public IReadOnlyList<double> JumpTimes => jumpTimes;

    public void Add(Segment segment)
    {
        Segments.Add(segment);
        segmentEnds.Add(segment.End);
    }

    public void AddJump(double time, double[] before, double[] after)
    {
        jumpTimes.Add(time);
        jumps.Add((before, after));
    }

    /// <summary>A component's value. Within rounding of a jump it is the value on the side asked for.</summary>
    public double At(double time, int component, bool beforeJump = false)
    {
        if (Moments.Coincide(time, 0) ? beforeJump : time < 0)
            return history[component];
        var next = FirstFrom(jumpTimes, time);
        for (var k = Math.Max(0, next - 1); k <= Math.Min(next, jumps.Count - 1); k++)
        {
            if (Moments.Coincide(jumpTimes[k], time))
                return (beforeJump ? jumps[k].Before : jumps[k].After)[component];
        }
        return time <= 0 || Segments.Count == 0 ? start[component] : Segments[SegmentIndex(time)].At(time, component);
    }

    /// <summary>The solution as a <see cref="Course"/>. A jump at either end does not count.</summary>
    public Interval Over(int component, double from, double to)
    {
        if (Trial is { } trial && to >= trial.Start)
        {
            var latest = trial.Over(Math.Max(from, trial.Start), to, component);
            return Moments.Precedes(from, trial.Start) ? latest.Joined(Past(component, from, trial.Start)) : latest;
        }
        return Past(component, from, to);
    }

    public int SegmentIndex(double time) => Math.Min(FirstFrom(segmentEnds, time), Segments.Count - 1);

    private Interval Past(int component, double from, double to)
    {
        var range = Interval.Point(At(from, component));
        if (!Moments.Precedes(from, to) || Segments.Count == 0)
            return range;
        for (var k = SegmentIndex(from); k < Segments.Count && Moments.Precedes(Segments[k].Start, to); k++)
        {
            var segment = Segments[k];
            if (Moments.Precedes(from, segment.End))
                range = range.Joined(segment.Over(Math.Max(from, segment.Start), Math.Min(to, segment.End), component));
        }
        return range;
    }

    [MethodImpl(Lanes.Hot)]
    private static int FirstFrom(List<double> times, double time) =>
        times.BinarySearch(time) is var index && index < 0 ? ~index : index;
}
