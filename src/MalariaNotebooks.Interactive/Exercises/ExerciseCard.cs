using System.Text.Json;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive;

/// <summary>What a reader is told about an answer.</summary>
internal sealed partial record ExerciseCard(string Id, string State) : IOutput
{
    public const string Passed = "passed";
    public const string Wrong = "wrong";
    public const string NotYet = "not-yet";
    public const string Stopped = "Trying your answer stopped with this message:";

    private const int LongestAnswer = 300;

    public string Prompt { get; init; } = "";

    /// <summary>The answer that reached the check, which is not always what the reader thinks they typed.</summary>
    public string? Received
    {
        get;
        init =>
            field =
                value?.Length > LongestAnswer ? $"{string.Concat(value.EnumerateRunes().Take(LongestAnswer))}…" : value;
    }

    public string? Gloss { get; init; }

    /// <summary>Why the answer could not be marked. Its names are to be typed, so it is never typeset.</summary>
    public string? Failure { get; init; }

    public string? Nearness { get; init; }

    public string? Slip { get; init; }

    public string? Mistake { get; init; }

    public string? Hint { get; init; }

    public string? Reason { get; init; }

    public IOutput? Run { get; init; }

    private string Verdict =>
        State switch
        {
            Passed => "That is right.",
            NotYet => Prompt,
            _ when (Nearness ?? Mistake ?? Slip) is null =>
                "That is not it. Change your answer and run the cell again.",
            _ => string.Join(' ', new[] { Nearness, Mistake, Slip }.OfType<string>()),
        };

    public string ToHtml()
    {
        var (tone, badge) = State switch
        {
            Passed => ("good", "✓ passed"),
            Wrong => ("warn", Nearness is null ? "✗ not quite" : "≈ close"),
            _ => ("plain", "○ not yet"),
        };
        var data = JsonSerializer.Serialize(new ExerciseData(Id, State, Received), JsonSerializerOptions.Web);
        return $"<div class=\"mo mo-card mo-exercise mo-{tone} {Html.NoMathJax}\" role=\"status\""
            + $"{Html.Data("exercise", data)}>"
            + $"<p class=\"mo-card-head\">{Html.Badge(tone, badge)} <span class=\"mo-id\">{Html.Escape(Id)}</span></p>"
            + AnswerHtml()
            + $"<p>{(Failure is null ? Markup.ToHtml(Verdict) : Literally(Failure))}</p>"
            + (Reason is null ? "" : $"<p class=\"mo-why\"><strong>Why.</strong> {Markup.ToHtml(Reason)}</p>")
            + $"{HintHtml()}</div>{Run?.ToHtml()}";
    }

    public string ToText() =>
        $"[{State.Replace('-', ' ')}] {Id}: {Failure ?? Verdict}"
        + (Received is null ? "" : $"\nYour answer: {Received}{(Gloss is null ? "" : $", {Gloss}")}.")
        + (State == Wrong && Hint is not null ? $"\nHint: {Hint}" : "")
        + (Reason is null ? "" : $"\nWhy: {Reason}")
        + (Run is null ? "" : $"\n\n{Run.ToText()}");

    private static string Literally(string message) =>
        string.Concat(
            Quoted()
                .Split(message)
                .Select((part, i) => i % 2 == 0 ? Html.Escape(part) : $"<code>{Html.Escape(part)}</code>")
        );

    private string AnswerHtml() =>
        Received is null
            ? ""
            : $"<p class=\"mo-answer\">Your answer: <code>{Html.Escape(Received)}</code>"
                + $"{(Gloss is null ? "" : $", {Markup.ToHtml(Gloss)}")}.</p>";

    private string HintHtml()
    {
        if (Hint is null || State == Passed)
            return "";
        var isOpen = State == Wrong && (Mistake ?? Slip ?? Failure) is null;
        return $"<details{(isOpen ? " open" : "")}><summary>Hint</summary>{Markup.ToHtml(Hint)}</details>";
    }

    [GeneratedRegex(@"(?<!\w)'([^']+)'(?!\w)")]
    private static partial Regex Quoted();
}
