using System.Drawing;
using System.Numerics;
using static System.FormattableString;

namespace MalariaNotebooks.Interactive;

/// <summary>Draws a diagram as an SVG file that holds its own fonts.</summary>
internal static class DiagramSvg
{
    private const string Ink = "#1f2933";
    private const string ArrowColour = "#52606d";
    private const float HeadLength = 9;

    public static (string Svg, int Width) Draw(Diagram diagram)
    {
        var layout = DiagramLayout.Arrange(diagram);
        var body = string.Concat([
            .. layout.Arrows.Select((shape, i) => Arrow(shape.Path, diagram.Arrows[i].Dashed)),
            .. layout.Arrows.Select((shape, i) => Rate(layout.Rates[i], shape.Label)),
            .. layout.Boxes.Select((box, i) => Box(box, diagram.Nodes[i].Kind) + Centred(layout.Names[i], box)),
        ]);
        var fonts = MathFonts.All.Keys.Where(font => body.Contains($"\"mf-{font}\"", StringComparison.Ordinal));
        var page = Rectangle.Ceiling(layout.Bounds);
        return (
            Invariant($"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{page.Width}\" height=\"{page.Height}\" ")
                + Invariant($"viewBox=\"{page.X} {page.Y} {page.Width} {page.Height}\" fill=\"{Ink}\">")
                + $"<title>{Html.Escape(diagram.Title)}</title><style>"
                + $"{string.Concat(fonts.Select(font => MathFonts.Css(font, inline: true)))}</style>"
                + $"<rect {Place(page)} fill=\"#ffffff\"/>{body}</svg>",
            page.Width
        );
    }

    private static string Box(RectangleF box, NodeKind kind)
    {
        var (fill, stroke, weight, radius) = kind switch
        {
            NodeKind.Infected => ("#fdebdc", Palette.Colours[1], 2.8, 6),
            NodeKind.Other => ("#f0f2f4", ArrowColour, 1.2, 16),
            _ => ("#e3f0f8", Palette.Colours[0], 1.2, 6),
        };
        return Invariant(
            $"<rect {Place(box)} rx=\"{radius}\" fill=\"{fill}\" stroke=\"{stroke}\" stroke-width=\"{weight}\"/>"
        );
    }

    private static string Arrow(Vector2[] path, bool dashed)
    {
        var tip = path[^1];
        var shaft = path[
            ..(Math.Max(0, Array.FindLastIndex(path, point => Vector2.Distance(point, tip) > HeadLength)) + 1)
        ];
        var neck = tip + HeadLength * Vector2.Normalize(shaft[^1] - tip);
        var wing = 0.42f * HeadLength * ArrowShape.Normal(tip - neck);
        var (colour, dashes) = dashed ? (Palette.Colours[1], " stroke-dasharray=\"5 4\"") : (ArrowColour, "");
        return $"<polyline points=\"{Points([.. shaft, neck])}\" fill=\"none\" stroke=\"{colour}\" "
            + $"stroke-width=\"1.4\"{dashes}/>"
            + $"<polygon points=\"{Points([tip, neck + wing, neck - wing])}\" fill=\"{colour}\"/>";
    }

    /// <summary>An arrow's label, on a white patch that hides any line passing behind it.</summary>
    private static string Rate(DiagramLabel label, RectangleF place) =>
        place.IsEmpty
            ? ""
            : $"<rect {Place(RectangleF.Inflate(place, 2, 2))} fill=\"#ffffff\"/>{Centred(label, place)}";

    private static string Centred(DiagramLabel label, RectangleF place) =>
        label.At(ArrowShape.Centre(place).X, ArrowShape.Centre(place).Y);

    private static string Place(RectangleF area) =>
        Invariant($"x=\"{area.X:0.#}\" y=\"{area.Y:0.#}\" width=\"{area.Width:0.#}\" height=\"{area.Height:0.#}\"");

    private static string Points(Vector2[] points) =>
        string.Join(' ', points.Select(point => Invariant($"{point.X:0.#},{point.Y:0.#}")));
}
