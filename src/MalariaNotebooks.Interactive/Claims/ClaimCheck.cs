namespace MalariaNotebooks.Interactive;

/// <summary>One printed value beside the computed one.</summary>
internal sealed record Comparison(string Label, string Printed, string Computed, bool Agrees, bool AgreesIfRound);

/// <summary>What one check of a claim found, and the verdict that follows from it.</summary>
internal sealed record ClaimCheck(string Verdict, IReadOnlyList<Comparison> Rows, IReadOnlyList<Finding> Findings)
{
    public bool Fails => ClaimStanding.IsAdverse(Verdict);

    /// <summary>
    /// One failure is enough, so the firmest counts. Success needs every finding, so the weakest does.
    /// </summary>
    public string Basis =>
        Verdict == "illustrated" ? "none"
        : Fails
            ? (
                Findings.Any(finding => finding is Step { IsDisproved: true })
                    ? "proof"
                    : Sampled(Findings.Where(finding => !finding.Holds))
            )
        : Findings.All(finding =>
            finding is Step step && !step.Everything.Any(part => part.Setting is { IsAtValues: true })
        )
            ? "proof"
        : Sampled(Findings);

    public string Published => Join(row => row.Printed);

    public string Computed => Join(row => row.Computed);

    public string Evidence => string.Join(' ', Findings.Select(finding => Sentence.Closed(finding.Evidence)));

    public static ClaimCheck Compare(
        string id,
        IEnumerable<(string Label, string Printed, double Computed)> values,
        Rounding rounding
    )
    {
        var rows = values
            .Select(value =>
            {
                if (double.IsNaN(value.Computed))
                {
                    throw new ComputationException(
                        $"Claim {id}: the value computed for '{value.Printed}' is NaN. Check its formula."
                    );
                }

                var printed = PrintedNumber.Parse(value.Printed);
                return new Comparison(
                    value.Label,
                    value.Printed,
                    printed.Beside(value.Computed),
                    printed.IsMetBy(value.Computed, rounding),
                    printed.RoundUnit > printed.Unit && printed.IsMetBy(value.Computed, Rounding.Estimated)
                );
            })
            .ToList();
        if (rows.Count == 0)
            throw new InputException($"Claim {id} compares nothing. Give Compare at least one row.");

        var holds = rows.All(row => row.Agrees);
        var precision =
            "at the printed precision"
            + rounding switch
            {
                Rounding.Truncated => ", read as truncated",
                Rounding.Estimated => ", read as round figures",
                _ => "",
            };
        var evidence = rows is [var only]
            ? $"The computed {only.Computed} {(holds ? "meets" : "does not meet")} the printed {only.Printed} "
                + $"{precision}."
            : $"{rows.Count(row => row.Agrees)} of {rows.Count} values agree {precision}.";
        if (rows.FindAll(row => !row.Agrees && row.AgreesIfRound) is [_, ..] round)
        {
            evidence +=
                $" Read as a round figure, {string.Join(" or ", round.Select(row => row.Printed))} would be met.";
        }
        return new(holds ? "reproduced" : "not-reproduced", rows, [new(holds, evidence)]);
    }

    public static ClaimCheck Judge(string id, IEnumerable<Finding> findings, string ifAllHold, string otherwise)
    {
        var all = findings.ToList();
        if (all.Count == 0 || all.Any(finding => string.IsNullOrWhiteSpace(finding?.Evidence)))
        {
            throw new InputException(
                $"Claim {id} has an empty check. Give at least one finding, each with its evidence."
            );
        }

        // A step that is merely not proved shows nothing either way.
        var fails = all.Exists(finding => finding is Step step ? step.IsDisproved : !finding.Holds);
        return new(
            fails ? otherwise
                : all.TrueForAll(finding => finding.Holds) ? ifAllHold
                : "illustrated",
            [],
            all
        );
    }

    private static string Sampled(IEnumerable<Finding> findings) =>
        findings.Any(finding => finding is SearchResult) ? "search" : "value";

    private string Join(Func<Comparison, string> value) =>
        string.Join("; ", Rows.Select(row => row.Label == "" ? value(row) : $"{row.Label}: {value(row)}"));
}
