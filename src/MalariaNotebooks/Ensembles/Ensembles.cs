using System.Globalization;
using Microsoft.Data.Analysis;

namespace MalariaNotebooks;

/// <summary>
/// Solves many variants of one model at once, on every core and in every lane of the processor's vectors.
/// </summary>
public static class Ensembles
{
    internal const int MostThreads = 1024;

    /// <summary>
    /// The state of each member at the end of a run: <c>model.LatinHypercube(1000).StatesAfter(365)["I_h"]</c>. A
    /// member's result does not depend on the other members or on the number of threads. One that fails does not stop
    /// the rest.
    /// </summary>
    /// <param name="members">Variants of one model, which may differ in parameters, initial state and impulses.</param>
    /// <param name="days">How long to run each member, from day 0.</param>
    /// <param name="options">The method and its tolerances, for every member.</param>
    /// <param name="threads">By default, one for each core.</param>
    /// <param name="progress">
    /// Hears the share done, from 0 to 1. Without it, a long run in a notebook shows its progress.
    /// </param>
    /// <param name="cancellation">Stops the runs early.</param>
    /// <exception cref="InputException">
    /// The members were built separately, or the number of days or of threads is not allowed.
    /// </exception>
    public static Ensemble StatesAfter(
        this IEnumerable<Model> members,
        double days,
        SolverOptions? options = null,
        int? threads = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        Simulation.CheckHorizon(days);
        // A browser has one thread.
        var mostThreads = Math.Min(CheckThreads(threads), OperatingSystem.IsBrowser() ? 1 : MostThreads);
        Model[] all = [.. members];
        if (all.Length == 0)
            return new([], [], days, []);
        if (Array.FindIndex(all, member => member.Structure != all[0].Structure) is >= 0 and var stranger)
        {
            throw new InputException(
                $"Rows 0 and {stranger} of the ensemble were built separately. Build the model once, "
                    + "and vary it by With or StartingAt."
            );
        }
        using var display = progress is null ? ProgressDisplay.Open($"Solving {all.Length} members") : null;
        var useful = Math.Min(mostThreads, 1 + (all.Length - 1) / EnsembleRun.Width);
        return new EnsembleRun(all, days, options ?? SolverOptions.Default).Solve(
            useful,
            progress ?? display,
            cancellation
        );
    }

    /// <summary>A variant of the model for each row of a table whose headings are parameters.</summary>
    /// <param name="samples">A column of numbers for each parameter, headed by its id.</param>
    /// <exception cref="InputException">
    /// A heading is not a parameter, or a cell is empty, not a number or not allowed.
    /// </exception>
    public static IReadOnlyList<Model> Variants(this Model model, DataFrame samples)
    {
        foreach (var column in samples.Columns)
        {
            _ = model.Structure.ParameterIndex(column.Name);
            if (!column.IsNumericColumn())
            {
                throw new InputException(
                    $"The column {column.Name} does not hold numbers; give each parameter a column of numbers."
                );
            }
        }
        return
        [
            .. samples.Rows.Select(
                (cells, row) =>
                {
                    try
                    {
                        return model.With(
                            samples.Columns.Zip(cells, (column, cell) =>
                                (
                                    column.Name,
                                    Convert.ToDouble(
                                        cell ?? throw new InputException($"{column.Name} is empty; give it a value."),
                                        CultureInfo.InvariantCulture
                                    )
                                )
                            )
                        );
                    }
                    catch (InputException e)
                    {
                        throw new InputException($"Row {row} of the samples, counting from 0: {e.Message}", e);
                    }
                }
            ),
        ];
    }

    /// <summary>
    /// The partial rank correlations of a formula's value at the end of a run, with the runs solved as an ensemble.
    /// </summary>
    /// <param name="formula">What is read at the end of each run, such as "I_h / N_h".</param>
    /// <param name="days">How long to run each variant.</param>
    /// <param name="samples">How many variants to run: at least ten more than there are parameters.</param>
    /// <param name="seed">The same number gives the same variants.</param>
    /// <param name="ranges">By default, every parameter that has a range.</param>
    public static IReadOnlyList<SensitivityIndex> Prcc(
        this Model model,
        Expr formula,
        double days,
        int samples = 1000,
        int seed = 1,
        params IEnumerable<ParameterRange> ranges
    )
    {
        var varied = Designs.RangesOrAll(model, ranges);
        var ends = model.LatinHypercube(samples, seed, varied).StatesAfter(days);

        // The same seed draws the same design, in which a sample is known by its value of any one parameter.
        var key = Expr.Symbol(varied[0].Id);
        var results = ends.ToDictionary(end => end[key], end => end[formula]);
        return model.Prcc(variant => results[variant[key]], samples, seed, varied);
    }

    internal static int CheckThreads(int? threads) =>
        threads is null or (>= 1 and <= MostThreads)
            ? threads ?? Environment.ProcessorCount
            : throw new InputException($"{threads} threads are not allowed: give 1 to {MostThreads}.");
}
