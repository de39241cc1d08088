namespace MalariaNotebooks;

/// <summary>A textbook result, which a proof may cite once each of its hypotheses is a proved step.</summary>
public sealed class Theorem
{
    /// <summary>A known theorem, to be cited in a proof.</summary>
    /// <param name="name">To follow "by", such as "LaSalle's invariance principle".</param>
    /// <param name="citation">Author and year.</param>
    /// <param name="statement">What follows from the hypotheses.</param>
    /// <param name="hypotheses">In words, one for each step that <c>Conclude</c> will ask for.</param>
    /// <exception cref="InputException">A text is empty, or there is no hypothesis.</exception>
    public Theorem(string name, string citation, string statement, params string[] hypotheses)
    {
        if (hypotheses.Length == 0 || hypotheses.Concat([name, citation, statement]).Any(string.IsNullOrWhiteSpace))
            throw new InputException("A theorem needs a name, a citation, a statement and at least one hypothesis.");
        Name = name;
        Citation = citation;
        Statement = statement;
        Hypotheses = [.. hypotheses];
    }

    internal string Name { get; }

    internal string Citation { get; }

    internal string Statement { get; }

    internal IReadOnlyList<string> Hypotheses { get; }

    /// <summary>Applies the theorem. That each step is the hypothesis it stands for is left to the reader.</summary>
    /// <param name="conclusion">What it gives for this model, in words.</param>
    /// <param name="steps">One for each hypothesis, in order. Join several with <see cref="Step.All"/>.</param>
    /// <exception cref="InputException">There are more or fewer steps than hypotheses.</exception>
    public Step Conclude(string conclusion, params Step[] steps) =>
        steps.Length == Hypotheses.Count
            ? Step.Joined(
                conclusion,
                [.. Hypotheses.Zip(steps, (hypothesis, step) => Step.All(hypothesis, step))],
                null,
                this
            )
            : throw new InputException(
                $"Give {Hypotheses.Count} steps for {Name}, not {steps.Length}; one for each of: "
                    + string.Join(" ", Hypotheses.Select((hypothesis, i) => $"({i + 1}) {hypothesis}"))
            );

    public override string ToString() => $"{Name} ({Citation})";
}
