using System.Collections.Immutable;
using System.Text;
using MalariaNotebooks.Data;

namespace MalariaNotebooks.Interactive;

/// <summary>How a box of a <see cref="Diagram"/> is drawn.</summary>
public enum NodeKind
{
    /// <summary>A blue box.</summary>
    Plain,

    /// <summary>An orange box with a heavy border.</summary>
    Infected,

    /// <summary>A grey box with round ends, for what is not a compartment.</summary>
    Other,
}

internal sealed record DiagramNode(string Id, string Label, NodeKind Kind, int? Row);

internal sealed record DiagramArrow(string? From, string? To, string Label, bool Dashed);

/// <summary>
/// Boxes and arrows, laid out for you or by you. Labels may hold ids such as beta_v, or <c>$maths$</c>.
/// </summary>
public sealed record Diagram : IOutput
{
    private const int MostParts = 500;

    /// <summary>An empty diagram, to which to add nodes and then arrows.</summary>
    /// <param name="title">Shown as its caption.</param>
    public Diagram(string title) => Title = title;

    internal string Title { get; private init; }

    internal ImmutableList<DiagramNode> Nodes { get; private init; } = [];

    internal ImmutableList<DiagramArrow> Arrows { get; private init; } = [];

    /// <summary>The cell of each node that was placed with <see cref="Arranged"/>.</summary>
    internal ImmutableDictionary<string, GridCell> Places { get; private init; } = [];

    private string? Id { get; init; }

    /// <summary>
    /// Adds a box, labelled with its id unless a label is given. Boxes with the same <paramref name="row"/> are level.
    /// </summary>
    /// <param name="id">What arrows call it.</param>
    /// <param name="label">The text in the box, with any <c>$maths$</c>.</param>
    /// <param name="kind">Chooses how the box is drawn.</param>
    /// <param name="row">A number shared by boxes that are to be level.</param>
    /// <exception cref="InputException">Another node has this id.</exception>
    public Diagram Node(string id, string? label = null, NodeKind kind = NodeKind.Plain, int? row = null) =>
        Has(id)
            ? throw new InputException($"The diagram already has a node '{id}'. Give each node its own id.")
            : this with
            {
                Nodes = Nodes.Add(new(id, label ?? id, kind, row)),
            };

    /// <summary>Adds an arrow between two nodes. A birth comes from null, and a death goes to null.</summary>
    /// <param name="from">The id of the node that it leaves, or null.</param>
    /// <param name="to">The id of the node that it points at, or null.</param>
    /// <param name="label">Written beside it, with any <c>$maths$</c>.</param>
    /// <param name="dashed">True for an influence, along which nobody moves.</param>
    /// <exception cref="InputException">Both ends are null, or a node has not been added yet.</exception>
    public Diagram Arrow(string? from, string? to, string label = "", bool dashed = false)
    {
        if (from is null && to is null)
            throw new InputException($"The arrow '{label}' has neither end. Name a node for from or to.");
        if (new[] { from, to }.FirstOrDefault(end => end is not null && !Has(end)) is { } unknown)
            throw new InputException($"The diagram has no node '{unknown}'. Add it with .Node before its arrows.");
        return this with { Arrows = Arrows.Add(new(from, to, label, dashed)) };
    }

    /// <summary>
    /// Places the boxes as they are written: <c>.Arranged("S_h I_h", ". I_v")</c>. Boxes that are not named go in rows
    /// below, so that a model can gain a compartment and still be drawn.
    /// </summary>
    /// <param name="rows">From the top, each row's ids from the left, with a dot for an empty place.</param>
    /// <exception cref="InputException">An id is not in the diagram, or is written twice.</exception>
    public Diagram Arranged(params IEnumerable<string> rows)
    {
        var places = ImmutableDictionary.CreateBuilder<string, GridCell>();
        foreach (var (y, row) in rows.Index())
        {
            foreach (var (x, id) in row.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Index())
            {
                if (id == ".")
                    continue;
                if (!Has(id))
                {
                    throw new InputException(
                        $"The diagram has no node '{id}' to place. Write a dot for an empty place, or one of "
                            + $"{string.Join(", ", Nodes.Select(node => node.Id))}."
                    );
                }
                if (!places.TryAdd(id, new(x, y)))
                    throw new InputException($"The node '{id}' is placed twice. Write each id once.");
            }
        }
        return this with { Places = places.ToImmutable() };
    }

    /// <summary>Leaves out the dashed arrows, for a model in which they would cross many flows.</summary>
    public Diagram WithoutDashedArrows() => this with { Arrows = Arrows.RemoveAll(arrow => arrow.Dashed) };

    /// <summary>Gives the diagram another title.</summary>
    /// <param name="title">Shown as its caption.</param>
    public Diagram Titled(string title) => this with { Title = title };

    /// <summary>
    /// Says which figure of a paper this is, such as "symbiont/figure-1", for its caption and its file names.
    /// </summary>
    /// <param name="id">The paper and the figure, in letters, digits and hyphens.</param>
    /// <exception cref="InputException">It has other characters.</exception>
    public Diagram Numbered(string id) => this with { Id = FigureFrame.CheckId(id) };

    /// <summary>The drawing under its caption.</summary>
    /// <exception cref="InputException">
    /// There is no node, or there are too many nodes and arrows to lay out.
    /// </exception>
    public string ToHtml()
    {
        if (Nodes.Count == 0 || Nodes.Count + Arrows.Count > MostParts)
        {
            throw new InputException(
                $"The diagram '{Title}' needs at least one node, and at most {MostParts} nodes and arrows."
            );
        }

        var (svg, width) = DiagramSvg.Draw(this);
        var csv = CsvOutput.ToText([
            ["from", "to", "label"],
            .. Arrows.Select(arrow => new[] { arrow.From, arrow.To, arrow.Label }),
        ]);
        // As an image it carries its own fonts and can run no script. It shrinks only so far, and then scrolls.
        var image =
            $"<img src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}\" "
            + $"alt=\"{Html.Escape(Title)}\" width=\"{width}\" "
            + $"style=\"min-width:{(width > 760 ? width * 2 / 3 : width / 2)}px\">";
        return FigureFrame.ToHtml(Id, Title, $"<div class=\"mo-diagram\" tabindex=\"0\">{image}</div>", csv);
    }

    public string ToText() =>
        $"[{Id ?? "diagram"}] {Title}: {Nodes.Count} nodes, {Arrows.Count} arrows"
        + string.Concat(
            Arrows.Select(arrow => $"\n  {arrow.From} -> {arrow.To}{(arrow.Label == "" ? "" : ": " + arrow.Label)}")
        );

    public override string ToString() => ToText();

    private bool Has(string id) => Nodes.Exists(node => node.Id == id);
}
