using System.Collections.Immutable;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// A chart. Each method returns a new figure with one thing added, so calls can be chained and cells re-run.
/// </summary>
/// <remarks>
/// Series of one name share a colour and a legend entry. <c>colour</c> picks from the palette: 0, 1, 2 and so on.
/// </remarks>
public sealed partial record Figure : IOutput, IHasPreview
{
    /// <summary>An empty chart, to which to add lines, points or bars.</summary>
    /// <param name="title">Shown as the figure's caption.</param>
    /// <param name="x">The label of the horizontal axis, with its unit.</param>
    /// <param name="y">The label of the vertical axis, with its unit.</param>
    public Figure(string title, string x, string y)
    {
        Title = title;
        X = new(Label(x));
        Y = new(Label(y));
    }

    internal string Title { get; private init; }

    internal string? Id { get; private init; }

    internal Axis X { get; private init; }

    internal Axis Y { get; private init; }

    internal bool IsHorizontal { get; private init; }

    internal string? LegendTitle { get; private init; }

    internal (double From, double To)? ColourEnds { get; private init; }

    internal ImmutableList<Series> Series { get; private init; } = [];

    private ImmutableList<Figure> Parts { get; init; } = [];

    /// <summary>The plots that make up the figure: its panels, or else itself.</summary>
    internal IReadOnlyList<Figure> Plots => Parts.IsEmpty ? [this] : Parts;

    /// <summary>
    /// Several figures as the panels (a), (b), ... of one. What is then added to it is added to every panel.
    /// </summary>
    /// <param name="title">Shown as the figure's caption.</param>
    /// <param name="panels">In reading order. Each keeps its own title.</param>
    /// <exception cref="InputException">There is no panel, or there are more than 26.</exception>
    public static Figure Panels(string title, params IEnumerable<Figure> panels) =>
        panels.SelectMany(panel => panel.Plots).ToImmutableList() is { Count: > 0 and <= 26 } parts
            ? new(title, parts[0].X.Label, parts[0].Y.Label) { Parts = parts }
            : throw new InputException($"The figure '{title}' needs between 1 and 26 panels.");

    /// <summary>Gives the figure another title.</summary>
    /// <param name="title">Shown as the figure's caption.</param>
    public Figure Titled(string title) => this with { Title = title };

    /// <summary>Gives the axes other labels.</summary>
    /// <param name="x">The label of the horizontal axis, with its unit.</param>
    /// <param name="y">The label of the vertical axis, with its unit.</param>
    public Figure Labelled(string x, string y) =>
        Change(plot => plot with { X = plot.X with { Label = Label(x) }, Y = plot.Y with { Label = Label(y) } });

    /// <summary>
    /// Says which figure of a paper this is, such as "symbiont/figure-2", for its caption and its file names.
    /// </summary>
    /// <param name="id">The paper and the figure, in letters, digits and hyphens.</param>
    /// <exception cref="InputException">It has other characters.</exception>
    public Figure Numbered(string id) => this with { Id = FigureFrame.CheckId(id) };

    /// <summary>
    /// Heads the legend with what its entries have in common, such as "Infected at first", so that each can be short.
    /// </summary>
    /// <param name="title">A few words to stand above the entries.</param>
    public Figure Legend(string title) => Change(plot => plot with { LegendTitle = title });

    /// <summary>Fixes the ends of the colour bar. Values beyond an end take its colour.</summary>
    /// <param name="from">The lowest value to show.</param>
    /// <param name="to">The highest value to show.</param>
    /// <exception cref="InputException">The ends are not finite, or not in rising order.</exception>
    public Figure ColourRange(double from, double to) =>
        from < to && double.IsFinite(to - from)
            ? Change(plot => plot with { ColourEnds = (from, to) })
            : throw new InputException(
                $"The colours of '{Title}' cannot run from {CellText.Number(from)} to {CellText.Number(to)}. "
                    + "Give two finite ends, the lower first."
            );

    /// <summary>Makes the x axis logarithmic.</summary>
    public Figure LogX() => Change(plot => plot with { X = (plot.X with { IsLog = true }).Checked() });

    /// <summary>Makes the y axis logarithmic.</summary>
    public Figure LogY() => Change(plot => plot with { Y = (plot.Y with { IsLog = true }).Checked() });

    /// <summary>Fixes the ends of the x axis.</summary>
    /// <param name="from">The lowest value to show.</param>
    /// <param name="to">The highest value to show.</param>
    /// <exception cref="InputException">
    /// The ends are not finite and rising, or not above 0 on a logarithmic axis.
    /// </exception>
    public Figure XRange(double from, double to) =>
        Change(plot => plot with { X = (plot.X with { Range = (from, to) }).Checked() });

