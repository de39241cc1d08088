namespace MalariaNotebooks.Algebra;

/// <summary>
/// Finds exact values that meet some conditions: to show that there are any, and for counterexamples.
/// </summary>
internal static class Points
{
    private const int MostCases = 24;
    private const int DrawsPerCase = 36;
    private const int UsualDraws = 10;

    /// <summary>Values for the symbols that meet every condition, or null if none were found.</summary>
    /// <param name="also">A further condition, which is solved only if drawing values does not meet it.</param>
    /// <param name="usual">Values to stay near, so that the result looks like the model.</param>
    public static Dictionary<string, Term>? Find(
        IReadOnlyList<Condition> conditions,
        Condition? also,
        IReadOnlyDictionary<string, double> usual
    )
    {
        IReadOnlyList<Condition> all = also is null ? conditions : [.. conditions, also];
        string[] symbols = [.. all.SelectMany(condition => condition.Term.Symbols()).Distinct()];

        // Without values that meet the hypotheses nothing at all can be proved, so they are sought for longer.
        return also is null
            ? Search(all, all, symbols, usual, 4 * Budget.Full)
            : Search(conditions, all, symbols, usual, Budget.Full / 2)
                ?? Search(all, all, symbols, usual, Budget.Full / 2);
    }

    /// <summary>The exact value of a term at a point.</summary>
    public static Term ValueAt(Term term, IReadOnlyDictionary<string, Term> point) =>
        new Evaluator(point, encloses: false).Value(term).ToTerm();

    /// <summary>Whether the conditions surely hold at a point. A symbol that it lacks may be any number.</summary>
    public static bool Meets(IReadOnlyList<Condition> conditions, Dictionary<string, Term> point) =>
        Budget.Try(Budget.Small, () => Holds(conditions, point) ? point : null) is not null;

    /// <summary>The values that a problem uses.</summary>
    public static Dictionary<string, Term> Part(Dictionary<string, Term> point, Problem problem) =>
        point
            .IntersectBy(
                problem.Conditions.Append(problem.Goal).SelectMany(condition => condition.Term.Symbols()),
                entry => entry.Key
            )
            .ToDictionary();

    /// <summary>A term's value in floating point, for showing; NaN if it uses an unknown function.</summary>
    public static double Approximate(Term term, IReadOnlyDictionary<string, Term> point)
    {
        var exact = Budget.Try(Budget.Small, () => ValueAt(term, point)) ?? term.With(point);
        var values = new Dictionary<Term, double>();
        foreach (var node in exact.Nodes())
        {
            var x = Array.ConvertAll(node.Operands, operand => values[operand]);
            var name = node.Kind == TermKind.Call ? node.Name : $"{node.Kind}";
            values[node] = node.Kind switch
            {
                TermKind.Number => node.Value.ToDouble(),
                TermKind.Named or TermKind.Guarded => x[0],
                _ when x.Length == 0 => name == "pi" ? Math.PI : double.NaN,
                _ when Enum.TryParse<Operation>(name, ignoreCase: true, out var operation) => Arithmetic.Apply(
                    operation,
                    x[0],
                    x[Math.Min(1, x.Length - 1)],
                    x[^1]
                ),
                _ => double.NaN,
            };
        }
        return values[exact];
    }

    private static Dictionary<string, Term>? Search(
        IReadOnlyList<Condition> solved,
        IReadOnlyList<Condition> all,
        string[] symbols,
        IReadOnlyDictionary<string, double> usual,
        long allowance
    ) => Budget.Try(allowance, () =>
        {
            var random = new Random(1);
            var unsolved = 0;
            var start = new Case(solved, new Dictionary<string, Term>());
            foreach (var end in new ProofSearch(start, null).Drawable().Take(MostCases))
            {
                var free = symbols.SelectMany(name => end.FreeSymbols(Term.Symbol(name))).Distinct().ToList();
                // Few draws go to a case that still has facts to solve, so that the budget lasts to those that have
                // none.
                var draws =
                    free.Count == 0 ? 1
                    : end != start && end.Facts.Open.Any() && ++unsolved % 3 != 0 ? UsualDraws / 2
                    : DrawsPerCase;
                for (var draw = 0; draw < draws; draw++)
                {
                    var point = new Dictionary<string, Term>(end.Bindings);
                    foreach (var name in free)
                    {
                        var near = draw < UsualDraws ? Near(usual.GetValueOrDefault(name), draw, random) : null;
                        point[name] = near is { } value
                            ? Rational.Rounded(value, 2)
                            : Draw(end, name, random, reach: draw % 5, visitsEnds: draw % 3 == 2);
                    }
                    if (Holds(all, point))
                        return symbols.ToDictionary(name => name, name => ValueAt(Term.Symbol(name), point));
                }
            }
            return null;
        });

    /// <summary>A value that strays further from the usual one with each draw; null if a share would pass 1.</summary>
    private static double? Near(double usual, int draw, Random random)
    {
        if (usual is not > 0)
            return null;
        var near = usual * Math.Pow(1 + draw / 2.0, 2 * random.NextDouble() - 1);
        return near < 1 || usual > 1 ? near : null;
    }

    private static bool Holds(IReadOnlyList<Condition> conditions, Dictionary<string, Term> point)
    {
        var evaluator = new Evaluator(point, encloses: true);
        try
        {
            return conditions
                .Reverse()
                .All(condition =>
                {
                    evaluator.Define(condition.Term, isAssumed: false);
                    return evaluator.Facts.Sign(evaluator.Value(condition.Term)).IsWithin(condition.Allowed);
                });
        }
        catch (AlgebraException failure) when (failure is not TooLargeException)
        {
            return false;
        }
    }

    /// <param name="reach">How many powers of ten the value may be from 1, or from the ends of its range.</param>
    private static Term Draw(Case within, string name, Random random, int reach, bool visitsEnds)
    {
        var x = within.Evaluator.Value(Term.Symbol(name)).Unknowns.Single();
        var facts = within.Facts;
        var sign = within.Facts.Sign(x);
        if (visitsEnds && random.Next(4) == 0 && sign.Allows(Signs.Zero))
            return 0;
        if (facts.IsShare(x))
        {
            var near = new Rational(random.Next(1, 10), 10) * ((Rational)10).Pow(-random.Next(reach + 1));
            return visitsEnds && random.Next(4) == 0 && facts.AgainstOne(x).Allows(Signs.Zero) ? 1
                : random.Next(2) == 0 ? near
                : 1 - near;
        }
        var size = random.Next(1, 6) * ((Rational)10).Pow(random.Next(-reach, reach + 1));
        return sign.Allows(Signs.Negative) && (random.Next(2) == 0 || !sign.Allows(Signs.Positive)) ? -size : size;
    }

    /// <summary>Rounds each value to as few digits as will still meet the conditions.</summary>
    public static Dictionary<string, Term> Tidied(Dictionary<string, Term> point, IReadOnlyList<Condition> conditions)
    {
        foreach (var name in point.Keys.ToList())
        {
            var near = Approximate(point[name], point);
            if (
                !double.IsFinite(near)
                || (point[name].Kind == TermKind.Number && point[name].Value == Rational.Rounded(near, 2))
            )
            {
                continue;
            }
            point = Enumerable
                .Range(1, 8)
                .Select(digits => new Dictionary<string, Term>(point) { [name] = Rational.Rounded(near, digits) })
                .FirstOrDefault(rounded => Meets(conditions, rounded), point);
        }
        return point;
    }
}
