namespace MalariaNotebooks;

/// <summary>
/// The cases of a search. A misplaced threshold is wrong only in a thin band, which random draws seldom reach, so half
/// of them are moved there: by bisection towards a draw on the other side, and then a short step back.
/// </summary>
internal sealed class CaseStream
{
    private const int DrawsPerCase = 2000;
    private const int DrawsPerEdge = 400;
    private const int MostMisses = 3;
    private const int Bisections = 16;

    // The step back changes no parameter by more than this. Nearer still, solutions would take too long to settle.
    private const double LeastStep = 0.005;
    private const double MostStep = 0.03;

    private readonly SearchPlan plan;
    private readonly Random edgeRandom;
    private readonly Queue<Edge> edges = [];
    private readonly Queue<Edge> thresholds = [];
    private readonly Dictionary<Edge, int> misses = [];

    public CaseStream(SearchPlan plan, bool visitsThresholds)
    {
        this.plan = plan;
        edgeRandom = new(~plan.Seed & int.MaxValue);
        if (!plan.SeeksEdges)
            return;
        for (var i = 0; i < plan.Hypotheses.Count; i++)
        {
            var index = i;
            edges.Enqueue(new(_ => model => plan.FirstBroken(model) == index, EndsAbove: false));
        }
        foreach (var endsAbove in visitsThresholds ? (bool[])[false, true] : [])
        {
            foreach (var threshold in plan.Generator.Model.ThresholdDefinitions())
            {
                thresholds.Enqueue(
                    new(
                        start => model => IsAbove(model, threshold.Id) != IsAbove(start, threshold.Id),
                        endsAbove,
                        threshold.Id
                    )
                );
            }
        }
    }

    public IEnumerable<(Model Model, Draw Draw, bool IsAtEdge)> All()
    {
        var random = new Random(plan.Seed);
        for (int found = 0, drawn = 0; found < plan.Cases; drawn++)
        {
            if (drawn > DrawsPerCase * (found + 10L))
            {
                throw new ComputationException(
                    $"Only {found} of {drawn} draws met the hypotheses; "
                        + "use Varying to search nearer to where they hold."
                );
            }

            if (
                plan.Generator.Next(random, wide: drawn % 2 == 1) is not { } draw
                || plan.Generator.Build(draw) is not { } model
                || plan.FirstBroken(model) >= 0
            )
            {
                continue;
            }

            // Of every eight, four go to an edge or else to a threshold, and one more to a threshold. Wide and narrow
            // draws alternate, so each kind keeps some of both.
            var moved = (found++ % 8) switch
            {
                1 or 2 or 5 or 6 => Moved(draw, model, edges) ?? Moved(draw, model, thresholds),
                4 => Moved(draw, model, thresholds),
                _ => null,
            };
            yield return moved is null ? (model, draw, false) : (plan.Generator.Build(moved)!, moved, true);
        }
    }

    private static bool IsAbove(Model model, string threshold) => model.InitialState.ValueOrNaN(threshold) > 1;

    /// <summary>Takes the edges in turn, and gives up on one that is missed several times running.</summary>
    private Draw? Moved(Draw inside, Model model, Queue<Edge> queue)
    {
        while (queue.TryDequeue(out var edge))
        {
            var isAcross = edge.IsAcross(model);
            var crossings = Enumerable
                .Range(0, DrawsPerEdge)
                .Select(i => plan.Generator.Next(edgeRandom, wide: i % 2 == 1))
                .OfType<Draw>()
                .Where(other => Test(other, isAcross))
                .Take(6);
            foreach (var outside in crossings)
            {
                // Keeping the start where it was keeps it on its face.
                var sameStart = outside with { Shares = inside.Shares };
                if (Approach(inside, Test(sameStart, isAcross) ? sameStart : outside, edge, model) is { } near)
                {
                    misses.Remove(edge);
                    queue.Enqueue(edge);
                    return near;
                }
            }
            misses[edge] = misses.GetValueOrDefault(edge) + 1;
            if (misses[edge] < MostMisses)
                queue.Enqueue(edge);
        }
        return null;
    }

    private Draw? Approach(Draw inside, Draw outside, Edge edge, Model start)
    {
        var isAcross = edge.IsAcross(start);
        var low = 0.0;
        var high = 1.0;
        for (var i = 0; i < Bisections; i++)
        {
            var middle = (low + high) / 2;
            var isShort = Test(inside.Towards(outside, middle), model =>
                plan.FirstBroken(model) < 0 && !isAcross(model)
            );
            (low, high) = isShort ? (middle, high) : (low, middle);
        }
        var step = LeastStep * Math.Pow(MostStep / LeastStep, edgeRandom.NextDouble()) / inside.DistanceTo(outside);
        Draw Stepped(int halvings) =>
            inside.Towards(outside, Math.Clamp(low + edge.Sign(start) * step / (1 << halvings), 0, 1));
        var near = Enumerable
            .Range(0, 8)
            .Select(Stepped)
            .FirstOrDefault(
                draw => edge.Threshold is null || Test(draw, model => model[edge.Threshold].IsNear(1, MostStep)),
                Stepped(0)
            );
        return Test(inside.Towards(outside, high), isAcross) && Test(near, model => plan.FirstBroken(model) < 0)
            ? near
            : null;
    }

    private bool Test(Draw draw, Func<Model, bool> condition)
    {
        try
        {
            return plan.Generator.Build(draw) is { } model && condition(model);
        }
        catch (ComputationException)
        {
            return false;
        }
    }

    /// <param name="IsAcross">Given a start, whether another model lies on the far side of the edge from it.</param>
    /// <param name="EndsAbove">For a threshold: whether to end above 1, and not below.</param>
    private sealed record Edge(Func<Model, Func<Model, bool>> IsAcross, bool EndsAbove, string? Threshold = null)
    {
        public int Sign(Model start) => Threshold is null || IsAbove(start, Threshold) == EndsAbove ? -1 : 1;
    }
}
