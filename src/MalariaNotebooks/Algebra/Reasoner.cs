namespace MalariaNotebooks.Algebra;

/// <summary>Proves statements in one setting, and looks for a counterexample where it cannot.</summary>
internal sealed class Reasoner(Setting setting)
{
    private const string TooLarge =
        "the algebra outgrew its limit. Break the step into smaller ones, or leave some names unexpanded with Keeping";

    public Setting Setting => setting;

    public Translation Translation { get; } = new(setting);

    public Scope Scope => Translation.Scope;

    /// <summary>Exact values that meet every hypothesis.</summary>
    /// <exception cref="InputException">None were found.</exception>
    public Dictionary<string, Term> Witness =>
        field ??= Points.Find(Translation.Conditions, also: null, Usual) ?? throw Contradiction();

    /// <summary>The lemmas, and the bounds on kept names, each proved without its own help.</summary>
    public IReadOnlyList<Step> Lemmas => field ??= ProveLemmas();

    private Dictionary<string, double> Usual =>
        field ??= setting.Model is { } model
            ? model
                .Parameters.Select(parameter => parameter.Id)
                .Concat(Scope.Compartments)
                .ToDictionary(id => id, id => model[id])
            : [];

    private IReadOnlyList<Condition> Known =>
        field ??= [
            .. Translation.KeptConditions,
            .. Lemmas
                .Where(lemma => lemma.Holds)
                .Select(lemma => Translation.ToCondition(lemma.Statement!, keeps: true)),
        ];

    /// <summary>Proves each link of a statement.</summary>
    /// <param name="where">Further conditions, which need not be possible: a face of a region may be empty.</param>
    public Step Prove(Statement statement, params Statement[] where) =>
        Step.Of(this, statement, where, [.. statement.Pairs.Select(pair => Attempt(pair, where, isThorough: true))]);

    /// <summary>The step if it is proved. It spends nothing on explaining a failure.</summary>
    public Step? TryProve(Statement pair, params Statement[] where) =>
        Attempt(pair, where, isThorough: false) is { Proof: not null } link ? Step.Of(this, pair, where, [link]) : null;

    private Link Attempt(Statement pair, Statement[] where, bool isThorough)
    {
        List<Condition> Extra(bool keeps) =>
            [.. where.SelectMany(chain => chain.Pairs).Select(extra => Translation.ToCondition(extra, keeps))];
        var plain = new Problem(
            [.. Translation.Conditions, .. Extra(keeps: false)],
            Translation.ToCondition(pair, keeps: false)
        );
        var contrary = new Condition(plain.Goal.Term, ~plain.Goal.Allowed & Signs.Any);
        var problem = new Problem(
            [.. Known, .. Extra(keeps: true)],
            Translation.ToCondition(pair, keeps: true)
        ).Trimmed();
        var link = new Link(pair, problem);
        var failsAtOnce = Points.Meets([.. Extra(keeps: false), contrary], Witness);

        ProofSearch? search = null;
        var isTooLarge = false;
        Proof? Search(Func<ProofSearch, Proof?> run)
        {
            try
            {
                return Budget.Within(Budget.Full, () => run(search ??= ProofSearch.For(problem)));
            }
            catch (AlgebraException)
            {
                isTooLarge = true;
                return null;
            }
        }

        if (!failsAtOnce && Search(start => start.RunDirectly()) is { } direct)
            return link with { Proof = direct };
        if (failsAtOnce && !isThorough)
            return link;
        var trimmed = plain.Trimmed();
        var disproved = link with { Problem = trimmed };
        if (
            (failsAtOnce ? Points.Part(Witness, trimmed) : Points.Find(trimmed.Conditions, contrary, Usual)) is
            { } point
        )
        {
            return isThorough
                ? disproved with
                {
                    Counterexample = Counterexample(pair, Points.Tidied(point, [.. trimmed.Conditions, contrary])),
                }
                : link;
        }
        if (!isTooLarge && Search(start => start.Run()) is { } proof)
            return link with { Proof = proof };
        return link with { Obstacle = Obstacle(problem, search, isTooLarge) };
    }