    /// <summary>Fixes the ends of the y axis.</summary>
    /// <param name="from">The lowest value to show.</param>
    /// <param name="to">The highest value to show.</param>
    /// <exception cref="InputException">
    /// The ends are not finite and rising, or not above 0 on a logarithmic axis.
    /// </exception>
    public Figure YRange(double from, double to) =>
        Change(plot => plot with { Y = (plot.Y with { Range = (from, to) }).Checked() });

    /// <summary>
    /// Lays the bars on their side. x still means the labels and y the values, in every other method too.
    /// </summary>
    public Figure Horizontal() => Change(plot => plot with { IsHorizontal = true });

    /// <summary>The figure as a Plotly.NET chart, for styling that these methods do not offer.</summary>
    public Plotly.NET.GenericChart ToChart() => new ChartBuilder(this).Chart();

    public string ToHtml() =>
        FigureFrame.ToHtml(Id, Title, new ChartBuilder(this).ToHtml(preview: false), FigureExport.ToCsv(this));

    string IHasPreview.ToPreviewHtml() =>
        FigureFrame.ToHtml(Id, Title, new ChartBuilder(this).ToHtml(preview: true), csv: null);

    public string ToText() => FigureExport.ToText(this);

    public override string ToString() => ToText();

    /// <summary>
    /// Marks the x axis with dates, where x counts days from <paramref name="start"/>. For lines, points and bands.
    /// </summary>
    internal Figure DatedFrom(DateTime start) => Change(plot => plot with { X = plot.X with { Start = start } });

    /// <summary>
    /// The ends of an axis, as powers of ten if it is logarithmic: those given, or else those of what is drawn.
    /// </summary>
    internal (double Low, double High) Extent(bool ofX)
    {
        var axis = ofX ? X : Y;
        var values = axis.Range is var (from, to)
            ? [from, to]
            : Series
                .SelectMany(series => series.Rows())
                .SelectMany(row => ofX ? [row.X] : new[] { row.Y, row.Low, row.High })
                .OfType<double>()
                .Concat(!ofX && Series.Exists(series => series is BarSeries) ? [0] : []);
        var places = values.Select(axis.Scaled).Where(double.IsFinite).DefaultIfEmpty().ToList();
        return (places.Min(), places.Max());
    }

    /// <summary>How far along an axis a value lies, from 0 to 1.</summary>
    internal double ShareOfAxis(double value, bool ofX)
    {
        var (low, high) = Extent(ofX);
        return ((ofX ? X : Y).Scaled(value) - low) / (high - low);
    }

    private static string Label(string label) =>
        string.IsNullOrWhiteSpace(label)
            ? throw new InputException(
                "A figure needs a label on each axis, such as x: \"Time (days)\", y: \"People\"."
            )
            : label;

    private Figure Change(Func<Figure, Figure> change) =>
        Parts.IsEmpty ? change(this) : this with { Parts = Parts.ConvertAll(change) };

    private Figure Add(Series series) =>
        Change(plot =>
            plot.Series.Any(other => other is CloudSeries != series is CloudSeries)
                ? throw new InputException(
                    $"The figure '{Title}' mixes 3D points with flat series. Put them in separate panels."
                )
                : plot with
                {
                    Series = plot.Series.Add(series),
                }
        );
}

/// <summary>One axis of a plot.</summary>
internal sealed record Axis(string Label, bool IsLog = false, (double From, double To)? Range = null)
{
    /// <summary>The date for which 0 stands, on an axis of days that is marked with dates.</summary>
    public DateTime? Start { get; init; }

    /// <summary>A value as Plotly takes it: on a dated axis, in milliseconds from 1970.</summary>
    public double Place(double value) =>
        Start is { } start ? ((start - DateTime.UnixEpoch).TotalDays + value) * TimeSpan.MillisecondsPerDay : value;

    public double Scaled(double value) => IsLog ? Math.Log10(value) : value;

    public Axis Checked() =>
        Range is var (from, to) && (!double.IsFinite(to - from) || from == to || IsLog && Math.Min(from, to) <= 0)
            ? throw new InputException(
                $"The axis '{Label}' cannot run from {CellText.Number(from)} to {CellText.Number(to)}. "
                    + $"Give two different finite ends{(IsLog ? ", both above zero" : "")}."
            )
            : this;
}
