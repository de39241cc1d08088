using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace MalariaNotebooks.Interactive;

/// <summary>Places a diagram's boxes, arrows and labels in layers (Sugiyama's method), with MSAGL.</summary>
internal static class DiagramLayout
{
    private const double NodeFont = 19, ArrowFont = 15, PageWidth = 860;

    /// <summary>Each node's and edge's UserData is its part of the diagram, paired with its label.</summary>
    public static GeometryGraph Arrange(Diagram diagram)
    {
        // Flow diagrams are read from left to right, as long as that fits a page.
        if (diagram.Nodes.Exists(node => node.Row is not null)) return Arrange(diagram, across: false);
        var across = Arrange(diagram, across: true);
        if (across.Width <= PageWidth) return across;
        var down = Arrange(diagram, across: false);
        return down.Width < across.Width ? down : across;
    }

    private static GeometryGraph Arrange(Diagram diagram, bool across)
    {
        var graph = new GeometryGraph { Margins = 8 };
        Node Add(double width, double height, object? data)
        {
            graph.Nodes.Add(new(CurveFactory.CreateRectangle(width, height, new Point()), data));
            return graph.Nodes[^1];
        }
        var nodes = diagram.Nodes.ToDictionary(node => node.Id, node =>
        {
            var label = DiagramLabel.Of(node.Label, NodeFont);
            return Add(Math.Max(54, label.Width + 22), Math.Max(38, label.Height + 16), (node, label));
        });
        foreach (var arrow in diagram.Arrows)
        {
            var label = DiagramLabel.Of(arrow.Label, ArrowFont);
            // The open end of a birth or a death is its label, which keeps the arrow short.
            Node End(string? id) => id is null ? Add(label.Width + 6, label.Height + 8, label) : nodes[id];
            var edge = new Edge(End(arrow.From), End(arrow.To)) { UserData = (arrow, label) };
            edge.EdgeGeometry.TargetArrowhead = new() { Length = 9 };
            if (arrow is { From: not null, To: not null, Label: not "" }) edge.Label = new(label.Width + 12, label.Height + 8, edge);
            else edge.Weight = 3;
            graph.Edges.Add(edge);
        }

        var settings = new SugiyamaLayoutSettings { NodeSeparation = 14, LayerSeparation = 26, MinNodeHeight = 4, MinNodeWidth = 4 };
        if (across) settings.Transformation = PlaneTransformation.Rotation(Math.PI / 2);
        var rows = diagram.Nodes.Where(node => node.Row is not null).GroupBy(node => node.Row).OrderBy(row => row.Key)
            .Select(row => row.Select(node => nodes[node.Id]).ToArray()).ToList();
        foreach (var row in rows) settings.PinNodesToSameLayer(row);
        foreach (var (upper, lower) in rows.Zip(rows.Skip(1))) settings.AddUpDownConstraint(upper[0], lower[0]);
        new LayeredLayout(graph, settings).Run();
        graph.UpdateBoundingBox();
        return graph;
    }
}