    private static string Obstacle(Problem problem, ProofSearch? search, bool isTooLarge)
    {
        if (search?.Blocker is { } test)
            return $"it is not known whether {Names.Quote(test.ToString())} is 0, or what sign it has";
        if (search is { IsUndefined: true })
            return "it divides by 0, or takes the root or logarithm of a negative number";
        if (problem.Goal.Term.Nodes().Find(node => node.Kind == TermKind.Call) is { } call)
            return $"{call.Name} is not algebraic";
        return isTooLarge
            ? TooLarge
            : "no change of variables was found that gives every term one sign. It may still be true";
    }

    private Counterexample Counterexample(Statement pair, Dictionary<string, Term> point)
    {
        var used = pair.Sides.SelectMany(side => Scope.Expand(side).Symbols()).ToHashSet();
        var fixedValues = Translation.Values.Where(entry =>
            setting.IsAtValues && used.Contains(entry.Key) && entry.Value.Symbols().Count == 0
        );
        var order = Scope.KnownNames.ToList();
        return new(
            [
                .. point
                    .Concat(fixedValues)
                    .OrderBy(entry => order.IndexOf(entry.Key))
                    .Select(entry =>
                        (entry.Key, Budget.Try(Budget.Small, () => Points.ValueAt(entry.Value, point)) ?? entry.Value)
                    ),
            ],
            [
                .. pair
                    .Sides.Append(pair.Sides[0] - pair.Sides[1])
                    .Select(side => Points.Approximate(Translation.ToTerm(side), point)),
            ]
        );
    }

    private List<Step> ProveLemmas()
    {
        if (!setting.Lemmas.IsEmpty)
        {
            var before = new Reasoner(setting with { Lemmas = setting.Lemmas.RemoveAt(setting.Lemmas.Count - 1) });
            return [.. before.Lemmas, before.Prove(setting.Lemmas[^1]) with { Lemmas = [] }];
        }
        if (setting.Kept.IsEmpty)
            return [];
        var open = new Reasoner(setting with { Kept = [] });
        Step? Bound(string name, Signs strict, int edge) =>
            open.TryProve(new(Term.Symbol(name), strict, edge))
            ?? open.TryProve(new(Term.Symbol(name), strict | Signs.Zero, edge));

        // Comparing a name with itself shows that it is defined.
        return
        [
            .. setting
                .Kept.SelectMany(name =>
                    (Step?[])
                        [
                            Bound(name, Signs.Positive, 0)
                                ?? open.Prove(new(Term.Symbol(name), Signs.Zero, Term.Symbol(name))),
                            Bound(name, Signs.Negative, 1),
                        ]
                )
                .OfType<Step>(),
        ];
    }

    private InputException Contradiction()
    {
        var count = Enumerable
            .Range(1, Translation.Conditions.Count)
            .FirstOrDefault(taken =>
                Budget.Try(Budget.Small, () =>
                    new Case([.. Translation.Conditions.Take(taken)], new Dictionary<string, Term>())
                )
                    is { IsEmpty: true }
            );
        return new(
            count > 0
                ? "The hypotheses contradict each other: "
                    + $"{Names.Quote(Translation.Premises[count - 1].ToString())} "
                    + "cannot hold with the rest. Remove one."
                : $"No values were found that meet all of {Names.Quote(string.Join(", ", setting.Assumed))} "
                    + "within the model's limits. "
                    + "They may contradict each other: remove one, or state them more simply."
        );
    }
}

/// <summary>One comparison of a statement, and what became of it.</summary>
internal sealed record Link(Statement Pair, Problem Problem)
{
    public Proof? Proof { get; init; }

    public Counterexample? Counterexample { get; init; }

    /// <summary>Why it was neither proved nor disproved.</summary>
    public string? Obstacle { get; init; }
}

/// <summary>Exact values that meet the hypotheses and break the conclusion.</summary>
/// <param name="Sides">The two sides there and their difference, rounded for display.</param>
internal sealed record Counterexample(IReadOnlyList<(string Name, Term Value)> Values, double[] Sides);
