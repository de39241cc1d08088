using MalariaNotebooks.Algebra;
using static MalariaNotebooks.Interactive.ProofHtml;

namespace MalariaNotebooks.Interactive;

/// <summary>Shows a step of a proof: its hypotheses, its conclusion, and why it holds or where it fails.</summary>
internal sealed class StepCard(Step step) : IOutput
{
    private const int MostPartsInView = 4;

    public static string Badge(bool isProved) =>
        isProved ? Html.Badge("proof", "∎ proved") : Html.Badge("warn", "? not proved");

    /// <summary>A step in one line, with the reason if it fails, for a card that rests on it.</summary>
    public static string Summary(Step step) =>
        $"<p class=\"mo-finding\">{Mark(step.Holds)}{Headline(step, outer: null)}</p>"
        + (step.Holds ? "" : Failure(step));

    public static string Citations(IEnumerable<Step> steps) =>
        steps.SelectMany(part => part.Citations).Distinct().ToList() is [_, ..] cited
            ? $"<p class=\"mo-note\">Rests on {Html.Escape(string.Join("; ", cited))}.</p>"
            : "";

    public string ToHtml()
    {
        var kind = step.Holds ? "proof" : "warn";
        var scope = step.Setting is { } setting ? $"for {Scope(setting, step.Where)}" : "";
        return $"<div class=\"mo mo-card mo-proof-step mo-{kind} {Html.NoMathJax}\"{StepExport.Attribute([step])}>"
            + $"<p>{Badge(step.Holds)} {scope}</p>"
            + WhatIsStated()
            + Definitions()
            + Parts(step, step.Setting, isTop: true)
            + WhyOrWhyNot()
            + Lemmas()
            + Limits([step])
            + Citations([step])
            + "</div>";
    }

    public string ToText() => $"{(step.Holds ? '✓' : '✗')} {step.Evidence}";

    private string WhatIsStated()
    {
        if (step.Statement is { } statement)
            return Display(statement);
        return step.IsList ? "" : $"<p class=\"mo-statement\">{Words(Sentence.Closed(step.Title!))}</p>";
    }

    private string WhyOrWhyNot()
    {
        if (!step.Holds)
            return Failure(step);
        return step.Links.Count > 0 ? $"<div class=\"mo-why\">{Reasons(step)}</div>" : "";
    }

    /// <param name="outer">Hypotheses that the card has already stated.</param>
    private static string Headline(Step step, Setting? outer)
    {
        var what =
            step.IsList ? List(step.Parts.Select(part => part.Statement!))
            : step.Statement is { } statement ? Inline(statement)
            : Words(step.Title!.TrimEnd('.'));
        var isStated =
            step.Setting is null
            || (
                outer is not null
                && step.Setting.Assumed.Take(outer.Assumed.Count).SequenceEqual(outer.Assumed)
                && step.Setting.Placements == outer.Placements
            );
        var scope =
            !isStated ? $"for {Scope(step.Setting!, step.Where)}"
            : step.Where.Count > 0 ? $"where {List(step.Where)}"
            : "";
        return what + (scope == "" ? "" : $" <span class=\"mo-scope\">{scope}</span>");
    }

    /// <summary>
    /// A part that has hypotheses and parts of its own has a card of its own, and is only named here.
    /// </summary>
    private static string Parts(Step whole, Setting? outer, bool isTop)
    {
        string Item(Step part)
        {
            if (part is { Setting: null, Parts: [{ Parts.Count: 0 } only] } && whole.Setting is not null)
                return $"<li>{Mark(part.Holds)}{Headline(part, outer)}: {Headline(only, outer)}{Why(only)}</li>";
            var inner =
                part.Setting is null ? Parts(part, outer, isTop: false)
                : outer is null ? ""
                : Why(part);
            return $"<li>{Mark(part.Holds)}{Headline(part, outer)}{inner}</li>";
        }
        if (whole.Parts.Count == 0)
            return "";
        var list = $"<ul class=\"mo-parts\">{string.Concat(whole.Parts.Select(Item))}</ul>";
        return whole.Parts.Count > (isTop ? 3 * MostPartsInView : MostPartsInView)
            ? Fold($"{whole.Parts.Count} exact steps", list)
            : list;
    }

    private string Definitions()
    {
        var used = step
            .Everything.SelectMany(part => part.Statement?.Sides ?? [])
            .SelectMany(side => side.Symbols())
            .ToHashSet();
        var lets = step.Setting?.Lets.Where(let =>
            used.Contains(let.Name) && let.Formula.Kind != TermKind.Named && let.Formula.Nodes().Count < 60
        )
            ?? [];
        return List(lets.Select(let => Equation(let.Name, let.Formula))) is { Length: > 0 } list
            ? $"<p>where {list}.</p>"
            : "";
    }

    private string Lemmas() =>
        Fold(
            "What it uses",
            string.Concat(
                step.Lemmas.Select(lemma =>
                    $"<p class=\"mo-finding\">{Mark(lemma.Holds)}{Inline(lemma.Statement!)}</p>"
                )
            )
        );

    private static string Why(Step part) =>
        part.Holds && part.Links.Any(link => link.Pair.Links[0] != Signs.Zero) ? Fold("Why", Reasons(part)) : "";

    private static string Reasons(Step proved) => string.Concat(proved.Links.Select(Certificate.Of));

    private static string Failure(Step failed)
    {
        var leaves = failed.Everything.Where(part => !part.Holds && part.Parts.Count == 0).ToList();
        var leaf = leaves.Find(part => part.IsDisproved) ?? leaves.Find(part => part.Lemmas.All(lemma => lemma.Holds))!;
        if (
            (
                leaf.Links.FirstOrDefault(link => link.Counterexample is not null)
                ?? leaf.Links.FirstOrDefault(link => link.Proof is null)
            )
            is not { } broken
        )
        {
            return $"<p>{Markup.ToHtml(leaf.Evidence)}</p>";
        }
        if (broken.Counterexample is not var (values, sides))
            return $"<p>{Inline(broken.Pair)} is not proved: {Markup.ToHtml(broken.Obstacle!)}.</p>";
        return $"<p>{Inline(broken.Pair)} is false"
            + $"{(values.Count > 0 ? " at these exact values, which meet the hypotheses" : "")}. "
            + $"Its sides are {StepText.Sides(sides)}.</p>"
            + Values(values.Select(entry => (entry.Name, entry.Value.ToString())));
    }
}
