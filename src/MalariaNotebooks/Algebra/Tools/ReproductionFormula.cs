using MalariaNotebooks.Algebra;
using static MalariaNotebooks.ProofTools;

namespace MalariaNotebooks;

/// <summary>The spectral radius of the next-generation matrix, as a sum over the routes of infection.</summary>
public sealed class ReproductionFormula
{
    private const int MostRoutes = 200;

    private readonly Hypotheses given;
    private readonly string[] infected;
    private readonly SparseTerms infections;
    private readonly SparseTerms moves;
    private readonly List<string[]> loops;
    private readonly List<Step> rankOne = [];

    internal ReproductionFormula(Hypotheses at, string? infection)
    {
        given = new(at.Setting with { IsSteady = true, Coordinates = [] });
        var model = given.Model;
        var carriers = model.Structure.Carriers(infection);
        infected = Array.ConvertAll(carriers, i => model.Compartments[i].Id);
        bool MayBePresent(string id) => given.Reasoner.TryProve(new(Term.Symbol(id), Signs.Zero, 0)) is null;
        if (Array.Find(infected, MayBePresent) is { } present)
        {
            throw new InputException(
                $"R0 needs an infection-free state, but {present} need not be 0; move to one with At."
            );
        }

        var byKind = model
            .Flows.Index()
            .ToLookup(flow => Transmission.IsNewInfection(model, flow.Index, carriers), flow => flow.Item);
        SparseTerms Matrix(IEnumerable<Flow> flows)
        {
            var net = infected.ToDictionary(id => id, id => ModelTerms.NetFlow(flows, id));
            return new(given.Reasoner, infected, (row, column) => given.PlainSlope(net[row], column));
        }
        infections = Matrix(byKind[true]);
        moves = Matrix(byKind[false]);
        loops = moves.Blocks(infected);
        var routes = infected
            .Where(id => infected.Any(source => !infections[id, source].Is(0)))
            .SelectMany(entry => RoutesFrom([entry]))
            .Take(MostRoutes + 1)
            .ToList();
        if (routes.Count > MostRoutes)
        {
            throw new ComputationException(
                $"There are over {MostRoutes} routes of infection; use ReproductionNumber for the value."
            );
        }

        // An infection that causes no others, or that none causes, is on no cycle.
        bool IsOnNoCycle(Route route) =>
            !routes.Exists(next => next.Path[0] == route.Infects)
            || !routes.Exists(last => last.Infects == route.Path[0]);
        while (routes.Exists(IsOnNoCycle))
            routes = routes.FindAll(route => !IsOnNoCycle(route));
        (IsSquared, Cycles) = Arrange(routes);
    }

    /// <summary>
    /// Whether the routes add up to R0 squared, as they do when infection alternates between host and vector.
    /// </summary>
    internal bool IsSquared { get; }

    /// <summary>The sum is over these. Each is a product of legs, and each leg a sum of routes.</summary>
    internal IReadOnlyList<Route[][]> Cycles { get; }

    private Term Total =>
        Term.Sum(Cycles.Select(legs => Term.Product(legs.Select(leg => Term.Sum(leg.Select(route => route.Weight))))));

    /// <summary>The hypotheses with a name for R0, for steps of your own.</summary>
    /// <param name="name">What later statements will call it. It must not be in use.</param>
    public Hypotheses Let(string name) => given.Let(name, IsSquared ? new(TermKind.Sqrt, [Total]) : Total);

