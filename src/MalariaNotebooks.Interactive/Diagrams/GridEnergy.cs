using System.Runtime.CompilerServices;

namespace MalariaNotebooks.Interactive;

/// <summary>A cell of the grid on which a diagram's boxes stand.</summary>
internal readonly record struct GridCell(int X, int Y);

/// <summary>Scores a placing of boxes by how unlike a textbook's compartment diagram it is. Lower is better.</summary>
internal sealed class GridEnergy
{
    private const double Crossing = 5;
    private const double ThroughBox = 20;
    private const double Slant = 0.9;
    private const double Backward = 0.5;
    private const double Fidelity = 0.5;
    private const double Kinship = 0.35;
    private const double Mixing = 0.5;
    private const double OffRow = 30;

    private readonly int count;
    private readonly Link[] links;
    private readonly Link[][] linksAt;
    private readonly Pair[][] pairs;

    public GridEnergy(Diagram diagram)
    {
        var nodes = diagram.Nodes;
        var index = nodes.Index().ToDictionary(node => node.Item.Id, node => node.Index);
        count = nodes.Count;

        // An arrow and its return make one link, which runs the way of the first.
        links =
        [
            .. diagram
                .Arrows.Where(arrow => arrow is { From: not null, To: not null } && arrow.From != arrow.To)
                .Select(arrow => new Link(index[arrow.From!], index[arrow.To!], !arrow.Dashed))
                .OrderBy(link => !link.IsSolid)
                .GroupBy(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To)))
                .Select(both =>
                    both.First() with
                    {
                        Weight = both.Count(link => link.IsSolid) switch
                        {
                            0 => 0.35,
                            1 => 1,
                            _ => 2,
                        },
                    }
                ),
        ];
        linksAt = [.. nodes.Select((_, i) => Array.FindAll(links, link => link.From == i || link.To == i))];
        pairs =
        [
            .. nodes.Select(
                (node, i) =>
                {
                    var steps = StepsFrom(i, solidOnly: false);
                    var bySolid = StepsFrom(i, solidOnly: true);
                    return nodes
                        .Select(
                            (other, j) =>
                                new Pair(
                                    steps[j],
                                    bySolid[j] > 0,
                                    Stem(node.Id) == Stem(other.Id),
                                    Tag(node.Id) != "" && Tag(node.Id) == Tag(other.Id),
                                    i.CompareTo(j),
                                    node.Row is { } row && other.Row is { } otherRow ? row.CompareTo(otherRow) : null
                                )
                        )
                        .ToArray();
                }
            ),
        ];
    }

    /// <summary>The sum of every term that depends on where one box is.</summary>
    /// <param name="strictness">From 0, where arrows pass freely through each other and through boxes, to 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(int box, GridCell[] cells, double strictness)
    {
        var sum = 0.0;
        var here = cells[box];
        for (var other = 0; other < count; other++)
        {
            if (other != box)
                sum += Between(pairs[box][other], here.X - cells[other].X, here.Y - cells[other].Y);
        }
        foreach (var link in linksAt[box])
        {
            var from = cells[link.From];
            var to = cells[link.To];
            var dx = to.X - from.X;
            var dy = to.Y - from.Y;
            var shape = Math.Sqrt(dx * dx + dy * dy) + (dx != 0 && dy != 0 ? Slant : 0);
            var leftward = dx < 0 ? 1 : 0;
            var vertical = dy switch
            {
                < 0 => 1,
                > 0 => 0.5,
                _ => 0,
            };
            var backward = link.IsSolid ? Backward * (leftward + vertical) : 0;
            sum += link.Weight * shape + backward;
        }
        return strictness > 0 ? sum + strictness * Obstruction(box, cells) : sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Obstruction(int box, GridCell[] cells)
    {
        var sum = 0.0;
        foreach (var link in links)
        {
            if (link.From != box && link.To != box && Blocks(cells[link.From], cells[link.To], cells[box]))
                sum += ThroughBox;
        }
        foreach (var link in linksAt[box])
        {
            var from = cells[link.From];
            var to = cells[link.To];
            for (var other = 0; other < count; other++)
            {
                if (other != link.From && other != link.To && Blocks(from, to, cells[other]))
                    sum += ThroughBox;
            }
            foreach (var other in links)
            {
                var a = cells[other.From];
                var b = cells[other.To];
                if (Turn(from, to, a) * Turn(from, to, b) < 0 && Turn(a, b, from) * Turn(a, b, to) < 0)
                    sum += Crossing * link.Weight * other.Weight;
            }
        }
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Between(Pair pair, int dx, int dy)
    {
        // Boxes should be as far apart as the path between them is long, which untangles the whole (Kamada and Kawai
        // 1989).
        var distance = Math.Sqrt(dx * dx + dy * dy);
        var sum =
            pair.Steps > 0 ? Fidelity * (distance / pair.Steps - 1) * (distance / pair.Steps - 1) : 0.05 * distance;
        if (pair.SharesStem && dx == 0)
            sum -= Kinship;
        if (pair.SharesTag && dy == 0)
            sum -= Kinship;

        // Populations keep to rows of their own, in the order in which they were declared.
        if (!pair.IsSamePopulation)
        {
            sum +=
                dy == 0 ? Mixing
                : Math.Sign(dy) == pair.Order ? 0
                : Mixing / 8;
        }

        return pair.RowOrder is { } order && order != Math.Sign(dy) ? sum + OffRow * (1 + Math.Abs(dy)) : sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Turn(GridCell a, GridCell b, GridCell c) =>
        (b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X);

    /// <summary>Whether the line between two cells passes within about a third of a cell of a third.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Blocks(GridCell from, GridCell to, GridCell cell)
    {
        var dx = to.X - from.X;
        var dy = to.Y - from.Y;
        var along = dx * (cell.X - from.X) + dy * (cell.Y - from.Y);
        var square = dx * dx + dy * dy;
        var turn = Turn(from, to, cell);
        return along > 0 && along < square && 7 * turn * turn < square;
    }

    // S_h and S_v share the stem S, and S_h and I_h the tag h. Sv1 has the stem Sv and the tag 1.
    private static string Stem(string id) => string.Concat(id.TakeWhile(char.IsLetter));

    private static string Tag(string id) => id[Stem(id).Length..];

    /// <summary>The fewest links from one box to each other; 0 where there is no path.</summary>
    private int[] StepsFrom(int start, bool solidOnly)
    {
        var steps = new int[count];
        var queue = new Queue<int>([start]);
        while (queue.TryDequeue(out var box))
        {
            foreach (var link in linksAt[box])
            {
                var next = link.From + link.To - box;
                if (next == start || steps[next] > 0 || solidOnly && !link.IsSolid)
                    continue;
                steps[next] = steps[box] + 1;
                queue.Enqueue(next);
            }
        }
        return steps;
    }

    private sealed record Link(int From, int To, bool IsSolid, double Weight = 1);

    private sealed record Pair(
        int Steps,
        bool IsSamePopulation,
        bool SharesStem,
        bool SharesTag,
        int Order,
        int? RowOrder
    );
}
