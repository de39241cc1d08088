using MalariaNotebooks.Algebra;

namespace MalariaNotebooks;

/// <summary>
/// A step of a proof. It holds when it is proved for every value that its hypotheses allow. One that does not hold is
/// not proved, and is known to be false only if it <see cref="IsDisproved"/>.
/// </summary>
public sealed record Step : Finding
{
    private Step(bool holds, string evidence)
        : base(holds, evidence) { }

    /// <summary>Whether an exact counterexample to this very statement was found.</summary>
    public bool IsDisproved { get; private init; }

    /// <summary>What it shows, in words; null for a bare statement.</summary>
    internal string? Title { get; private init; }

    internal Setting? Setting { get; private init; }

    internal Statement? Statement { get; private init; }

    /// <summary>Conditions beyond those of the setting.</summary>
    internal IReadOnlyList<Statement> Where { get; private init; } = [];

    internal IReadOnlyList<Link> Links { get; private init; } = [];

    internal IReadOnlyList<Step> Parts { get; private init; } = [];

    internal IReadOnlyList<Step> Lemmas { get; init; } = [];

    /// <summary>The textbook result that leads from the parts to the title.</summary>
    internal Theorem? Theorem { get; private init; }

    /// <summary>The parameters in it that follow a formula, which narrows what it shows.</summary>
    internal IReadOnlyList<Statement> Following { get; private init; } = [];

    /// <summary>The model's joint conditions that bear on it.</summary>
    internal IReadOnlyList<Statement> Limits { get; private init; } = [];

    /// <summary>Whether it is only its parts' statements, proved in one call.</summary>
    internal bool IsList { get; init; }

    /// <summary>This step and all that it rests on.</summary>
    internal IEnumerable<Step> Everything => Lemmas.Concat(Parts).SelectMany(part => part.Everything).Prepend(this);

    internal IEnumerable<Theorem> Citations => Everything.Select(step => step.Theorem).OfType<Theorem>().Distinct();

    /// <summary>Several steps as one, which holds when they all do.</summary>
    /// <param name="title">What they show together.</param>
    /// <param name="steps">One or more results of proofs.</param>
    /// <exception cref="InputException">The title is empty, or there is no step.</exception>
    public static Step All(string title, params IEnumerable<Step> steps) => Joined(title, [.. steps], null, null);

    public override string ToString() => Evidence;

    internal static Step Of(Reasoner reasoner, Statement statement, Statement[] where, Link[] links)
    {
        var setting = reasoner.Setting;
        var failed = Array.Find(links, link => link.Counterexample is not null)
            ?? Array.Find(links, link => link.Proof is null);
        var lemma = reasoner.Lemmas.FirstOrDefault(step => !step.Holds);
        var names = statement
            .Sides.SelectMany(side => reasoner.Scope.Expand(side).Nodes())
            .Where(node => node.Kind == TermKind.Named)
            .Select(node => node.Name)
            .ToHashSet();
        var scope = StepText.Scope(setting, where);
        return new(
            failed is null && lemma is null,
            failed is not null ? $"Not proved {scope}: {statement}. {StepText.Failure(failed)}"
                : lemma is not null
                    ? $"Not proved {scope}: {statement}. It uses {lemma.Statement}, which is not proved."
                : $"Proved {scope}: {statement}."
        )
        {
            IsDisproved = failed?.Counterexample is not null,
            Setting = setting,
            Statement = statement,
            Where = where,
            Links = links,
            Lemmas = reasoner.Lemmas,
            Limits =
            [
                .. (setting.Model?.JointConditions() ?? []).Where(limit =>
                    !setting.IsAtValues
                    && !limit.Sides[0].Symbols().Overlaps(names)
                    && links.Any(link => link.Problem.Goal.Term.Symbols().Overlaps(limit.Sides[0].Symbols()))
                ),
            ],
            Following =
            [
                .. from parameter in setting.Model?.Parameters ?? []
                where names.Contains(parameter.Id) && !setting.IsAtValues
                select new Statement(Term.Symbol(parameter.Id), Signs.Zero, parameter.Default.ToTerm()),
            ],
        };
    }

    /// <summary>A step that cannot be attempted, with the reason.</summary>
    internal static Step Unproved(string title, string reason) =>
        new(false, $"Not proved: {title}. {reason}") { Title = title };

    /// <param name="isEquivalent">Whether the title says no more and no less than the parts.</param>
    internal static Step Joined(
        string title,
        IReadOnlyList<Step> parts,
        Setting? setting,
        Theorem? theorem,
        bool isEquivalent = false
    )
    {
        if (parts.Count == 0 || parts.Any(part => part is null) || string.IsNullOrWhiteSpace(title))
            throw new InputException("A proof needs its conclusion in words, and at least one step.");
        var failed = parts.FirstOrDefault(part => part.IsDisproved) ?? parts.FirstOrDefault(part => !part.Holds);
        var head =
            (setting is null ? "" : $" {StepText.Scope(setting, [])}")
            + (theorem is null ? "" : $", by {theorem.Name}")
            + $": {title.TrimEnd('.')}.";
        return new(failed is null, failed is null ? $"Proved{head}" : $"Not proved{head} {failed.Evidence}")
        {
            IsDisproved = isEquivalent && failed is { IsDisproved: true },
            Title = title,
            Setting = setting,
            Parts = parts,
            Theorem = theorem,
        };
    }
}

/// <summary>The sentences of a step's evidence.</summary>
internal static class StepText
{
    private const int MostValues = 12;

    public static string Scope(Setting setting, IEnumerable<Statement> where)
    {
        var conditions = string.Join(", ", setting.Assumed.Concat(where));
        var places = string.Join(
            ", ",
            setting
                .Placements.Where(placement => !placement.IsNumeric)
                .Select(placement =>
                    placement.Label
                    ?? string.Join(", ", placement.Values.Select(entry => $"{entry.Name} = {entry.Value}"))
                )
        );
        return $"for {setting.Range}"
            + (conditions == "" ? "" : $" with {conditions}")
            + (places == "" ? "" : $", at {places}");
    }

    public static string Failure(Link link)
    {
        if (link.Counterexample is not var (values, sides))
            return $"{char.ToUpperInvariant(link.Obstacle![0])}{link.Obstacle[1..]}.";
        var listed = string.Join(", ", values.Take(MostValues).Select(entry => $"{entry.Name} = {entry.Value}"));
        return "It is false"
            + (values.Count == 0 ? "" : $" at {listed}")
            + (values.Count > MostValues ? $" and {values.Count - MostValues} more values" : "")
            + $", where its sides are {Sides(sides)}.";
    }

    public static string Sides(double[] sides) =>
        $"{Names.Rounded(sides[0])} and {Names.Rounded(sides[1])}"
        + (
            sides[2] != 0 && Names.Rounded(sides[0]) == Names.Rounded(sides[1])
                ? $", {Names.Rounded(Math.Abs(sides[2]))} apart"
                : ""
        );
}