    /// <summary>Proves that a closed form is this reproduction number.</summary>
    /// <param name="formula">Such as "R_0", or "sqrt(R_0)" for one that counts from person to person.</param>
    public Step ProveEquals(string formula)
    {
        var closed = given.ReadFormula(formula);
        var reasoner = given.Reasoner;
        var entries = infected.SelectMany(row =>
            infected.SelectMany(column => (Term[])[infections[row, column], row == column ? 0 : moves[row, column]])
        );
        var minors = loops.SelectMany(loop => Enumerable.Range(1, loop.Length).Select(size => Leaving(loop[..size])));
        var total = new Term(TermKind.Named, [Total], "sum over routes");
        var equal = Together(
            "The formula is the spectral radius",
            [
                reasoner.Prove(new(closed, Signs.NonNegative, 0)),
                reasoner.Prove(new(closed.Pow(IsSquared ? 2 : 1), Signs.Zero, total)),
            ]
        );
        List<Step> groundwork =
        [
            given.ProveEquilibrium(),
            Step.All(
                "New infections and moves are never negative, and the infected all leave in the end",
                [
                    .. infections.Zeros,
                    .. moves.Zeros,
                    .. rankOne,
                    .. entries
                        .Where(entry => !entry.Is(0))
                        .Select(entry => reasoner.Prove(new(entry, Signs.NonNegative, 0))),
                    .. minors.Select(minor => reasoner.Prove(new(minor, Signs.Positive, 0))),
                ]
            ),
        ];
        return Step.Joined(
            $"{closed} is the reproduction number",
            [.. groundwork, equal],
            given.Setting,
            Textbook.NextGeneration,
            isEquivalent: groundwork.TrueForAll(step => step.Holds)
        );
    }

    /// <summary>The formula as text.</summary>
    public override string ToString()
    {
        var total = Term.Sum(Cycles.Select(legs => Term.Product(legs.Select(leg => Term.Sum(leg.Select(Shown))))));
        return $"{(IsSquared ? new(TermKind.Sqrt, [total]) : total)}";
    }

    internal Term Shown(Route route) => Simplifier.Of(given.Reasoner, route.Weight);

    private (bool IsSquared, List<Route[][]> Cycles) Arrange(List<Route> routes)
    {
        var kinds = routes.Select(route => route.Path[0]).Distinct().ToList();
        Route[] Leg(string from, string to) => [.. routes.Where(route => route.Path[0] == from && route.Infects == to)];
        if (kinds.Find(hub => routes.TrueForAll(route => route.Path[0] == hub != (route.Infects == hub))) is { } host)
        {
            return (
                true,
                [.. kinds.Except([host]).Select(vector => (Route[][])[Leg(host, vector), Leg(vector, host)])]
            );
        }

        // If every kind of case causes the same mix of kinds, the only eigenvalue that is not 0 is the trace.
        Term Entry(int from, int to) => Term.Sum(Leg(kinds[from], kinds[to]).Select(route => route.Weight));
        var pairs = Enumerable
            .Range(0, kinds.Count)
            .SelectMany(i => Enumerable.Range(0, i).Select(j => (i, j)))
            .ToList();
        foreach (var ((i, j), (k, l)) in pairs.SelectMany(rows => pairs.Select(columns => (rows, columns))))
        {
            rankOne.Add(
                given.Reasoner.TryProve(new(Entry(i, k) * Entry(j, l), Signs.Zero, Entry(i, l) * Entry(j, k)))
                    ?? throw new ComputationException(
                        $"New infections of {string.Join(", ", kinds)} neither share one source nor alternate "
                            + "with one host, so R0 is not a sum over routes; "
                            + "use ReproductionNumber for its value."
                    )
            );
        }
        return (
            false,
            [.. kinds.Select(kind => Leg(kind, kind)).Where(leg => leg.Length > 0).Select(leg => (Route[][])[leg])]
        );
    }

    private IEnumerable<Route> RoutesFrom(string[] path)
    {
        var last = path[^1];
        foreach (var target in infected.Where(id => !infections[id, last].Is(0)))
        {
            // The days spent at the end of the path, allowing for every return round a loop such as relapse.
            var reaching = Term.Product(path.Zip(path.Skip(1), (from, to) => moves[to, from]));
            var staying = Term.Product(
                loops
                    .Where(loop => loop.Intersect(path).Any())
                    .Select(loop => Leaving([.. loop.Except(path)]) / Leaving(loop))
            );
            yield return new(path, target, infections[target, last] * reaching * staying);
        }
        foreach (
            var route in infected
                .Except(path)
                .Where(next => !moves[next, last].Is(0))
                .SelectMany(next => RoutesFrom([.. path, next]))
        )
        {
            yield return route;
        }
    }

    /// <summary>A principal minor of V.</summary>
    private Term Leaving(string[] compartments) =>
        compartments.Length % 2 == 0 ? moves.Determinant(compartments) : -moves.Determinant(compartments);

    /// <summary>
    /// A new case passes along the path, and at its end causes this many new cases in another compartment.
    /// </summary>
    internal sealed record Route(string[] Path, string Infects, Term Weight);
}
