using System.Text;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using static System.FormattableString;

namespace MalariaNotebooks.Interactive;

/// <summary>Draws an arranged diagram as an SVG file that holds its own fonts.</summary>
internal sealed class DiagramSvg(GeometryGraph graph)
{
    private const string Ink = "#1f2933", ArrowColour = "#52606d";

    public static (string Svg, int Width) Draw(Diagram diagram)
    {
        var graph = DiagramLayout.Arrange(diagram);
        var painter = new DiagramSvg(graph);
        var body = string.Concat([
            .. graph.Edges.Select(painter.Arrow), .. graph.Edges.Select(painter.Rate), .. graph.Nodes.Select(painter.Box)]);
        var fonts = MathFonts.All.Keys.Where(font => body.Contains($"\"mf-{font}\"", StringComparison.Ordinal));
        var (width, height) = ((int)Math.Ceiling(graph.Width), (int)Math.Ceiling(graph.Height));
        return ($"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" fill=\"{Ink}\">"
            + $"<title>{Html.Escape(diagram.Title)}</title><style>{string.Concat(fonts.Select(font => MathFonts.Css(font, inline: true)))}</style>"
            + $"<rect width=\"{width}\" height=\"{height}\" fill=\"#ffffff\"/>{body}</svg>", width);
    }

    private string Box(Node node)
    {
        if (node.UserData is not (DiagramNode part, DiagramLabel label)) return Place((DiagramLabel)node.UserData, node.Center);
        var (fill, stroke, weight, radius) = part.Kind switch
        {
            NodeKind.Infected => ("#fdebdc", Palette.Colours[1], 2.8, 6),
            NodeKind.Other => ("#f0f2f4", ArrowColour, 1.2, 16),
            _ => ("#e3f0f8", Palette.Colours[0], 1.2, 6),
        };
        var corner = OnPage(node.BoundingBox.LeftTop);
        return Invariant($"<rect x=\"{corner.X:0.#}\" y=\"{corner.Y:0.#}\" width=\"{node.Width:0.#}\" height=\"{node.Height:0.#}\" ")
            + Invariant($"rx=\"{radius}\" fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"{weight}\"/>") + Place(label, node.Center);
    }

    private string Arrow(Edge edge)
    {
        var (arrow, _) = ((DiagramArrow, DiagramLabel))edge.UserData;
        var (neck, tip) = (edge.Curve.End, edge.EdgeGeometry.TargetArrowhead.TipPosition);
        var wing = (tip - neck).Rotate90Ccw() * 0.42;
        var path = new StringBuilder($"M{At(edge.Curve.Start)}");
        Trace(path, edge.Curve);
        return $"<path d=\"{path}\" fill=\"none\" stroke=\"{ArrowColour}\" stroke-width=\"1.3\"{(arrow.Dashed ? " stroke-dasharray=\"5 4\"" : "")}/>"
            + $"<path d=\"M{At(tip)}L{At(neck + wing)}L{At(neck - wing)}Z\" fill=\"{ArrowColour}\"/>";
    }

    /// <summary>An arrow's label, on a pale patch that dims any line passing behind it.</summary>
    private string Rate(Edge edge)
    {
        if (edge is not { Label: not null, UserData: (DiagramArrow, DiagramLabel label) }) return "";
        var patch = Invariant($"<rect width=\"{label.Width:0.#}\" height=\"{label.Height:0.#}\" fill=\"#ffffff\" opacity=\"0.85\"/>");
        return Place(label with { Elements = patch + label.Elements }, edge.Label.Center);
    }

    private void Trace(StringBuilder path, ICurve curve)
    {
        const int Samples = 12;
        switch (curve)
        {
            case Curve joined:
                foreach (var segment in joined.Segments) Trace(path, segment);
                break;
            case CubicBezierSegment bezier:
                path.Append('C').AppendJoin(' ', At(bezier.B(1)), At(bezier.B(2)), At(bezier.B(3)));
                break;
            case LineSegment line:
                path.Append('L').Append(At(line.End));
                break;
            default:
                for (var i = 1; i <= Samples; i++) path.Append('L').Append(At(curve[curve.ParStart + (curve.ParEnd - curve.ParStart) * i / Samples]));
                break;
        }
    }

    private string Place(DiagramLabel label, Point centre) => label.At(OnPage(centre).X, OnPage(centre).Y);

    private string At(Point point) => Invariant($"{OnPage(point).X:0.#} {OnPage(point).Y:0.#}");

    // MSAGL's y axis points up, and SVG's down.
    private Point OnPage(Point point) => new(point.X - graph.Left, graph.Top - point.Y);
}
