namespace MalariaNotebooks.Interactive;

/// <summary>How ensembles and their Sobol indices are shown.</summary>
public static class EnsembleViews
{
    /// <summary>First-order and total indices side by side with their 95% intervals, the largest total first.</summary>
    /// <param name="title">Shown as the figure's caption.</param>
    /// <param name="most">How many parameters to show.</param>
    public static Figure Plot(this SobolIndices indices, string title, int most = 12)
    {
        var ranked = indices.First.Zip(indices.Total).OrderByDescending(pair => pair.Second.Value).Take(most).ToList();
        var label =
            ranked.Count < indices.Total.Count
                ? $"Parameter (the top {ranked.Count} of {indices.Total.Count})"
                : "Parameter";
        var alone = Add(
            new(title, label, "Share of the variance"),
            "alone (first-order)",
            ranked.ConvertAll(pair => pair.First)
        );
        return Add(alone, "with interactions (total)", ranked.ConvertAll(pair => pair.Second));

        static Figure Add(Figure figure, string name, List<SensitivityIndex> bars) =>
            figure.Bars(
                bars.Select(bar => bar.Parameter),
                bars.Select(bar => bar.Value),
                name,
                bars.Select(bar => bar.Low),
                bars.Select(bar => bar.High)
            );
    }

    internal static IOutput Summary(Ensemble ensemble)
    {
        var solved = ensemble.WithoutFailures();
        var spreads =
            solved.Count == 0
                ? null
                : Table.Of(
                    from id in solved[0].Keys
                    let spread = Uncertain.Spread(solved[id])
                    select Table.Row(
                        ("Compartment", id),
                        ("Median", spread.Value),
                        ("2.5%", spread.Low),
                        ("97.5%", spread.High)
                    )
                );
        return Show.All(Show.Text($"{ensemble}."), spreads, ensemble.Failures.Count > 0 ? ensemble.Failures : null);
    }
}
