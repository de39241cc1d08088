namespace MalariaNotebooks.Algebra;

/// <summary>The values that meet some conditions, described after a series of changes of variables.</summary>
internal sealed class Case
{
    private const int MostPasses = 6;

    private readonly List<Term> undecided = [];

    public Case(IReadOnlyList<Condition> conditions, IReadOnlyDictionary<string, Term> bindings, bool isPoint = false)
    {
        Conditions = conditions;
        Bindings = bindings;
        Evaluator = new(bindings, isPoint);
        try
        {
            Absorb();
        }
        catch (UndefinedException)
        {
            IsEmpty = true;
        }
    }

    public IReadOnlyList<Condition> Conditions { get; }

    public IReadOnlyDictionary<string, Term> Bindings { get; }

    public Evaluator Evaluator { get; }

    public Facts Facts => Evaluator.Facts;

    /// <summary>Whether the conditions were found to contradict each other.</summary>
    public bool IsEmpty { get; }

    /// <summary>The formulas on whose signs the conditions still wait.</summary>
    public IReadOnlyList<Term> Undecided => undecided;

    /// <summary>The signs that a goal's formula may have, after checking that it is defined.</summary>
    public Signs Sign(Condition goal)
    {
        Evaluator.TakesSharesWhole = true;
        Evaluator.Define(goal.Term, isAssumed: false);
        return Evaluator.Sign(goal.Term, goal.Allowed);
    }

    public Case And(Condition condition) => new([.. Conditions, condition], Bindings);

    // The sign goes first, so that the root of the symbol's square is known to be the symbol.
    public Case After(Naming naming) =>
        new(
            [
                new(Term.Symbol(naming.Symbol), Signs.NonNegative),
                .. Conditions,
                new(Term.Symbol(naming.Symbol) - naming.Root, Signs.Zero),
            ],
            Bindings
        );

    public Case After(Change change) =>
        new(
            [.. change.Bounds, .. Conditions],
            new Dictionary<string, Term>(Bindings) { [change.Symbol] = change.Value }
        );

    /// <summary>The symbols that a term depends on after the changes.</summary>
    public HashSet<string> FreeSymbols(Term term) =>
        [.. term.Symbols().SelectMany(name => Bindings.TryGetValue(name, out var bound) ? FreeSymbols(bound) : [name])];

    // One condition can settle another's pieces or factors, so they are read until nothing new is learnt.
    private void Absorb()
    {
        var version = -1;
        for (var pass = 0; pass < MostPasses && version != Facts.Version; pass++)
        {
            version = Facts.Version;
            undecided.Clear();
            foreach (var (term, allowed) in Conditions)
            {
                try
                {
                    Evaluator.Define(term, isAssumed: true);
                    var value = Evaluator.Value(term);
                    Facts.Learn(value, allowed);
                    if (!Facts.Sign(value).IsWithin(allowed))
                        undecided.Add(term);
                }
                catch (UndecidedException waiting)
                {
                    undecided.Add(waiting.Test);
                }
            }
        }
    }
}
