namespace MalariaNotebooks.Algebra;

/// <summary>A goal to be shown wherever the conditions hold.</summary>
internal sealed record Problem(IReadOnlyList<Condition> Conditions, Condition Goal)
{
    /// <summary>Leaves out the conditions that share no symbol with the goal, even through others.</summary>
    public Problem Trimmed()
    {
        var reached = Goal.Term.Symbols();
        var symbols = Conditions.Select(condition => condition.Term.Symbols()).ToList();
        while (symbols.Find(group => group.Overlaps(reached) && !group.IsSubsetOf(reached)) is { } joined)
            reached.UnionWith(joined);
        return this with { Conditions = [.. Conditions.Where((_, i) => symbols[i].Overlaps(reached))] };
    }
}

/// <summary>How a case was settled: at once, or by a move and a proof for each case that it leads to.</summary>
internal sealed record Proof(Case Case, Move? Move, IReadOnlyList<Proof> Branches);

/// <summary>One case in the search for changes of variables and splits after which a goal's sign shows.</summary>
internal sealed class ProofSearch
{
    private const int Deepest = 24;
    private const int MostDetours = 3;
    private const int MostRootsNamed = 2;
    private const int CostOfCase = 2000;

    private readonly Case here;
    private readonly Condition? goal;
    private readonly Dictionary<Move, ProofSearch?[]> children = [];
    private readonly Term? blocker;
    private readonly bool isHopeless;
    private readonly Unknown[] inTheWay = [];
    private Proof? proof;

    /// <param name="goal">Null when the search is only for simple descriptions of the case.</param>
    public ProofSearch(Case here, Condition? goal)
    {
        this.here = here;
        this.goal = goal;
        Budget.Spend(CostOfCase);
        if (here.IsEmpty)
            proof = new(here, null, []);

        // A plain value such as delta = 0 is put in first, since it can only make the goal smaller.
        if (here.IsEmpty || goal is null || HasPlainValue)
            return;
        try
        {
            var sign = here.Sign(goal);
            if (sign.IsWithin(goal.Allowed))
            {
                proof = new(here, null, []);
                return;
            }
            isHopeless = !sign.Allows(goal.Allowed);
            blocker = here.Evaluator.OpenTotals.FirstOrDefault();
            inTheWay =
            [
                .. here
                    .Evaluator.Value(goal.Term)
                    .Factors.Where(factor => !here.Facts.Sign(factor.Base).IsKnown())
                    .SelectMany(factor => factor.Base.Unknowns)
                    .Distinct(),
            ];
        }
        catch (UndecidedException waiting)
        {
            blocker = waiting.Test;
        }
        catch (UndefinedException)
        {
            IsUndefined = true;
            isHopeless = true;
        }
    }

    /// <summary>A formula whose sign the goal waits on, such as a denominator that may be 0.</summary>
    public Term? Blocker => here.Evaluator.OpenTotals.Contains(blocker!) ? null : blocker;

    public bool IsUndefined { get; }

    private int RootsNamed =>
        here.Conditions.Count(condition =>
            condition.Term.Name.StartsWith(Naming.Stem, StringComparison.Ordinal) && !condition.Term.Name.EndsWith('\'')
        );

    private List<Move> Moves => field ??= FindMoves();

    private bool HasPlainValue =>
        here.Facts.Open.Any(fact =>
            fact is { Sign: Signs.Zero, Polynomial.Unknowns: [{ IsSymbol: true } x] }
            && fact.Polynomial.In(x).Length == 2
        );

    public static ProofSearch For(Problem problem) =>
        new(new Case(problem.Conditions, new Dictionary<string, Term>()), problem.Goal);

    /// <summary>Follows the most promising moves first, then allows one departure from them, then two.</summary>
    public Proof? Run() =>
        Enumerable
            .Range(0, MostDetours + 1)
            .Select(detours => Settle(detours, 0))
            .FirstOrDefault(found => found is not null);

    public Proof? RunDirectly() => Settle(0, 0);

    /// <summary>
    /// Cases with no equation left to solve, in which values can be drawn with some hope of meeting the rest.
    /// </summary>
    public IEnumerable<Case> Drawable(int depth = 0)
    {
        if (here.IsEmpty || depth >= Deepest)
            yield break;
        if (Moves.Count == 0 || !here.Facts.Open.Any(fact => fact.Sign == Signs.Zero))
            yield return here;
        foreach (var move in Moves.Take(2))
        {
            for (var i = 0; i < Branching(move); i++)
            {
                foreach (var end in Child(move, i).Drawable(depth + 1))
                    yield return end;
            }
        }
    }

    private static int Branching(Move move) => move is Split split ? split.Signs.Each().Count() : 1;

    private Proof? Settle(int detours, int depth)
    {
        if (proof is not null || depth >= Deepest)
            return proof;
        foreach (var (rank, move) in Moves.Index())
        {
            // Where the goal is false, all that can help is to find the case empty.
            if (rank > 0 && (detours == 0 || (isHopeless && rank > 1)))
                break;
            var branches = new List<Proof>();
            while (
                branches.Count < Branching(move)
                && Child(move, branches.Count).Settle(detours - Math.Sign(rank), depth + 1) is { } branch
            )
            {
                branches.Add(branch);
            }
            if (branches.Count == Branching(move))
                return proof = new(here, move, branches);
        }
        return null;
    }

    private ProofSearch Child(Move move, int index)
    {
        if (!children.TryGetValue(move, out var all))
            children[move] = all = new ProofSearch?[Branching(move)];
        return all[index] ??= new(
            move switch
            {
                Split split => here.And(new Condition(split.Test, split.Signs.Each().ElementAt(index))),
                Naming naming => here.After(naming),
                _ => here.After((Change)move),
            },
            goal
        );
    }

    private List<Move> FindMoves()
    {
        var moves = Change
            .From(here.Facts, [.. here.Facts.Open], inTheWay.SelectMany(unknown => unknown.Symbols).ToHashSet())
            .ToList();
        List<Move> Splits(IEnumerable<Term?> tests) =>
            [
                .. tests
                    .OfType<Term>()
                    .Select(test => Change.Splitting(here.Facts, here.Evaluator.Value(test)))
                    .OfType<Split>()
                    .Take(1),
            ];
        if (HasPlainValue)
            return [.. moves.Take(1)];

        // A condition that waits on a split may hold the very fact that is needed, so it goes before any change.
        if (
            Splits(here.Undecided) is [var waiting]
            && !here.Facts.Open.Any(fact => fact.Sign == Signs.Zero && fact.Polynomial.Count <= 2)
        )
        {
            return [waiting, .. moves];
        }
        var isSolved = !here.Facts.Open.Any(fact => fact.Sign == Signs.Zero);
        if (
            isSolved
            && Array.FindLast(inTheWay, unknown => unknown.Square is not null) is { } root
            && RootsNamed < MostRootsNamed
        )
        {
            moves.Insert(Math.Min(1, moves.Count), new Naming(root.Term, $"{Naming.Stem}{RootsNamed + 1}"));
        }

        // A total that may be 0 has only two cases, and no change of variables will settle it.
        var splits = Splits([blocker, .. here.Undecided]);
        return isSolved && splits is [Split { Signs: not Signs.Any }] ? [.. splits, .. moves] : [.. moves, .. splits];
    }
}
