using System.Drawing;
using System.Numerics;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// A diagram's boxes, arrows and labels in pixels, spread just far enough that nothing hides anything else.
/// </summary>
internal sealed class DiagramLayout
{
    private const float NodeFont = 19;
    private const float ArrowFont = 15;
    private const float PageWidth = 760;
    private const float LeastGap = 44;
    private const float Lane = 12;
    private const float Crossing = 6;
    private const float Clash = 20;

    private readonly Diagram diagram;

    private DiagramLayout(Diagram diagram, DiagramLabel[] names, DiagramLabel[] rates, GridCell[] cells, float spread)
    {
        this.diagram = diagram;
        Names = names;
        Rates = rates;
        Boxes = PlaceBoxes(cells, spread);
        var choices = diagram.Arrows.Select((_, i) => Choices(i).ToList()).ToList();
        Arrows = [.. choices.Select(shapes => shapes[0])];
        for (var pass = 0; pass < 3; pass++)
        {
            foreach (var (i, shapes) in choices.Index())
            {
                var crossings = shapes
                    .DistinctBy(shape => shape.Path)
                    .ToDictionary(shape => shape.Path, shape => CrossingsOf(i, shape));
                Arrows[i] = shapes.MinBy(shape =>
                    shape.Awkwardness + Crowding(i, shape) + Crossing * crossings[shape.Path]
                )!;
            }
        }
        Clashes = Arrows.Where((shape, i) => Crowding(i, shape) >= Clash).Count();
    }

    public DiagramLabel[] Names { get; }

    public DiagramLabel[] Rates { get; }

    public RectangleF[] Boxes { get; }

    public ArrowShape[] Arrows { get; }

    /// <summary>How many arrows or labels still touch something that they should not.</summary>
    public int Clashes { get; }

    /// <summary>How many times one arrow crosses another.</summary>
    public int Crossings => Arrows.Select((shape, i) => CrossingsOf(i, shape)).Sum() / 2;

    public RectangleF Bounds =>
        RectangleF.Inflate(Arrows.Select(arrow => arrow.Extent).Concat(Boxes).Aggregate(RectangleF.Union), 8, 8);

    public static DiagramLayout Arrange(Diagram diagram)
    {
        DiagramLabel[] names = [.. diagram.Nodes.Select(node => DiagramLabel.Of(node.Label, NodeFont))];
        DiagramLabel[] rates = [.. diagram.Arrows.Select(arrow => DiagramLabel.Of(arrow.Label, ArrowFont))];
        var usualRate = rates
            .Where((_, i) => diagram.Arrows[i] is { From: not null, To: not null })
            .Select(rate => rate.Width)
            .DefaultIfEmpty()
            .Average();
        var pitch = names.Max(name => BoxSize(name).Width) + LeastGap + usualRate;
        var cells = GridPlacement.Place(diagram, Math.Max((int)(PageWidth / pitch), 1 + (int)Math.Sqrt(names.Length)));

        var best = new DiagramLayout(diagram, names, rates, cells, 1);
        for (var spread = 1.2f; best.Clashes > 0 && spread < 1.9f; spread += 0.2f)
        {
            if (new DiagramLayout(diagram, names, rates, cells, spread) is var wider && wider.Clashes < best.Clashes)
                best = wider;
        }
        return best;
    }

    private static SizeF BoxSize(DiagramLabel name) =>
        new((float)Math.Max(58, name.Width + 22), (float)Math.Max(40, name.Height + 16));

    private int IndexOf(string id) => diagram.Nodes.FindIndex(node => node.Id == id);

    private RectangleF[] PlaceBoxes(GridCell[] cells, float spread)
    {
        var sizes = Array.ConvertAll(Names, BoxSize);
        var height = sizes.Max(size => size.Height);
        var rowGap = LeastGap + (Rates.Any(rate => rate.Width > 0) ? 34 : 0);
        float Width(int column) => sizes.Where((_, i) => cells[i].X == column).Max(size => size.Width);

        // The gap after a column holds the label of any arrow that joins it to the next.
        float Gap(int column) =>
            (float)
                diagram
                    .Arrows.Select(
                        (arrow, i) =>
                            arrow is { From: { } from, To: { } to }
                            && cells[IndexOf(from)].X + cells[IndexOf(to)].X == 2 * column + 1
                            && Math.Abs(cells[IndexOf(from)].X - cells[IndexOf(to)].X) == 1
                                ? Rates[i].Width + 28
                                : 0
                    )
                    .Append(rowGap)
                    .Max();
        List<float> xs = [0];
        while (xs.Count <= cells.Max(cell => cell.X))
            xs.Add(xs[^1] + (Width(xs.Count - 1) + Width(xs.Count)) / 2 + spread * Gap(xs.Count - 1));
        return
        [
            .. cells.Select(cell =>
                ArrowShape.Around(new(xs[cell.X], cell.Y * (height + spread * rowGap)), new(Width(cell.X), height))
            ),
        ];
    }

