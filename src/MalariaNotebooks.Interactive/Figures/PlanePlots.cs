namespace MalariaNotebooks.Interactive;

/// <summary>Pictures of a model in a plane: of two parameters, or of two compartments.</summary>
public static class PlanePlots
{
    private const int GridSide = 31;

    /// <summary>
    /// A formula over two parameters, as a contour map for each of some values of a third, all on one scale of colour.
    /// </summary>
    /// <param name="title">Shown as the figure's caption.</param>
    /// <param name="z">The formula, and the label of its colour bar.</param>
    /// <param name="x">The parameter across, with its ends: <c>("beta_mf", 0, 0.5)</c>.</param>
    /// <param name="y">The parameter upwards, with its ends.</param>
    /// <param name="at">
    /// The parameter that differs between panels, with its values: <c>("beta_v", [0.6, 0.8])</c>.
    /// </param>
    /// <param name="levels">The values of the formula at which a labelled line is drawn.</param>
    /// <exception cref="InputException">
    /// A parameter is unknown or named twice, or a value is outside its domain.
    /// </exception>
    public static Figure Slices(
        this Model model,
        string title,
        (Expr Formula, string Label) z,
        ParameterRange x,
        ParameterRange y,
        (string Id, double[] Values) at,
        double[] levels
    )
    {
        if (x.Id == y.Id || at.Id == x.Id || at.Id == y.Id)
            throw new InputException($"'{title}' varies {x.Id}, {y.Id} and {at.Id}. Name three different parameters.");
        Figure Slice(double value) =>
            new Figure($"{at.Id} = {CellText.Number(value)}", x.Id, y.Id).ContourMap(
                Grid.Linear(x.Low, x.High, GridSide),
                Grid.Linear(y.Low, y.High, GridSide),
                (across, up) =>
                    model.With((at.Id, value), (x.Id, across), (y.Id, up)).InitialState.ValueOrNaN(z.Formula),
                z.Label,
                levels
            );
        var figure = Figure.Panels(title, at.Values.Select(Slice));
        var values = figure
            .Plots.SelectMany(plot => plot.Series.OfType<HeatmapSeries>())
            .SelectMany(map => map.Grid.Values)
            .Where(double.IsFinite)
            .DefaultIfEmpty()
            .ToList();
        return values.Min() < values.Max() ? figure.ColourRange(values.Min(), values.Max()) : figure;
    }

    /// <summary>Adds a run as a curve in the plane of two formulas, with a ring at its start.</summary>
    /// <param name="run">A result of <c>Simulate</c>.</param>
    /// <param name="x">The formula along the horizontal axis, such as "S".</param>
    /// <param name="y">The formula along the vertical axis, such as "I".</param>
    /// <param name="name">What the legend calls it.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    public static Figure Path(this Figure figure, Trajectory run, Expr x, Expr y, string name = "", int? colour = null)
    {
        var xs = run[x];
        var ys = run[y];
        return figure.Line(xs, ys, name, colour: colour).Points(xs.Take(1), ys.Take(1), name, open: true, colour);
    }
}
