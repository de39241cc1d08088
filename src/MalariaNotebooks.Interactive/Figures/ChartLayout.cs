using Plotly.NET;
using Plotly.NET.LayoutObjects;
using static MalariaNotebooks.Interactive.PlotlyJson;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// Places a figure's panels, axes and legend: two panels abreast on a page, one on a phone. Sizes are in pixels.
/// </summary>
internal sealed class ChartLayout(Figure figure, List<PlotContext> plots, ChartLegends legends, bool narrow)
{
    private const int AxisRoom = 58;
    private const int PanelTitleRoom = 42;
    private const int LineHeight = 20;
    private const int CharacterWidth = 7;
    private const string Ink = "#1f2933";
    private const string GridColour = "#e6e9ed";

    private readonly int width = narrow ? 340 : 760;
    private readonly int columns = narrow || plots.Count == 1 ? 1 : 2;
    private readonly int titleRoom = plots.Count > 1 ? PanelTitleRoom : 0;

    /// <summary>
    /// A 3D plot draws its labels inside its own box, so it needs the width that others leave for theirs.
    /// </summary>
    private readonly bool all3D = plots.TrueForAll(context =>
        context.Plot.Series.Exists(series => series is CloudSeries)
    );

    public static string Suffix(int plot) => plot == 0 ? "" : FormattableString.Invariant($"{plot + 1}");

    public Layout Build()
    {
        var rows = (plots.Count + columns - 1) / columns;
        var plotHeight = plots.Max(context => PlotHeight(context.Plot));
        var gap = AxisRoom + titleRoom + 8 + legends.RoomUnderPanel;
        double inner = rows * plotHeight + (rows - 1) * gap;

        // The title is for exported images. A page shows it as a caption, and takes back the room given in `meta`.
        var title = Markup.ToPlotly(FigureFrame.Caption(figure.Id, figure.Title), 88);
        var heading = narrow ? 0 : 14 + LineHeight * title.Split("<br>").Length;
        var top = heading + titleRoom + 14;
        var bottom = AxisRoom + legends.RoomAtFoot(width - 84);
        var layout = new Layout().Set(
            ("width", width),
            ("height", inner + top + bottom),
            ("meta", Props(("heading", heading))),
            (
                "title",
                narrow
                    ? null
                    : Props(
                        ("text", title),
                        ("font", Props(("size", 15))),
                        ("x", 0.01),
                        ("yanchor", "top"),
                        ("y", 1 - 22 / (inner + top + bottom))
                    )
            ),
            (
                "margin",
                Props(
                    (
                        "l",
                        all3D ? 4
                        : narrow ? 48
                        : 64
                    ),
                    ("r", narrow ? 10 : 20),
                    ("t", top),
                    ("b", AxisRoom + legends.RoomUnderPanel)
                )
            ),
            (
                "font",
                Props(
                    ("family", "system-ui, Segoe UI, Helvetica, Arial, sans-serif"),
                    ("size", narrow ? 12 : 13),
                    ("color", Ink)
                )
            ),
            ("paper_bgcolor", "#ffffff"),
            ("plot_bgcolor", "#ffffff"),
            ("barmode", "group"),
            ("hovermode", "closest"),
            ("hoverlabel", Props(("namelength", -1))),
            ("dragmode", narrow ? false : null),
            ("showlegend", legends.Any)
        );

        List<object> shapes = [];
        List<object> titles = [];
        foreach (var (i, context) in plots.Index())
        {
            var upper = 1 - i / columns * (plotHeight + gap) / inner;
            var x = Across(i);
            var y = new[] { Math.Max(0, upper - plotHeight / inner), upper };
            AddAxes(layout, context, Suffix(i), x, y);
            shapes.AddRange(context.Plot.Series.OfType<RuleSeries>().Select(rule => rule.Shape(context, Suffix(i))));
            titles.AddRange(
                context.Plot.Series.OfType<MarkSeries>().Select(mark => mark.Annotation(context, Suffix(i)))
            );
            legends.Place(layout, i, x[0], y[0] - AxisRoom / inner);
            if (plots.Count == 1)
                continue;
            titles.Add(
                Props(
                    ("text", Markup.ToPlotly($"({(char)('a' + i)}) {context.Plot.Title}", 42)),
                    ("showarrow", false),
                    ("xref", "paper"),
                    ("x", x[0]),
                    ("xanchor", "left"),
                    ("yref", "paper"),
                    ("y", upper),
                    ("yanchor", "bottom"),
                    ("yshift", 4),
                    ("align", "left")
                )
            );
        }
        return layout.Set(("shapes", shapes), ("annotations", titles));
    }

    private static string? ColourBar(Figure plot) =>
        plot.Series.Select(series => series.ColourBar).FirstOrDefault(label => label is not null);

    private static int BarCount(Figure plot) =>
        plot.Series.OfType<BarSeries>().SelectMany(bars => bars.Labels).Distinct().Count();

    private int PlotHeight(Figure plot)
    {
        if (plot.Series.Any(series => series is CloudSeries))
            return narrow || columns > 1 ? 250 : 440;
        var usual = narrow || columns > 1 ? 230 : 320;
        return plot.IsHorizontal
            ? Math.Max(usual, BarCount(plot) * (14 + 10 * plot.Series.Count(series => series is BarSeries)))
            : usual;
    }

