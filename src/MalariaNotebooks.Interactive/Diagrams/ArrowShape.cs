using System.Drawing;
using System.Numerics;

namespace MalariaNotebooks.Interactive;

/// <summary>One way to draw an arrow: its path as points a few pixels apart, and the place of its label.</summary>
/// <param name="Awkwardness">How much worse it looks than the plainest way, before anything is in its path.</param>
internal sealed record ArrowShape(Vector2[] Path, RectangleF Label, float Awkwardness)
{
    private const float Spacing = 4;
    private const float StubLength = 30;
    private const float LabelGap = 5;

    private static readonly (float X, float Y)[] BirthSides =
    [
        (-1, 0),
        (0, -1),
        (-1, -1),
        (0, 1),
        (1, -1),
        (-1, 1),
        (1, 0),
        (1, 1),
    ];
    private static readonly (float X, float Y)[] DeathSides =
    [
        (0, 1),
        (0, -1),
        (1, 1),
        (1, -1),
        (1, 0),
        (-1, 1),
        (-1, -1),
        (-1, 0),
    ];

    /// <summary>The smallest rectangle around the path and the label.</summary>
    public RectangleF Extent { get; } =
        RectangleF.Union(
            RectangleF.FromLTRB(
                Path.Min(point => point.X),
                Path.Min(point => point.Y),
                Path.Max(point => point.X) + 1,
                Path.Max(point => point.Y) + 1
            ),
            Label.IsEmpty ? new(Path[0].X, Path[0].Y, 1, 1) : Label
        );

    /// <summary>The paths between two boxes, from straight to strongly bent.</summary>
    /// <param name="shift">How far to one side it runs, to pass another arrow between the same boxes.</param>
    public static IEnumerable<Vector2[]> Routes(RectangleF from, RectangleF to, float shift)
    {
        var side = Normal(Centre(to) - Centre(from));
        var start = Centre(from) + shift * side;
        var end = Centre(to) + shift * side;
        return ((float[])[0, 60, -60, 110, -110, 180, -180, 280, -280, 400, -400]).Select(bend =>
            Trace(t => Vector2.Lerp(start, end, t) + 2 * t * (1 - t) * bend * side, from, to)
        );
    }

    /// <summary>How many times two paths cross.</summary>
    public static int Crossings(Vector2[] one, Vector2[] other)
    {
        // A few chords follow a gentle curve closely enough.
        const int Chords = 6;
        static Vector2 Knot(Vector2[] path, int k) => path[k * (path.Length - 1) / Chords];
        static bool IsLeft(Vector2 a, Vector2 b, Vector2 c) => (b.X - a.X) * (c.Y - a.Y) > (b.Y - a.Y) * (c.X - a.X);
        var count = 0;
        for (var i = 0; i < Chords; i++)
        {
            var a = Knot(one, i);
            var b = Knot(one, i + 1);
            for (var j = 0; j < Chords; j++)
            {
                var c = Knot(other, j);
                var d = Knot(other, j + 1);
                if (IsLeft(a, b, c) != IsLeft(a, b, d) && IsLeft(c, d, a) != IsLeft(c, d, b))
                    count++;
            }
        }
        return count;
    }

    /// <summary>A path with its label at each of several places.</summary>
    public static IEnumerable<ArrowShape> Along(Vector2[] path, SizeF label)
    {
        if (label.IsEmpty)
            return [new(path, default, 0)];
        return ((float[])[0.5f, 0.4f, 0.6f, 0.3f, 0.7f, 0.2f, 0.8f]).SelectMany(along =>
        {
            var i = (int)(along * (path.Length - 1));
            var offCentre = 8 * Math.Abs(along - 0.5f);
            var normal = Normal(path[i + 1] - path[i]);
            var shapes = ((Vector2[])[normal, -normal]).Select(away => new ArrowShape(
                path,
                Beside(path[i], away, label),
                offCentre + (away.Y > 0.1 || away.X < -0.9 ? 0.3f : 0)
            ));

            // On a slant or in a crowd, a label written across its own arrow cannot be taken for a neighbour's.
            var across = Around(path[i], label);
            return Inside(path, across, 2) < 0.55 * path.Length && Inside([path[^4]], across, 2) == 0
                ? shapes.Append(new(path, across, offCentre + (Math.Abs(normal.X * normal.Y) > 0.1 ? -1 : 1.5f)))
                : shapes;
        });
    }

