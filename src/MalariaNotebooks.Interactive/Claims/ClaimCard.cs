using System.Text.Json;

namespace MalariaNotebooks.Interactive;

/// <summary>Shows a claim, and stores its result in the HTML for the reproduction report.</summary>
internal static class ClaimCard
{
    private static readonly Dictionary<string, (string Tone, string Symbol)> Looks = new()
    {
        ["reproduced"] = ("good", "✓"),
        ["supported"] = ("good", "✓"),
        ["corrected"] = ("warn", "✎"),
        ["not-reproduced"] = ("bad", "≠"),
        ["refuted"] = ("bad", "✗"),
        ["illustrated"] = ("plain", "○"),
    };

    /// <summary>A verdict as a word and a symbol, so that colour is never its only sign.</summary>
    public static string Badge(string verdict)
    {
        var (tone, symbol) = Looks.GetValueOrDefault(verdict, ("plain", "?"));
        return Html.Badge(tone, $"{symbol} {verdict.Replace('-', ' ')}");
    }

    /// <summary>The proof badge, and the tags that say whose statement it is and how much a failure weighs.</summary>
    public static string Tags(string verdict, ClaimStanding standing)
    {
        static string Tag(string? text) => text is null ? "" : $" <span class=\"mo-tag\">{text}</span>";
        var proof = standing switch
        {
            { Basis: "proof" } when verdict is "refuted" or "not-reproduced" => Html.Badge("proof", "∎ exact"),
            { Basis: "proof" } => Html.Badge("proof", verdict == "corrected" ? "∎ correction proved" : "∎ proved"),
            { Unproved: true } => StepCard.Badge(isProved: false),
            { ProvedPart: not "" } => Html.Badge("proof", "∎ proved in part"),
            _ => "",
        };
        return proof
            + Tag(standing.Source == "ours" ? "our statement" : null)
            + Tag(
                standing.Weight switch
                {
                    "slip" => "a slip",
                    "extraction" => "probably our copy of the text",
                    _ => null,
                }
            );
    }

    public static string Caveat(ClaimStanding standing) =>
        standing.Caveat == "" ? "" : $"<p class=\"mo-caveat\">{Markup.ToHtml(standing.Caveat)}</p>";

    public static string ToHtml(Claim claim)
    {
        var data = Summarise(claim);
        var checks = claim.AsCorrected is { } second
            ? $"<p class=\"mo-step\">As printed</p>{Side(claim.AsPrinted)}"
                + $"<p class=\"mo-step\">With a correction</p><p>{Markup.ToHtml(claim.Correction!)}</p>{Side(second)}"
            : Side(claim.AsPrinted);
        List<Step> steps = [.. claim.AsPrinted.Steps, .. claim.AsCorrected?.Steps ?? []];
        return $"<div class=\"mo mo-card mo-claim mo-{Looks[data.Verdict].Tone} {Html.NoMathJax}\""
            + $" role=\"group\" aria-label=\"{Html.Escape($"Claim {claim.Id}: {data.Verdict.Replace('-', ' ')}")}\""
            + $"{Html.Data("claim", JsonSerializer.Serialize(data, JsonSerializerOptions.Web))}"
            + $"{StepExport.Attribute(steps)}>"
            + $"<p class=\"mo-card-head\" role=\"status\">{Badge(data.Verdict)} {Tags(data.Verdict, data)} "
            + "<span class=\"mo-id\">"
            + $"{(data.Place == "" ? "" : $"{Markup.ToHtml(data.Place)} · ")}{Html.Escape(claim.Id)}</span></p>"
            + $"<p class=\"mo-statement\">{Markup.ToHtml(claim.Statement)}</p>{checks}{Caveat(data)}"
            + ProofHtml.Limits(steps)
            + StepCard.Citations(steps)
            + string.Concat(claim.Notes.Select(note => $"<p class=\"mo-note\">{Markup.ToHtml(note)}</p>"))
            + "</div>";
    }

    public static string ToText(Claim claim)
    {
        var data = Summarise(claim);
        List<string> lines = [$"[{claim.Verdict}] {claim.Id}: {claim.Statement}", .. Lines(claim.AsPrinted)];
        if (claim.AsCorrected is { } second)
            lines.AddRange([$"Correction: {claim.Correction}", .. Lines(second)]);
        (string Label, string Text)[] remarks =
        [
            (
                "Basis",
                data.Basis == "proof" ? "proof"
                : data.Unproved ? "NOT PROVED"
                : ""
            ),
            ("Proved in part", data.ProvedPart),
            ("Rests on", data.Cites),
            ("In the paper", data.Place),
            ("Source", data.Source == "ours" ? "our statement" : ""),
            ("Weight", data.Weight is "slip" or "extraction" ? data.Weight : ""),
            ("Caveat", data.Caveat),
            .. claim.Notes.Select(note => ("Note", note)),
        ];
        return string.Join(
            "\n  ",
            lines.Concat(remarks.Where(remark => remark.Text != "").Select(remark => $"{remark.Label}: {remark.Text}"))
        );
    }

