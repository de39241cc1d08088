using MathNet.Numerics;

namespace MalariaNotebooks.Interactive;

// What can be drawn on a figure.
public sealed partial record Figure
{
    private const int CurvePoints = 201;
    private const int MostValues = 1_000_000;

    /// <summary>A line through the points. A NaN leaves a gap.</summary>
    /// <param name="xs">The positions along the horizontal axis.</param>
    /// <param name="ys">One value for each x, in the same order.</param>
    /// <param name="name">What the legend calls it. Series of one name share a colour.</param>
    /// <param name="dashed">True for a broken line.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    /// <exception cref="InputException">The lists differ in length.</exception>
    public Figure Line(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        string name = "",
        bool dashed = false,
        int? colour = null
    ) => AddPath(dashed ? PathStyle.Dashed : PathStyle.Solid, xs, ys, name, colour);

    /// <summary>
    /// A line for each item: <c>.Lines(rates, rate => (times, Prevalence(rate), $"eta = {rate}"))</c>.
    /// </summary>
    /// <param name="items">What differs between the lines, such as values of a parameter.</param>
    /// <param name="line">Gives an item's x values, its y values and its name in the legend.</param>
    public Figure Lines<T>(
        IEnumerable<T> items,
        Func<T, (IEnumerable<double> Xs, IEnumerable<double> Ys, string Name)> line
    ) => items.Select(line).Aggregate(this, (figure, next) => figure.Line(next.Xs, next.Ys, next.Name));

    /// <summary>
    /// The graph of a function. Call <see cref="LogX"/> first to spread its points evenly on that scale.
    /// </summary>
    /// <param name="f">Gives y for an x, such as <c>x =&gt; x * x</c>.</param>
    /// <param name="from">The lowest x.</param>
    /// <param name="to">The highest x.</param>
    /// <param name="name">What the legend calls it. Series of one name share a colour.</param>
    /// <param name="dashed">True for a broken line.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    /// <exception cref="InputException">
    /// The ends are not finite and rising, or not above 0 on a logarithmic axis.
    /// </exception>
    public Figure Curve(
        Func<double, double> f,
        double from,
        double to,
        string name = "",
        bool dashed = false,
        int? colour = null
    )
    {
        (X with { Range = (from, to) }).Checked();
        var xs = X.IsLog
            ? Generate.LogSpaced(CurvePoints, Math.Log10(from), Math.Log10(to))
            : Generate.LinearSpaced(CurvePoints, from, to);
        return Line(xs, xs.Select(f), name, dashed, colour);
    }

    /// <summary>Separate points, filled or <paramref name="open"/>.</summary>
    /// <param name="xs">The positions along the horizontal axis.</param>
    /// <param name="ys">One value for each x, in the same order.</param>
    /// <param name="name">What the legend calls it. Series of one name share a colour.</param>
    /// <param name="open">True for rings in place of dots.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    /// <exception cref="InputException">The lists differ in length.</exception>
    public Figure Points(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        string name = "",
        bool open = false,
        int? colour = null
    ) => AddPath(open ? PathStyle.OpenPoints : PathStyle.Points, xs, ys, name, colour);

    /// <summary>
    /// One black point with its label beside it. By custom an unstable equilibrium is <paramref name="open"/>.
    /// </summary>
    /// <param name="x">Its position across.</param>
    /// <param name="y">Its position upwards.</param>
    /// <param name="label">Written beside it.</param>
    /// <param name="open">True for a ring in place of a dot.</param>
    /// <exception cref="InputException">A coordinate is not finite.</exception>
    public Figure Mark(double x, double y, string label, bool open = false) =>
        Add(new MarkSeries(label, Finite(x, label), Finite(y, label), open));

    /// <summary>Points, each with a bar from <paramref name="low"/> to <paramref name="high"/>.</summary>
    /// <param name="xs">The positions along the horizontal axis.</param>
    /// <param name="ys">One value for each x, in the same order.</param>
    /// <param name="low">The lower end at each x.</param>
    /// <param name="high">The upper end at each x.</param>
    /// <param name="name">What the legend calls it. Series of one name share a colour.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    /// <exception cref="InputException">
    /// The lists differ in length, or a bar's ends are the wrong way round.
    /// </exception>
    public Figure ErrorBars(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        IEnumerable<double> low,
        IEnumerable<double> high,
        string name = "",
        int? colour = null
    )
    {
        var x = Values(xs, name);
        var lows = Values(low, name, x.Length);
        var highs = Values(high, name, x.Length);
        if (lows.Zip(highs).Any(bar => bar.First > bar.Second))
            throw new InputException($"In '{Title}', a bar of '{name}' has its low end above its high end. Swap them.");
        return Add(
            new PathSeries(name, PathStyle.Points, x, Values(ys, name, x.Length))
            {
                Colour = colour,
                Interval = (lows, highs),
            }
        );
    }

