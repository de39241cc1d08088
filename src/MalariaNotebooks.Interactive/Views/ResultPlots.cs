namespace MalariaNotebooks.Interactive;

/// <summary>Charts of trajectories, bifurcation diagrams and sensitivity indices.</summary>
public static class ResultPlots
{
    /// <summary>Compartments or formulas against time; without any, every compartment.</summary>
    /// <param name="formulas">A curve for each, such as "I_h" or "I_h / N_h".</param>
    /// <exception cref="InputException">A formula cannot be read, or names something that the model lacks.</exception>
    public static Figure Plot(this Trajectory run, params string[] formulas)
    {
        var model = run.Model;
        var shown = formulas.Length > 0 ? formulas : [.. model.InitialState.Keys];
        var label =
            Array.TrueForAll(shown, model.Structure.IsCompartment) ? "Individuals"
            : shown is [var only] ? Legend(model, only)
            : "Value";
        return run.Plot(
            $"{model.Name}: a run of {CellText.Number(run.Days)} days",
            label,
            [.. shown.Select(formula => ((Expr)formula, Legend(model, formula)))]
        );
    }

    /// <summary>Named formulas against time, under a title and with a label for the vertical axis.</summary>
    /// <param name="title">Shown as the figure's caption.</param>
    /// <param name="y">The label of the vertical axis, with its unit.</param>
    /// <param name="curves">Each a formula with its name in the legend.</param>
    /// <exception cref="InputException">A formula cannot be read, or names something that the model lacks.</exception>
    public static Figure Plot(
        this Trajectory run,
        string title,
        string y,
        params (Expr Formula, string Name)[] curves
    ) =>
        curves.Length == 0
            ? run.Plot([title, y]) // C# binds Plot("S", "I") here, not to the list of formulas.
            : new Figure(title, "Time (days)", y).Lines(curves, curve => run.Series(curve.Formula, curve.Name));

    /// <summary>A formula against time, in the form that <c>Figure.Lines</c> takes.</summary>
    /// <param name="formula">What to follow, such as "I_h / N_h".</param>
    /// <param name="name">What the legend calls the curve.</param>
    public static (IEnumerable<double> Xs, IEnumerable<double> Ys, string Name) Series(
        this Trajectory run,
        Expr formula,
        string name
    )
    {
        var (times, values) = run.Curve(formula);
        return (times, values, name);
    }

    /// <summary>Adds a formula's course in a run to a figure whose horizontal axis is time.</summary>
    /// <param name="run">A result of <c>Simulate</c>.</param>
    /// <param name="formula">What to follow, such as "I_h / N_h".</param>
    /// <param name="name">What the legend calls the curve.</param>
    /// <param name="dashed">True for a broken line.</param>
    /// <param name="colour">A place in the palette, from 0. By default its name chooses one.</param>
    public static Figure Line(
        this Figure figure,
        Trajectory run,
        Expr formula,
        string name = "",
        bool dashed = false,
        int? colour = null
    )
    {
        var (times, values) = run.Curve(formula);
        return figure.Line(times, values, name, dashed, colour);
    }

    /// <summary>Each branch, solid where it is stable and dashed where not, with the bifurcations marked.</summary>
    /// <param name="title">Shown as the figure's caption.</param>
    /// <param name="x">
    /// The formula and label of the horizontal axis, such as the varied parameter or a threshold.
    /// </param>
    /// <param name="y">The formula and label of the vertical axis, such as <c>("I_h", "Infected people")</c>.</param>
    public static Figure Plot(
        this BifurcationDiagram diagram,
        string title,
        (Expr Formula, string Label) x,
        (Expr Formula, string Label) y
    )
    {
        var figure = new Figure(
            diagram.Notes.Count == 0 ? title : $"{title} (incomplete). {diagram.Notes[0]}",
            x.Label,
            y.Label
        );

        // Stable branches go last, so that they stay visible where branches overlap.
        foreach (var stable in (bool[])[false, true])
        {
            var stretches = diagram
                .Branches.SelectMany(branch => Stretches(branch, diagram))
                .Where(stretch => stretch.Stable == stable)
                .ToList();
            var curves = stretches.ConvertAll(stretch =>
                Array.ConvertAll(stretch.States, state => (X: state[x.Formula], Y: state[y.Formula]))
            );
            var points = WithoutHidden(curves)
                .SelectMany(curve => curve.Append((X: double.NaN, Y: double.NaN)))
                .ToList();
            if (points.Count > 0)
            {
                figure = figure.Line(
                    points.Select(point => point.X),
                    points.Select(point => point.Y),
                    stable ? "stable" : "unstable",
                    dashed: !stable,
                    colour: stable ? 0 : 1
                );
            }
        }
        return diagram
            .Points.GroupBy(point => point.Kind)
            .Aggregate(figure, (drawn, kind) =>
                drawn.Points(
                    kind.Select(point => point.State[x.Formula]),
                    kind.Select(point => point.State[y.Formula]),
                    Describe(kind.Key),
                    colour: 2 + (int)kind.Key
                )
            );
    }

