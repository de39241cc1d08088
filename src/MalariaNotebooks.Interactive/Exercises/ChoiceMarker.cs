namespace MalariaNotebooks.Interactive;

/// <summary>Marks a word or a short phrase.</summary>
/// <param name="choices">Each with its own synonyms after bars. With none, any text is an answer.</param>
internal sealed class ChoiceMarker(Func<string> expected, IEnumerable<string> choices) : Marker<string>
{
    private readonly List<string[]> offered =
    [
        .. choices.Select(choice => choice.Split('|', StringSplitOptions.TrimEntries)),
    ];

    public override string Prompt =>
        offered.Count == 0 ? base.Prompt : $"Answer {Listed("`")}, with the quotes, and run the cell.";

    public override bool IsBlank(string answer) => string.IsNullOrWhiteSpace(answer);

    public override string Read(string answer)
    {
        if (offered.Count == 0)
            return answer;
        // The author's own words come first, so that two choices that are synonyms elsewhere stay apart.
        var meant = offered.Find(choice => choice[0] == answer.Trim())
            ?? offered.Find(choice => choice.Any(words => Synonyms.AreSpeltAlike(answer, words)))
            ?? offered.Find(choice => choice.Any(words => Synonyms.MeanTheSame(answer, words)));
        return meant?[0] ?? throw new InputException($"That is not one of the choices. Type {Listed("")}.");
    }

    public override bool IsRight(string answer) => AreSame(answer, expected());

    public override bool AreSame(string answer, string other) =>
        offered.Count == 0 ? Synonyms.MeanTheSame(answer, other) : answer == Read(other);

    public override string? Gloss(string typed, string read) =>
        typed.Trim() == read.Trim() ? null : $"read as `{read}`";

    private string Listed(string mark)
    {
        var quoted = offered.ConvertAll(choice => $"{mark}\"{choice[0]}\"{mark}");
        return quoted.Count == 1 ? quoted[0] : $"{string.Join(", ", quoted[..^1])} or {quoted[^1]}";
    }
}