    /// <summary>Estimates as points, each with its interval as a bar.</summary>
    /// <param name="xs">The positions along the horizontal axis.</param>
    /// <param name="ys">One value for each x, in the same order.</param>
    /// <param name="name">What the legend calls it. Series of one name share a colour.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    /// <exception cref="InputException">The lists differ in length.</exception>
    public Figure ErrorBars(IEnumerable<double> xs, IEnumerable<Uncertain> ys, string name = "", int? colour = null)
    {
        var estimates = ys.Take(MostValues + 1).ToList();
        return ErrorBars(
            xs,
            estimates.Select(y => y.Value),
            estimates.Select(y => y.Low),
            estimates.Select(y => y.High),
            name,
            colour
        );
    }

    /// <summary>A line that holds each value until the next x, as counts do.</summary>
    /// <param name="xs">The positions along the horizontal axis.</param>
    /// <param name="ys">One value for each x, in the same order.</param>
    /// <param name="name">What the legend calls it. Series of one name share a colour.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    /// <exception cref="InputException">The lists differ in length.</exception>
    public Figure Steps(IEnumerable<double> xs, IEnumerable<double> ys, string name = "", int? colour = null) =>
        AddPath(PathStyle.Steps, xs, ys, name, colour);

    /// <summary>A shaded interval. Give it the name of a line and it takes that line's colour.</summary>
    /// <param name="xs">The positions along the horizontal axis.</param>
    /// <param name="low">The lower end at each x.</param>
    /// <param name="high">The upper end at each x.</param>
    /// <param name="name">What the legend calls it. Series of one name share a colour.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    /// <exception cref="InputException">The lists differ in length.</exception>
    public Figure Band(
        IEnumerable<double> xs,
        IEnumerable<double> low,
        IEnumerable<double> high,
        string name = "",
        int? colour = null
    )
    {
        var x = Values(xs, name);
        return Add(
            new BandSeries(name, x, Values(low, name, x.Length), Values(high, name, x.Length)) { Colour = colour }
        );
    }

    /// <summary>
    /// A bar for each label, with an interval if both its ends are given. Further calls stand beside it.
    /// </summary>
    /// <param name="labels">One for each bar, all different.</param>
    /// <param name="values">The height of each bar, in the same order.</param>
    /// <param name="name">What the legend calls it. Series of one name share a colour.</param>
    /// <param name="low">The lower end of each bar's interval.</param>
    /// <param name="high">The upper end of each bar's interval.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    /// <exception cref="InputException">
    /// The lists differ in length, a label is used twice, or only one end is given.
    /// </exception>
    public Figure Bars(
        IEnumerable<string> labels,
        IEnumerable<double> values,
        string name = "",
        IEnumerable<double>? low = null,
        IEnumerable<double>? high = null,
        int? colour = null
    )
    {
        string[] names = [.. labels];
        if (low is null != high is null)
            throw new InputException($"The bars '{name}' have half an interval. Give both low and high.");
        if (names.CountBy(label => label).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            throw new InputException($"The bars '{name}' use the label '{twice}' twice. Give each bar its own label.");
        double[]? Ends(IEnumerable<double>? ends) => ends is null ? null : Values(ends, name, names.Length);
        return Add(
            new BarSeries(name, names, Values(values, name, names.Length), Ends(low), Ends(high)) { Colour = colour }
        );
    }

    /// <summary>How many of the values fall in each of some equal bins.</summary>
    /// <param name="values">The sample, in any order.</param>
    /// <param name="name">What the legend calls it. Series of one name share a colour.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    public Figure Histogram(IEnumerable<double> values, string name = "", int? colour = null) =>
        Add(new HistogramSeries(name, Values(values, name)) { Colour = colour });

    /// <summary>Colours each point of a grid by the value of <paramref name="z"/>.</summary>
    /// <param name="xs">The grid's positions across, such as <c>Grid.Linear(0, 1)</c>.</param>
    /// <param name="ys">The grid's positions upwards.</param>
    /// <param name="z">Gives the value at an x and a y.</param>
    /// <param name="zLabel">Heads the colour bar.</param>
    public Figure Heatmap(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        Func<double, double, double> z,
        string zLabel
    ) => Add(new HeatmapSeries(Label(zLabel), Sample(xs, ys, z, zLabel)));

    /// <summary>The line along which <paramref name="z"/> equals <paramref name="level"/>, found on a grid.</summary>
    /// <param name="xs">The grid's positions across, such as <c>Grid.Linear(0, 1)</c>.</param>
    /// <param name="ys">The grid's positions upwards.</param>
    /// <param name="z">Gives the value at an x and a y.</param>
    /// <param name="level">The value to trace, such as 1 for a threshold.</param>
    /// <param name="name">What the legend calls it. Series of one name share a colour.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    public Figure Contour(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        Func<double, double, double> z,
        double level,
        string name = "",
        int? colour = null
    ) => Add(new ContourSeries(name, Sample(xs, ys, z, name), Finite(level, name)) { Colour = colour });