    /// <summary>
    /// The share of the width that a panel takes, leaving room for its neighbour's labels and a colour bar.
    /// </summary>
    private double[] Across(int plot)
    {
        if (columns == 1)
            return [0, 1];
        var gap =
            (all3D ? 0 : 0.165)
            + (plots.Any(context => ColourBar(context.Plot) is not null) ? 0.12 : 0)
            + (plots.Any(context => context.Plot.IsHorizontal) ? 0.12 : 0);
        return plot % 2 == 0 ? [0, (1 - gap) / 2] : [(1 + gap) / 2, 1];
    }

    private void AddAxes(Layout layout, PlotContext context, string suffix, double[] x, double[] y)
    {
        var plot = context.Plot;
        if (ColourBar(plot) is { } label)
        {
            layout.Set(
                (
                    context.ColourAxis,
                    new ColorAxis().Set(
                        (
                            "colorscale",
                            plot.Series.Exists(series => series is HeatmapSeries { Levels: not [] })
                                ? Palette.UnderLines
                                : "Viridis"
                        ),
                        ("cmin", plot.ColourEnds?.From),
                        ("cmax", plot.ColourEnds?.To),
                        (
                            "colorbar",
                            Props(
                                ("title", Props(("text", Markup.ToPlotly(label, 36)), ("side", "right"))),
                                ("thickness", 12),
                                ("outlinewidth", 0),
                                ("x", x[1]),
                                ("y", y[0]),
                                ("yanchor", "bottom"),
                                ("len", y[1] - y[0]),
                                ("ypad", 0),
                                ("exponentformat", "power")
                            )
                        )
                    )
                )
            );
        }
        if (plot.Series.OfType<CloudSeries>().FirstOrDefault() is { } cloud)
        {
            var (distance, font) = narrow || columns > 1 ? (all3D ? 1.7 : 2.2, 10) : (1.45, 12);
            LinearAxis Edge(Axis axis) =>
                Scale(axis, int.MaxValue).Set(("nticks", 5), ("tickfont", Props(("size", font))));
            var eye = Props(("x", distance), ("y", -distance), ("z", 0.8));
            layout.Set(
                (
                    "scene" + suffix,
                    new Scene().Set(
                        ("domain", Props(("x", x), ("y", y))),
                        ("aspectmode", "cube"),
                        ("camera", Props(("eye", eye), ("center", Props(("z", -0.15))))),
                        ("xaxis", Edge(plot.X)),
                        ("yaxis", Edge(plot.Y)),
                        ("zaxis", Edge(new(cloud.ZLabel)))
                    )
                )
            );
            return;
        }
        foreach (var (letter, axis) in new[] { (context.X, plot.X), (context.Y, plot.Y) })
        {
            var isAcross = letter == "x";
            var scale = Scale(axis, (isAcross ? width / columns - 60 : PlotHeight(plot) + 20) / CharacterWidth)
                .Set(
                    ("domain", isAcross ? x : y),
                    ("anchor", (isAcross ? "y" : "x") + suffix),
                    ("automargin", true),
                    ("showline", true),
                    ("linecolor", "#7b8794"),
                    ("ticks", "outside"),
                    ("tickcolor", "#7b8794"),
                    ("zerolinecolor", "#c3cad2")
                );
            if (axis.IsLog)
                LabelDecades(scale, plot.Extent(ofX: letter == context.X), most: columns == 1 && !narrow ? 9 : 6);
            if (letter == context.X && BarCount(plot) > 0)
            {
                scale.Set(
                    ("type", "category"),
                    ("showgrid", false),
                    ("dtick", 1),
                    ("autorange", isAcross ? null : "reversed")
                );
            }

            layout.Set(($"{letter}axis{suffix}", scale));
        }
    }

    private static LinearAxis Scale(Axis axis, int labelWidth)
    {
        double Place(double end) => axis.IsLog ? Math.Log10(end) : axis.Place(end);
        return new LinearAxis().Set(
            ("title", Props(("text", Markup.ToPlotly(axis.Label, labelWidth)), ("standoff", 8))),
            (
                "type",
                axis.Start is not null ? "date"
                : axis.IsLog ? "log"
                : "linear"
            ),
            ("range", axis.Range is var (from, to) ? new object[] { Place(from), Place(to) } : null),
            ("gridcolor", GridColour),
            ("exponentformat", "power"),
            ("minexponent", axis.IsLog ? 3 : 5),
            ("tickformat", axis.IsLog ? "~g" : null),
            ("hoverformat", axis.Start is null ? ".5~g" : "%e %b %Y")
        );
    }

    /// <summary>
    /// Left alone, Plotly writes 20 as a small "2" above "10". A long axis is labelled at its decades only, and a short
    /// one with whole values.
    /// </summary>
    private static void LabelDecades(LinearAxis scale, (double Low, double High) powers, int most)
    {
        var decades = powers.High - powers.Low;
        var isPlain = powers.Low > -4 && powers.High < 6;
        if (isPlain)
            scale.Set(("tickformat", ",~r"));
        if (decades >= 2)
        {
            var step = Math.Ceiling(decades / most);
            scale.Set(("dtick", step), ("minor", step == 1 ? Props(("dtick", "D1"), ("ticks", "outside")) : null));
            if (!isPlain)
                scale.Properties.Remove("tickformat");
        }
        else if (decades >= 1)
        {
            scale.Set(("dtick", "D2"));
        }
    }
}