    private IEnumerable<ArrowShape> Choices(int index)
    {
        var arrow = diagram.Arrows[index];
        var label = new SizeF((float)Rates[index].Width, (float)Rates[index].Height);
        if (arrow.From is null || arrow.To is null)
            return ArrowShape.Stubs(Boxes[IndexOf(arrow.From ?? arrow.To!)], arrow.From is null, label);
        var from = IndexOf(arrow.From);
        var to = IndexOf(arrow.To);
        if (from == to)
            return ArrowShape.Loops(Boxes[from], label);
        var sharing = Enumerable
            .Range(0, Rates.Length)
            .Where(i =>
                (diagram.Arrows[i].From, diagram.Arrows[i].To) is var ends
                && (ends == (arrow.From, arrow.To) || ends == (arrow.To, arrow.From))
            )
            .ToList();
        var lane = Math.Min(Lane, 30f / sharing.Count) * ((sharing.Count - 1) / 2f - sharing.IndexOf(index));
        var routes = ArrowShape.Routes(
            Boxes[from],
            Boxes[to],
            diagram.Arrows[sharing[0]].From == arrow.From ? lane : -lane
        );
        bool IsClear(Vector2[] path) =>
            Boxes.Index().All(box => box.Index == from || box.Index == to || ArrowShape.Inside(path, box.Item, 9) == 0);

        // An arrow that cannot run straight may go round either way, so that it crosses as little as it can.
        var straight = routes.First();
        var paths = IsClear(straight) ? [straight] : routes.Where(IsClear).Take(4).DefaultIfEmpty(straight);
        return paths.SelectMany(
            (path, rank) =>
                ArrowShape.Along(path, label).Select(shape => shape with { Awkwardness = shape.Awkwardness + rank })
        );
    }

    private int CrossingsOf(int index, ArrowShape shape) =>
        Arrows
            .Where((other, i) => i != index && other.Extent.IntersectsWith(shape.Extent))
            .Sum(other => ArrowShape.Crossings(shape.Path, other.Path));

    /// <summary>
    /// A penalty of <see cref="Clash"/> for each thing that a shape touches, and less for each that it comes near.
    /// </summary>
    private float Crowding(int index, ArrowShape shape)
    {
        static float Overlap(RectangleF one, RectangleF other) =>
            one.IsEmpty || other.IsEmpty ? 0
            : RectangleF.Inflate(one, 3, 2).IntersectsWith(other) ? Clash
            : RectangleF.Inflate(one, 12, 8).IntersectsWith(other) ? 2
            : 0;
        static float Strike(Vector2[] path, RectangleF label) =>
            ArrowShape.Inside(path, label, 12) == 0 ? 0
            : ArrowShape.Inside(path, label, 2) > 0 ? Clash
            : 3;

        var isStub =
            diagram.Arrows[index] is var arrow && (arrow.From is null || arrow.To is null || arrow.From == arrow.To);
        var sum = Boxes.Sum(box => Overlap(shape.Label, box));
        var reach = RectangleF.Inflate(shape.Extent, 20, 20);

        // A birth that starts near a second box would seem to come from it.
        if (isStub && Boxes.Count(box => box.IntersectsWith(reach) && ArrowShape.Inside(shape.Path, box, 18) > 0) > 1)
            sum += 8;
        for (var i = 0; i < Arrows.Length; i++)
        {
            var other = Arrows[i];
            if (i == index || !other.Extent.IntersectsWith(reach))
                continue;
            sum +=
                Overlap(shape.Label, other.Label) + Strike(other.Path, shape.Label) + Strike(shape.Path, other.Label);
            if (
                isStub
                && Array.Exists(shape.Path, point => ArrowShape.Inside(other.Path, new(point.X, point.Y, 1, 1), 5) > 0)
            )
            {
                sum += Clash;
            }
        }
        return sum;
    }
}
