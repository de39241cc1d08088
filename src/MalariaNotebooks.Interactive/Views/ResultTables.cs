namespace MalariaNotebooks.Interactive;

/// <summary>How the library's own types appear as a cell's last expression.</summary>
internal static class ResultTables
{
    public static IOutput? Of(object value) =>
        value switch
        {
            Model model => Show.All(
                Show.Text($"{model}."),
                model.ThresholdDefinitions().Any() ? model.ThresholdTable() : null
            ),
            ModelBuilder => Show.Text("A model under construction. Call `Build()` on it to get the model."),
            Expr formula => new Maths(ExprLatex.Of(formula)),
            Trajectory run => run.Plot(),
            StochasticRun run => new Figure(run.Final.Model.Name, "Time (days)", "Individuals").Lines(
                run.Final.Keys,
                id => (run.Times, run[id], id)
            ),
            Ensemble ensemble => EnsembleViews.Summary(ensemble),
            SobolIndices indices => indices.Plot("Sobol indices"),
            Equilibrium equilibrium => Equilibria([equilibrium]),
            EquilibriumList found => Show.All(Equilibria([.. found]), Show.Text(found.Note)),
            IEnumerable<Equilibrium> equilibria => Equilibria([.. equilibria]),
            NextGeneration generation => Generation(generation),
            PeriodicOrbit orbit => Show.All(
                orbit.Cycle.Plot(),
                Show.Text($"Floquet multipliers: {CellText.Of(orbit.Multipliers)}.")
            ),
            BifurcationDiagram diagram => Show.All([Bifurcations(diagram), .. diagram.Notes.Select(Show.Text)]),
            CounterexampleSearch => Show.Text(
                "A search that has not run yet. Call `ForAll` on it with a statement to try."
            ),
            IEnumerable<PublishedRow> rows => Show.Any(
                Table.Of(rows.Select(row => Table.Row(row.Cells.Select(cell => (cell.Key, (object?)cell.Value)))))
            ),
            _ => null,
        };

    // A column per equilibrium, since models have more compartments than equilibria.
    private static IOutput Equilibria(List<Equilibrium> equilibria)
    {
        if (equilibria.Count == 0)
            return Show.Text("No equilibrium was found.");
        static object Stability(Equilibrium one) => one.IsIsolated ? one.Stable : "one of a continuum";
        static object Leading(Equilibrium one) => one.Eigenvalues.Count > 0 ? one.Eigenvalues[0] : "none";
        static Func<Equilibrium, object> SizeOf(string id) => one => one.TryGetValue(id, out var size) ? size : "";

        (string Heading, Func<Equilibrium, object> Read)[] rows =
        [
            ("stable", Stability),
            ("leading eigenvalue (per day)", Leading),
            .. equilibria[0].Keys.Select(id => (id, SizeOf(id))),
        ];
        return new TableView(["", .. equilibria.Select(equilibrium => equilibrium.Name)], rows.Length, (row, column) =>
            column == 0 ? rows[row].Heading : rows[row].Read(equilibria[column - 1])
        );
    }

    private static IOutput Generation(NextGeneration generation)
    {
        var ids = generation.Compartments;
        int[] entered =
        [
            .. Enumerable.Range(0, ids.Count).Where(row => generation.Matrix.Row(row).AbsoluteMaximum() > 0),
        ];
        return Show.All(
            new TableView(["new infections in", .. ids.Select(id => $"per {id}")], entered.Length, (row, column) =>
                column == 0 ? ids[entered[row]] : generation.Matrix[entered[row], column - 1]
            ),
            Show.Text($"Spectral radius: {CellText.Number(generation.Radius)}.")
        );
    }

    private static IOutput Bifurcations(BifurcationDiagram diagram) =>
        diagram.Points.Count == 0
            ? Show.Text($"No bifurcation was found on {diagram.Branches.Count} branches.")
            : Show.Any(
                Table.Of(
                    diagram.Points.Select(point =>
                        Table.Row([
                            ("Bifurcation", ResultPlots.Describe(point.Kind)),
                            ("On the branch of", point.State.Name),
                            (diagram.Parameter, point.Value),
                            .. point
                                .State.Model.ThresholdDefinitions()
                                .Select(threshold => (threshold.Id, (object?)point.State.ValueOrNaN(threshold.Id))),
                        ])
                    )
                )
            );
}
