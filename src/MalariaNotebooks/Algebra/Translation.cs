namespace MalariaNotebooks.Algebra;

/// <summary>
/// Turns a setting and a statement into conditions on plain symbols, which is all that the prover knows.
/// </summary>
internal sealed class Translation
{
    private readonly Setting setting;
    private readonly Func<Term, Term> place;
    private readonly Func<Term, Term> keep;

    public Translation(Setting setting)
    {
        this.setting = setting;
        Scope = new(setting);
        Values = Resolve();
        place = Placing(Values);
        keep = Term.Rewriter(
            (node, operands) =>
                node.Kind == TermKind.Named && setting.Kept.Contains(node.Name)
                    ? Term.Symbol(node.Name)
                    : node.Rebuilt(operands)
        );
    }

    public Scope Scope { get; }

    /// <summary>What each placed symbol stands for.</summary>
    public Dictionary<string, Term> Values { get; }

    /// <summary>The model's own conditions, and then the reader's.</summary>
    public IReadOnlyList<Statement> Premises =>
        field ??= [.. Domains(), .. setting.Assumed.SelectMany(chain => chain.Pairs)];

    public IReadOnlyList<Condition> Conditions =>
        field ??= [.. Premises.Select(pair => ToCondition(pair, keeps: false))];

    public IReadOnlyList<Condition> KeptConditions =>
        field ??= setting.Kept.IsEmpty ? Conditions : [.. Premises.Select(pair => ToCondition(pair, keeps: true))];

    public Term ToTerm(Term written, bool keeps = false) =>
        keeps && !setting.Kept.IsEmpty ? keep(place(keep(Scope.Expand(written)))) : place(Scope.Expand(written));

    public Condition ToCondition(Statement pair, bool keeps) =>
        new(ToTerm(pair.Sides[0], keeps) - ToTerm(pair.Sides[1], keeps), pair.Links[0]);

    /// <summary>Puts values in. A closed form keeps its name, so that it can still be shown by it.</summary>
    private Func<Term, Term> Placing(Dictionary<string, Term> values) =>
        Term.Rewriter(
            (node, operands) =>
                node.Kind == TermKind.Symbol ? values.GetValueOrDefault(node.Name, node)
                : node.Kind == TermKind.Named
                && operands[0] != node.Operands[0]
                && !setting.IsAtValues
                && Scope.IsConstantName(node.Name)
                    ? new(TermKind.Named, operands, node.Name)
                : node.Rebuilt(operands)
        );

    /// <summary>Each value may use the other placed symbols, in any order, but may not lead back to itself.</summary>
    private Dictionary<string, Term> Resolve()
    {
        var values = new Dictionary<string, Term>();
        var all = setting.Placements.SelectMany(placement => placement.Values);
        foreach (var (name, written) in all.OrderBy(entry => !entry.Value.Is(0)))
        {
            var symbol = Scope.Variable(Term.Symbol(name));
            var value = Placing(values)(Scope.Expand(written));
            if (values.ContainsKey(name))
            {
                throw new InputException(
                    $"{name} already has a value here; start again from the hypotheses before At."
                );
            }
            if (value.Symbols().Contains(name))
            {
                // A closed form may give S_h = N_h, which leaves S_h free once the other people are 0.
                var gap = Budget.Try(Budget.Small, () =>
                    new Evaluator(new Dictionary<string, Term>(), encloses: false).Value(value - Term.Symbol(name))
                );
                if (gap is { IsZero: true })
                    continue;
                throw new InputException($"{name} is given in terms of itself; state that equation with And instead.");
            }
            var substitute = Placing(new() { [symbol] = value });
            values = values.ToDictionary(entry => entry.Key, entry => substitute(entry.Value));
            values[symbol] = value;
        }
        return values;
    }

    private IEnumerable<Statement> Domains()
    {
        if (setting.Model is not { } model)
            yield break;
        var mayBeZero = (
            from pair in setting.Assumed.SelectMany(chain => chain.Pairs)
            where pair.Links[0].Allows(Signs.Zero) && Array.Exists(pair.Sides, side => side.Is(0))
            from side in pair.Sides
            where side.Kind == TermKind.Symbol
            select side.Name
        )
            .Concat(
                setting
                    .Placements.Where(placement => !placement.IsNumeric)
                    .SelectMany(placement => placement.Values)
                    .Where(entry => entry.Value.Is(0))
                    .Select(entry => entry.Name)
            )
            .ToHashSet();
        Statement AboveZero(string id, bool isStrict) =>
            new(Term.Symbol(id), isStrict ? Signs.Positive : Signs.NonNegative, 0);

        foreach (var parameter in model.Parameters.Where(parameter => parameter.Domain != Domain.Real))
        {
            // A rate that follows a shared one may be 0 whenever that one may.
            var isExempt =
                mayBeZero.Contains(parameter.Id)
                || (Scope.Follows(parameter) && Scope.Lookup(parameter.Id).Symbols().IsSubsetOf(mayBeZero));
            yield return AboveZero(
                parameter.Id,
                parameter.Domain == Domain.Positive || (setting.HasPositiveParameters && !isExempt)
            );
            if (parameter.Domain == Domain.Probability)
                yield return new(Term.Symbol(parameter.Id), Signs.NonPositive, 1);
        }
        foreach (var id in Scope.Compartments.Except(Values.Keys))
            yield return AboveZero(id, setting.HasPositiveCompartments && !mayBeZero.Contains(id));
        foreach (var id in Scope.Delays.Select(delay => delay.Past).Append(Expr.TimeId).Except(Values.Keys))
            yield return AboveZero(id, isStrict: false);
        foreach (var condition in model.JointConditions())
            yield return condition;
    }
}
