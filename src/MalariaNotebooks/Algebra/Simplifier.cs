namespace MalariaNotebooks.Algebra;

/// <summary>Finds a short factored form of a formula, for showing. No proof relies on it.</summary>
internal sealed class Simplifier(Reasoner reasoner)
{
    private const int MostTerms = 400;

    private readonly IReadOnlyList<Condition> conditions = reasoner.Translation.KeptConditions;

    /// <exception cref="ComputationException">It has no form short enough to read.</exception>
    public static Term Of(Reasoner reasoner, Term written) =>
        TryOf(reasoner, written)
        ?? throw new ComputationException(
            $"{Names.Quote(written.ToString())} could not be reduced to {MostTerms} terms or fewer. "
                + "Add hypotheses that settle its min, max and denominators, or name its parts with Keeping."
        );

    /// <summary>The shorter of two forms: with the model's named constants kept, and with all written out.</summary>
    public static Term? TryOf(Reasoner reasoner, Term written)
    {
        _ = reasoner.Witness;
        var whole = reasoner.Translation.ToTerm(written, keeps: true);
        var named = Term.Rewriter(
            (node, operands) =>
                node is { Kind: TermKind.Named, Operands: [{ Operands.Length: > 0 }] }
                && node != whole
                && reasoner.Scope.IsConstantName(node.Name)
                    ? Term.Symbol(node.Name)
                    : node.Rebuilt(operands)
        );
        return ((Term[])[named(whole), whole])
            .Distinct()
            .Select(term => Budget.Try(Budget.Full / 8, () => new Simplifier(reasoner).Reduced(term, written.Name)))
            .OfType<Term>()
            .MinBy(term => term.ToString().Length);
    }

    /// <summary>Pulls out factors that sums have hidden, trying those that appear in the formula's own parts.</summary>
    public static Fraction Factored(Fraction value, Evaluator evaluator)
    {
        var candidates = evaluator
            .Seen.SelectMany(part => part.Factors)
            .Select(factor => factor.Base)
            .Where(factor => factor.Count > 1)
            .Distinct()
            .OrderBy(factor => factor.Count)
            .ToList();
        Fraction Split(Polynomial factor)
        {
            foreach (var candidate in candidates.Where(other => other.Count < factor.Count))
            {
                if (factor.Over(candidate) is { } quotient)
                    return Fraction.Of(candidate) * Whole(Fraction.Of(quotient));
            }
            return Fraction.Of(factor);
        }
        Fraction Whole(Fraction fraction) =>
            fraction.Factors.Aggregate((Fraction)fraction.Scale, (product, factor) =>
                product * Split(factor.Base).Pow(factor.Power)
            );
        return Budget.Try(Budget.Small, () => Whole(value)) ?? value;
    }

    /// <param name="ownName">The name that must not be given as its own answer.</param>
    private Term? Reduced(Term term, string ownName)
    {
        // A hypothesis such as t_i = 0 is put in.
        var values = new Dictionary<string, Term>();
        foreach (var pair in reasoner.Setting.Assumed)
        {
            if (
                pair is
                { Links: [Signs.Zero], Sides: [{ Kind: TermKind.Symbol } name, { Kind: TermKind.Number } number] }
            )
            {
                values[name.Name] = number;
            }
        }
        var evaluator = new Case(conditions, values).Evaluator;
        var value = evaluator.Value(Resolved(term, evaluator));
        if (value.Size > MostTerms)
            return null;
        var plain = Factored(value, evaluator);
        var names = new Dictionary<string, Term>();
        foreach (var (shown, meaning) in Vocabulary(ownName, evaluator).OrderByDescending(word => word.Meaning.Size))
        {
            var main = meaning
                .Factors.Where(factor => factor.Power == 1)
                .Select(factor => factor.Base)
                .MaxBy(factor => factor.Count);
            var power = plain.Factors.FirstOrDefault(factor => factor.Base.Equals(main)).Power;
            if (power == 0 || main!.Count < 2 || plain / meaning.Pow(power) is var rest && rest.Size + 1 >= plain.Size)
                continue;
            var isTurned = shown.Kind == TermKind.Subtract && evaluator.Facts.Sign(meaning).IsWithin(Signs.NonPositive);
            var placeholder = Term.Symbol($"word {names.Count}");
            names[placeholder.Name] = isTurned ? shown.Operands[1] - shown.Operands[0] : shown;
            plain = rest * evaluator.Value(isTurned ? -placeholder : placeholder).Pow(power);
        }
        return plain.ToTidyTerm(evaluator.Facts).With(names);
    }

    /// <summary>What a factor may be recognised as: a named constant, or a threshold less 1.</summary>
    private IEnumerable<(Term Shown, Fraction Meaning)> Vocabulary(string ownName, Evaluator evaluator)
    {
        var thresholds = reasoner.Setting.Model?.ThresholdDefinitions().Select(threshold => threshold.Id).ToList()
            ?? [];
        foreach (
            var name in reasoner.Scope.KnownNames.Where(name => name != ownName && reasoner.Scope.IsConstantName(name))
        )
        {
            var symbol = Term.Symbol(name);
            foreach (var shown in thresholds.Contains(name) ? (Term[])[symbol - 1, symbol.Pow(2) - 1] : [symbol])
            {
                if (
                    Budget.Try(Budget.Small / 10, () =>
                        Factored(evaluator.Value(reasoner.Translation.ToTerm(shown, keeps: true)), evaluator)
                    ) is
                    { } meaning
                )
                {
                    yield return (shown, meaning);
                }
            }
        }
    }

    /// <summary>
    /// Chooses the piece of each min, max and if_positive, and leaves those that stay open as they are.
    /// </summary>
    private Term Resolved(Term term, Evaluator evaluator) =>
        Term.Rewriter(
            (node, operands) =>
            {
                if (!Pieces.Has(node))
                    return node.Kind == TermKind.Guarded ? operands[0] : node.Rebuilt(operands);
                var (test, first, second) = Pieces.Of(node.Rebuilt(operands));
                var plainly = evaluator.Facts.Sign(evaluator.Value(test));
                return plainly.IsWithin(second.When) && !plainly.IsWithin(first.When) ? second.Value
                    : plainly.IsWithin(first.When) || node.Kind == TermKind.Share || Shows(new(test, first.When))
                        ? first.Value
                    : Shows(new(test, second.When)) ? second.Value
                    : Term.Call(TermText.FunctionName(node), operands);
            }
        )(term);

    private bool Shows(Condition goal) =>
        ProofSearch.For(new Problem(conditions, goal).Trimmed()).RunDirectly() is not null;
}
