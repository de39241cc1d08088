namespace MalariaNotebooks;

/// <summary>Follows equilibria as a parameter varies.</summary>
public static class Continuation
{
    // Away from round fractions of the range, where a reader's threshold is likely to sit.
    private static readonly double[] SeedFractions = [0.503, 0.011, 0.989, 0.257, 0.761];

    /// <summary>
    /// Every branch of non-negative equilibria that can be found between two values of a parameter, followed round
    /// folds by pseudo-arclength continuation, with its fold, transcritical and Hopf points.
    /// </summary>
    /// <param name="parameter">The id of the one to vary.</param>
    /// <param name="from">Its lowest value.</param>
    /// <param name="to">Its highest value.</param>
    /// <exception cref="InputException">
    /// The parameter is unknown or cannot take these values, or the model has a trigger, impulses or rates that vary
    /// with time.
    /// </exception>
    public static BifurcationDiagram Continue(this Model model, string parameter, double from, double to)
    {
        var range = new ParameterRange(parameter, from, to);
        _ = (model.With(parameter, from), model.With(parameter, to));
        if (model.Structure.Triggers is [var trigger, ..])
        {
            throw new InputException(
                $"The trigger {trigger.Id} breaks the branches of {model.Name} apart; "
                    + "continue a model without it, or use Equilibria."
            );
        }
        var notes = new List<string>();
        var branches = new List<List<Equilibrium>>();
        var points = new List<BifurcationPoint>();
        var seedValues = new Queue<double>(SeedFractions.Select(range.At));
        while (seedValues.TryDequeue(out var value))
        {
            var variant = model.With(parameter, value);
            var searched = variant.Equilibria();
            if (searched.IsCutShort)
                notes.Add("The search for equilibria was cut short, so branches may be missing.");
            if (searched.Any(equilibrium => !equilibrium.IsIsolated))
                notes.Add("The model has a continuum of equilibria, which is not drawn.");
            var equilibria = searched.Where(equilibrium => equilibrium.IsIsolated).ToList();
            var reachable = Subspace.Of(variant);
            foreach (
                var seed in equilibria.Where(seed =>
                    !branches.Exists(branch => PassesThrough(branch, seed, equilibria, parameter))
                )
            )
            {
                var (branch, found) = new BranchTracer(model, range, reachable, seed, notes).Trace();
                branches.Add(branch);
                found.RemoveAll(point => points.Exists(known => Coincide(known, point, range)));
                points.AddRange(found);

                // A short branch may leave a crossing and miss every other seed.
                var aside = found
                    .Where(point => point.Kind == BifurcationKind.BranchPoint)
                    .SelectMany(point =>
                        (double[])[point.Value - 2e-3 * (to - from), point.Value + 2e-3 * (to - from)]
                    );
                foreach (var nearby in aside.Where(nearby => nearby > from && nearby < to))
                    seedValues.Enqueue(nearby);
            }
        }
        var classified = points
            .Select(point => Classified(point, branches, range))
            .Where(point => point.Kind != BifurcationKind.BranchPoint || IsSmooth(point.State));
        return new(parameter, branches, [.. classified.OrderBy(point => point.Value)])
        {
            Notes = [.. notes.Distinct()],
        };
    }

    // Branches that cross within one face each report the crossing.
    private static bool Coincide(BifurcationPoint one, BifurcationPoint other, ParameterRange range) =>
        one.State.Support.SequenceEqual(other.State.Support)
        && Math.Abs(one.Value - other.Value) < 1e-6 * (range.High - range.Low)
        && one.State.IsNear(other.State, 1e-3);

    /// <summary>
    /// A share of an empty whole has no derivative, so an eigenvalue that crosses zero there signals nothing.
    /// </summary>
    private static bool IsSmooth(State state) =>
        !state
            .Model.Flows.SelectMany(flow => state.Model.Structure.Expand(flow.Rate).Nodes())
            .Any(node => node.Operation == Operation.Share && state.ValueOrNaN(node.Operands[1]) == 0);

    /// <summary>
    /// Whether the seed is, of the equilibria at its parameter value, the one that the branch passes through.
    /// </summary>
    private static bool PassesThrough(
        List<Equilibrium> branch,
        Equilibrium seed,
        List<Equilibrium> rivals,
        string parameter
    ) =>
        branch[0].Support.SequenceEqual(seed.Support)
        && branch
            .Zip(branch.Skip(1))
            .Any(pair =>
            {
                var fraction =
                    (seed[parameter] - pair.First[parameter]) / (pair.Second[parameter] - pair.First[parameter]);
                var between = new State(
                    seed.Model,
                    [.. pair.First.Sizes.Zip(pair.Second.Sizes, (a, b) => a + fraction * (b - a))]
                );
                return fraction is >= 0 and <= 1
                    && rivals.Where(rival => rival.Support.SequenceEqual(seed.Support)).MinBy(between.DistanceTo)
                        == seed;
            });

    /// <summary>A branch point is transcritical when a branch of a larger face ends on it.</summary>
    private static BifurcationPoint Classified(
        BifurcationPoint point,
        List<List<Equilibrium>> branches,
        ParameterRange range
    )
    {
        if (point.Kind != BifurcationKind.BranchPoint)
            return point;
        var support = point.State.Support;
        bool Meets(Equilibrium end) =>
            end.Support.Length > support.Length
            && !support.Except(end.Support).Any()
            && Math.Abs(end[range.Id] - point.Value) < 1e-4 * (range.High - range.Low)
            && end.Sizes.Zip(point.State.Sizes, (a, b) => Math.Abs(a - b)).Sum() < 1e-3 * (end.Total + 1000);
        var emerging = branches
            .SelectMany(branch => (Equilibrium[])[branch[0], branch[^1]])
            .Where(Meets)
            .MinBy(end => end.Support.Length);
        if (emerging is null)
            return point;

        var own = branches.First(branch => branch.Contains(point.State));
        var index = own.IndexOf(point.State);
        var lessStable = ((Equilibrium[])[own[index - 1], own[index + 1]]).MaxBy(BranchTracer.UnstableRoots)!;
        var isForward = (emerging[range.Id] > point.Value) == (lessStable[range.Id] > point.Value);
        return point with
        {
            Kind = isForward ? BifurcationKind.ForwardTranscritical : BifurcationKind.BackwardTranscritical,
        };
    }
}
