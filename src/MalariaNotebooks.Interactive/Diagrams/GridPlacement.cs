namespace MalariaNotebooks.Interactive;

/// <summary>
/// Puts a diagram's boxes on a grid by seeded simulated annealing (Davidson and Harel 1996). Layered layouts turn the
/// cycles of a compartment model into a tall, crooked column.
/// </summary>
internal static class GridPlacement
{
    private const int Attempts = 6;
    private const int MovesPerBox = 1500;
    private const int MostMoves = 20_000;
    private const double Hottest = 2;
    private const double Coldest = 0.3;
    private const double Lenient = 0.1;
    private const double Ramp = 0.75;
    private const double Frozen = 0.92;

    /// <summary>A cell for each node, with no empty row or column between them.</summary>
    public static GridCell[] Place(Diagram diagram, int columns)
    {
        if (!diagram.Places.IsEmpty)
            return AsGiven(diagram);
        var count = diagram.Nodes.Count;
        var energy = new GridEnergy(diagram);
        var random = new Random(1);
        var given = diagram
            .Nodes.Where(node => node.Row is not null)
            .CountBy(node => node.Row!.Value)
            .Select(row => row.Value)
            .ToList();
        columns = Math.Max(columns, given.DefaultIfEmpty().Max());
        var rows = Math.Max(given.Count, 2 * count / columns) + 2;
        var best = Enumerable
            .Range(0, Attempts)
            .Select(_ => Anneal(energy, count, columns, rows, random))
            .MinBy(cells => Total(energy, cells, columns))!;
        return Closed(best);
    }

    private static GridCell[] AsGiven(Diagram diagram)
    {
        var columns = diagram.Places.Values.Max(cell => cell.X) + 1;
        var next = columns * (diagram.Places.Values.Max(cell => cell.Y) + 1);
        GridCell Below(int place) => new(place % columns, place / columns);
        return Closed([
            .. diagram.Nodes.Select(node => diagram.Places.TryGetValue(node.Id, out var cell) ? cell : Below(next++)),
        ]);
    }

    private static GridCell[] Closed(GridCell[] cells)
    {
        List<int> xs = [.. cells.Select(cell => cell.X).Distinct().Order()];
        List<int> ys = [.. cells.Select(cell => cell.Y).Distinct().Order()];
        return Array.ConvertAll(cells, cell => new GridCell(xs.IndexOf(cell.X), ys.IndexOf(cell.Y)));
    }

    private static GridCell[] InOrder(int count, int columns) =>
        [.. Enumerable.Range(0, count).Select(i => new GridCell(i % columns, i / columns))];

    /// <summary>The energy of a placing, less that of the boxes in order.</summary>
    private static double Total(GridEnergy energy, GridCell[] cells, int columns)
    {
        var moving = InOrder(cells.Length, columns);
        return cells.Select((cell, box) => Move(energy, moving, box, cell, strictness: 1)).Sum();
    }

    private static double Move(GridEnergy energy, GridCell[] cells, int box, GridCell to, double strictness)
    {
        var before = energy.Of(box, cells, strictness);
        cells[box] = to;
        return energy.Of(box, cells, strictness) - before;
    }

    // Arrows may cross freely at first, since a tangle can be undone only by passing through a worse one.
    private static GridCell[] Anneal(GridEnergy energy, int count, int columns, int rows, Random random)
    {
        var cells = InOrder(count, columns);
        var moves = Math.Min(MostMoves, MovesPerBox * count);
        for (var move = 0; move < moves; move++)
        {
            var box = random.Next(count);
            var reach = move % 4 == 0 ? 3 : 1;
            var progress = (double)move / moves;
            var from = cells[box];
            var to = new GridCell(from.X + random.Next(-reach, reach + 1), from.Y + random.Next(-reach, reach + 1));
            if (to == from || to.X < 0 || to.X >= columns || to.Y < 0 || to.Y >= rows)
                continue;
            var displaced = Array.IndexOf(cells, to);
            var strictness = Math.Min(1, (progress - Lenient) / Ramp);
            var change =
                Move(energy, cells, box, to, strictness)
                + (displaced < 0 ? 0 : Move(energy, cells, displaced, from, strictness));
            var temperature = progress < Frozen ? Hottest * Math.Pow(Coldest / Hottest, progress) : 1e-9;
            if (random.NextDouble() < Math.Exp(-change / temperature))
                continue;
            cells[box] = from;
            if (displaced >= 0)
                cells[displaced] = to;
        }
        return cells;
    }
}