    private static ClaimData Summarise(Claim claim)
    {
        var verdict = claim.Verdict;
        var first = claim.AsPrinted;
        var published = first.Check?.Published ?? "";
        var computed = first.Check?.Computed ?? "";
        var evidence = first.Evidence;
        if (claim.AsCorrected is { } second)
        {
            if (published == "")
                published = second.Check?.Published ?? "";
            if (second.Check is { Computed: not "" })
                computed = $"{computed} (corrected: {second.Check.Computed})".TrimStart();
            evidence = $"As printed: {evidence} Correction: {Sentence.Closed(claim.Correction!)} {second.Evidence}";
        }
        evidence = string.Join(' ', claim.Notes.Select(Sentence.Closed).Prepend(evidence));
        var deciding = verdict == "corrected" ? claim.AsCorrected! : first;
        return new(claim.Id, verdict, claim.Statement, published, computed, evidence, claim.Rank)
        {
            Basis = deciding.Basis,
            Source = claim.Declared.Source,
            Weight = ClaimStanding.IsAdverse(verdict) ? claim.Declared.Weight ?? "substantive" : null,
            Place = claim.Declared.Place,
            Caveat = claim.Declared.Caveat,
            Correction = verdict == "corrected" ? claim.Correction! : "",
            ProvedPart = string.Join("; ", deciding.ProvedParts),
            Cites = string.Join(
                "; ",
                deciding.Steps.Where(step => step.Holds).SelectMany(step => step.Citations).Distinct()
            ),
            Unproved = first.IsUnproved || claim.AsCorrected is { IsUnproved: true },
        };
    }

    private static string Side(ClaimSide side) =>
        string.Concat(side.Formulas.Select(ProofHtml.Display))
        + string.Concat(side.Proof.Select(StepCard.Summary))
        + string.Concat(
            side.Disproof.Select(StepCard.Summary)
                .Prepend(side.Disproof.Count > 0 ? "<p>The argument against it:</p>" : "")
        )
        + string.Concat(
            side.PartProofs.Select(part =>
                $"<p>{(part.Steps.All(step => step.Holds) ? "Proved" : "Not proved")} in part: "
                + $"{Markup.ToHtml(Sentence.Closed(part.Part))}</p>"
                + string.Concat(part.Steps.Select(StepCard.Summary))
            )
        )
        + (side.Check is { } check ? Check(check) : "")
        + ProofHtml.Values(side.Example);

    private static string Check(ClaimCheck check)
    {
        var isPlain = check.Rows.Count > 0 || check is { Verdict: "illustrated", Findings: [{ Holds: true }] };
        string Line(Finding finding, Finding? next) =>
            finding switch
            {
                Step step => StepCard.Summary(step),
                _ when isPlain => $"<p>{Markup.ToHtml(finding.Evidence)}</p>",
                SearchResult { Summary: { } summary } search => Marked(search, summary) + Cases(search, next),
                _ => Marked(finding, finding.Evidence),
            };
        return (check.Rows.Count > 0 ? Comparisons(check).ToHtml() : "")
            + string.Concat(
                check.Findings.Select((finding, i) => Line(finding, check.Findings.ElementAtOrDefault(i + 1)))
            );
    }

    /// <summary>
    /// A search's counterexample, and its restrictions unless the next search is about to state the same.
    /// </summary>
    private static string Cases(SearchResult search, Finding? next) =>
        ProofHtml.Values(search.Values.Select(entry => (entry.Id, CellText.Number(entry.Value, 5))))
        + (
            search.Restrictions == "" || search.Restrictions == (next as SearchResult)?.Restrictions
                ? ""
                : $"<p class=\"mo-note mo-finding\">{Markup.ToHtml(search.Restrictions)}</p>"
        );

    private static string Marked(Finding finding, string text) =>
        $"<p class=\"mo-finding\">{ProofHtml.Mark(finding.Holds)}{Markup.ToHtml(text)}</p>";

    private static IEnumerable<string> Lines(ClaimSide side) =>
        [
            .. side.Formulas.Select(formula => formula.ToString()),
            .. side.Check is { Rows.Count: > 1 } check ? Comparisons(check).ToText().Split('\n') : [],
            .. side
                .Steps.Union(side.Check?.Findings ?? [])
                .Select(finding => $"{(finding.Holds ? '✓' : '✗')} {finding.Evidence}"),
            .. side.Example.Select(entry => $"{entry.Name} = {entry.Value}"),
        ];

    private static TableView Comparisons(ClaimCheck check)
    {
        var skipped = check.Rows.All(row => row.Label == "") ? 1 : 0;
        string[] headings = ["Quantity", "Published", "Computed", "Agrees"];
        var cells = check
            .Rows.Select(row => new[] { row.Label, row.Printed, row.Computed, row.Agrees ? "✓ yes" : "✗ no" })
            .ToList();
        return new(headings[skipped..], cells.Count, (row, column) => cells[(int)row][column + skipped]);
    }
}