    /// <summary>
    /// A heat map of <paramref name="z"/> with a labelled line at each of the levels. NaN is left blank.
    /// </summary>
    /// <param name="xs">The grid's positions across, such as <c>Grid.Linear(0, 1)</c>.</param>
    /// <param name="ys">The grid's positions upwards.</param>
    /// <param name="z">Gives the value at an x and a y.</param>
    /// <param name="zLabel">Heads the colour bar.</param>
    /// <param name="levels">The values to trace.</param>
    /// <exception cref="InputException">A level is not finite.</exception>
    public Figure ContourMap(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        Func<double, double, double> z,
        string zLabel,
        params IEnumerable<double> levels
    ) =>
        Add(
            new HeatmapSeries(Label(zLabel), Sample(xs, ys, z, zLabel))
            {
                Levels = [.. levels.Select(level => Finite(level, zLabel))],
            }
        );

    /// <summary>Colours each point of a grid by the name that <paramref name="category"/> gives it.</summary>
    /// <param name="xs">The grid's positions across, such as <c>Grid.Linear(0, 1)</c>.</param>
    /// <param name="ys">The grid's positions upwards.</param>
    /// <param name="category">Gives the name of what happens at an x and a y.</param>
    public Figure Regions(IEnumerable<double> xs, IEnumerable<double> ys, Func<double, double, string> category) =>
        Add(new RegionSeries(Sample(xs, ys, category, "regions")));

    /// <summary>Points in three dimensions, coloured by a fourth value.</summary>
    /// <param name="xs">The positions along the horizontal axis.</param>
    /// <param name="ys">One value for each x, in the same order.</param>
    /// <param name="zs">The height of each point.</param>
    /// <param name="colours">The number that colours each point.</param>
    /// <param name="zLabel">The label of the upright axis.</param>
    /// <param name="colourLabel">Heads the colour bar.</param>
    /// <exception cref="InputException">The lists differ in length.</exception>
    public Figure Points3D(
        IEnumerable<double> xs,
        IEnumerable<double> ys,
        IEnumerable<double> zs,
        IEnumerable<double> colours,
        string zLabel,
        string colourLabel
    )
    {
        var x = Values(xs, colourLabel);
        double[] Like(IEnumerable<double> values) => Values(values, colourLabel, x.Length);
        return Add(new CloudSeries(Label(colourLabel), Label(zLabel), x, Like(ys), Like(zs), Like(colours)));
    }

    /// <summary>A dotted line across the figure at one value of y, such as a threshold.</summary>
    /// <param name="y">Where it meets the vertical axis.</param>
    /// <param name="name">Labels the line.</param>
    /// <exception cref="InputException">The position is not finite.</exception>
    public Figure HorizontalLine(double y, string name = "") => Add(new RuleSeries(name, Finite(y, name), AtX: false));

    /// <summary>A dotted line up the figure at one value of x.</summary>
    /// <param name="x">Where it meets the horizontal axis.</param>
    /// <param name="name">Labels the line.</param>
    /// <exception cref="InputException">The position is not finite.</exception>
    public Figure VerticalLine(double x, string name = "") => Add(new RuleSeries(name, Finite(x, name), AtX: true));

    private Figure AddPath(PathStyle style, IEnumerable<double> xs, IEnumerable<double> ys, string name, int? colour)
    {
        var x = Values(xs, name);
        return Add(new PathSeries(name, style, x, Values(ys, name, x.Length)) { Colour = colour });
    }

    private double[] Values(IEnumerable<double> values, string name, int? expected = null)
    {
        double[] all = [.. values.Take(MostValues + 1)];
        if (all.Length > MostValues)
            throw TooMany(name);
        return all.Length == (expected ?? all.Length)
            ? all
            : throw new InputException(
                $"In '{Title}', '{name}' has lists of {expected} and {all.Length} values. Make them equally long."
            );
    }

    private Grid<T> Sample<T>(IEnumerable<double> xs, IEnumerable<double> ys, Func<double, double, T> z, string name)
    {
        double[] Side(IEnumerable<double> values) => [.. Values(values, name).Select(value => Finite(value, name))];
        var x = Side(xs);
        var y = Side(ys);
        if ((long)x.Length * y.Length > MostValues)
            throw TooMany(name);
        return new(x, y, [.. y.Select(row => x.Select(column => z(column, row)).ToArray())]);
    }

    private double Finite(double value, string name) =>
        double.IsFinite(value)
            ? value
            : throw new InputException(
                $"In '{Title}', '{name}' is placed at {CellText.Number(value)}. Give a finite number."
            );

    private InputException TooMany(string name) =>
        new($"In '{Title}', '{name}' has more than {CellText.Of(MostValues)} points. Draw a sample of them.");
}