    /// <summary>Short arrows into or out of a box on each side, with the label at the open end.</summary>
    public static IEnumerable<ArrowShape> Stubs(RectangleF box, bool isBirth, SizeF label) =>
        (isBirth ? BirthSides : DeathSides).Select(
            (side, rank) =>
            {
                var away = Vector2.Normalize(new(side.X, side.Y));
                var foot = Centre(box) + new Vector2(side.X * (box.Width / 2 + 1), side.Y * (box.Height / 2 + 1));
                var path = Trace(t => foot + (isBirth ? 1 - t : t) * StubLength * away, default, default);
                var place = Around(
                    foot
                        + (StubLength + 3) * away
                        + new Vector2(side.X * label.Width * (side.Y == 0 ? 0.5f : 0.3f), side.Y * label.Height / 2),
                    label
                );
                // A long label at the side would widen the whole diagram.
                return new ArrowShape(path, place, 0.8f * rank + (side.Y == 0 ? label.Width / 30 : 0));
            }
        );

    /// <summary>Loops from a box to itself, on each side.</summary>
    public static IEnumerable<ArrowShape> Loops(RectangleF box, SizeF label) =>
        DeathSides
            .Where(side => side.X * side.Y == 0)
            .Select(
                (side, rank) =>
                {
                    const float Radius = 14;
                    var away = new Vector2(side.X, side.Y);
                    var centre =
                        Centre(box) + away * (new Vector2(box.Width, box.Height) / 2 + new Vector2(Radius * 0.8f));
                    var path = Trace(
                        t =>
                            centre
                            - Radius * (MathF.Cos(MathF.Tau * t) * away + MathF.Sin(MathF.Tau * t) * Normal(away)),
                        box,
                        box
                    );
                    return new ArrowShape(path, Beside(centre + Radius * away, away, label), rank);
                }
            );

    public static Vector2 Centre(RectangleF box) => new(box.X + box.Width / 2, box.Y + box.Height / 2);

    public static RectangleF Around(Vector2 centre, SizeF size) =>
        new(centre.X - size.Width / 2, centre.Y - size.Height / 2, size.Width, size.Height);

    public static Vector2 Normal(Vector2 direction) => Vector2.Normalize(new(direction.Y, -direction.X));

    /// <summary>How many of a path's points lie within a margin of a rectangle.</summary>
    public static int Inside(Vector2[] path, RectangleF area, float margin)
    {
        var count = 0;
        if (area.IsEmpty)
            return count;
        area.Inflate(margin, margin);
        foreach (var point in path)
            count += area.Contains(point.X, point.Y) ? 1 : 0;
        return count;
    }

    private static RectangleF Beside(Vector2 point, Vector2 away, SizeF label) =>
        Around(
            point + away * (LabelGap + (Math.Abs(away.X) * label.Width + Math.Abs(away.Y) * label.Height) / 2),
            label
        );

    /// <summary>The part of a curve that lies outside the boxes at its ends.</summary>
    private static Vector2[] Trace(Func<float, Vector2> curve, RectangleF from, RectangleF to)
    {
        var first = 0f;
        var last = 1f;
        while (first < 0.45f && Inside([curve(first)], from, 1) > 0)
            first += 0.002f;
        while (last > 0.55f && Inside([curve(last)], to, 2) > 0)
            last -= 0.002f;
        var middle = curve((first + last) / 2);
        var steps =
            4 + (int)((Vector2.Distance(curve(first), middle) + Vector2.Distance(middle, curve(last))) / Spacing);
        return [.. Enumerable.Range(0, steps + 1).Select(i => curve(first + (last - first) * i / steps))];
    }
}