    /// <summary>A bar per parameter with its 95% interval, the largest effect first.</summary>
    /// <param name="title">Shown as the figure's caption.</param>
    /// <param name="y">The label of the vertical axis, with its unit.</param>
    public static Figure Plot(this IEnumerable<SensitivityIndex> indices, string title, string y)
    {
        var ranked = indices.OrderByDescending(index => Math.Abs(index.Value)).ToList();
        return new Figure(title, "Parameter", y).Bars(
            ranked.Select(index => index.Parameter),
            ranked.Select(index => index.Value),
            "estimate and 95% interval",
            ranked.Select(index => index.Low),
            ranked.Select(index => index.High)
        );
    }

    internal static string Describe(BifurcationKind kind) =>
        kind switch
        {
            BifurcationKind.ForwardTranscritical => "forward transcritical",
            BifurcationKind.BackwardTranscritical => "backward transcritical",
            BifurcationKind.BranchPoint => "branch point",
            BifurcationKind.Fold => "fold",
            BifurcationKind.Corner => "corner",
            _ => "Hopf",
        };

    /// <summary>A branch cut at its bifurcations, which belong to the stretches on both sides.</summary>
    private static IEnumerable<(Equilibrium[] States, bool Stable)> Stretches(
        IReadOnlyList<Equilibrium> branch,
        BifurcationDiagram diagram
    )
    {
        bool IsListed(int k) => diagram.Points.Any(point => point.State == branch[k]);

        // Where two branches cross only one lists the point, but both may change stability there.
        bool Changes(int k) => k > 0 && !IsListed(k - 1) && branch[k].Stable != branch[k - 1].Stable;
        int[] cuts = [0, .. Enumerable.Range(0, branch.Count).Where(k => IsListed(k) || Changes(k)), branch.Count - 1];
        return cuts.Zip(cuts.Skip(1), (from, to) => branch.Take(from..(to + 1)).ToArray())
            .Select(states => (states, states[states.Length / 2].Stable));
    }

    /// <summary>Drops each level line that lies on a longer one, since overlapping dashes would look solid.</summary>
    private static List<(double X, double Y)[]> WithoutHidden(List<(double X, double Y)[]> curves)
    {
        static (double From, double To) Span((double X, double Y)[] curve) =>
            (curve.Min(point => point.X), curve.Max(point => point.X));
        static bool Covers((double X, double Y)[] longer, (double X, double Y)[] curve)
        {
            if (!longer.Concat(curve).All(point => point.Y == curve[0].Y))
                return false;
            var (from, to) = Span(longer);
            var slack = 1e-3 * (to - from);
            return from - slack <= Span(curve).From && Span(curve).To <= to + slack;
        }

        var kept = new List<(double X, double Y)[]>();
        foreach (var curve in curves.OrderByDescending(curve => Span(curve).To - Span(curve).From))
        {
            if (!kept.Exists(longer => Covers(longer, curve)))
                kept.Add(curve);
        }
        return kept;
    }

    private static string Legend(Model model, string formula)
    {
        var meaning = model.Compartments.FirstOrDefault(compartment => compartment.Id == formula)?.Description
            ?? Array.Find(model.Structure.Definitions, definition => definition.Id == formula)?.Description;
        return meaning is { Length: > 0 and <= 32 } ? $"{formula}, {meaning}" : formula;
    }
}
