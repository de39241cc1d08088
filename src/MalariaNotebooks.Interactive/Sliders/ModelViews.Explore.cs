namespace MalariaNotebooks.Interactive;

// These are here, and not with the rest of the class, because a slider may show any view.
public static partial class ModelViews
{
    /// <summary>
    /// Sliders for the given parameters, each over its range and starting at its value. <c>draw</c> receives the model
    /// with the sliders' values.
    /// </summary>
    /// <param name="ranges">
    /// A slider for each, such as <c>model.Ranges("eta")</c> or <c>[("eta", 0.1, 0.5)]</c>.
    /// </param>
    /// <param name="draw">Gives the figure, table or text to show for a variant of the model.</param>
    public static Sliders Explore(this Model model, IEnumerable<ParameterRange> ranges, Func<Model, object> draw) =>
        Sliders.Over(
            ranges.Select(range => new Slider(
                range.Id,
                range.Low,
                range.High,
                Math.Clamp(model[range.Id], range.Low, range.High)
            )),
            values => draw(model.With(values))
        );

    /// <summary>Sliders for the given parameters that redraw the thresholds and a run of the given formulas.</summary>
    /// <param name="ranges">
    /// A slider for each, such as <c>model.Ranges("eta")</c> or <c>[("eta", 0.1, 0.5)]</c>.
    /// </param>
    /// <param name="days">How long to run the model.</param>
    /// <param name="formulas">The curves to draw. Give none for every compartment.</param>
    public static Sliders Explore(
        this Model model,
        IEnumerable<ParameterRange> ranges,
        double days,
        params string[] formulas
    ) =>
        model.Explore(ranges, variant =>
            Show.All(
                variant.Simulate(days).Plot(formulas),
                variant.ThresholdDefinitions().Any() ? variant.ThresholdTable() : null
            )
        );
}
