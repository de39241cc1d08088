namespace MalariaNotebooks.Interactive;

/// <summary>A checked answer: passed, wrong or not yet. It gives hints, and never the solution.</summary>
public sealed record Exercise<T> : IOutput
{
    private readonly Marker<T> marker;

    /// <summary>The answer as the marker read it.</summary>
    private readonly T? answer;

    /// <param name="isGiven">The reader typed something, though it may have come to NaN.</param>
    internal Exercise(string id, T? typed, Marker<T> marker, bool isGiven = false)
    {
        if (string.IsNullOrWhiteSpace(id))
            throw new InputException("An exercise needs an id, such as \"ross/threshold\".");
        this.marker = marker;
        Card = new(id, ExerciseCard.NotYet) { Prompt = marker.Prompt };
        try
        {
            if (typed is null || marker.IsBlank(typed))
            {
                if (isGiven)
                    Card = Card with { Received = "NaN", Gloss = "which is no number, as `Sqrt(-1)` is none" };
                return;
            }
            Card = Card with { Received = marker.Quote(typed) };
            answer = marker.Read(typed);
            Card = Card with { Gloss = marker.Gloss(typed, answer) };
            Card = marker.IsRight(answer)
                ? Card with
                {
                    State = ExerciseCard.Passed,
                }
                : Card with
                {
                    State = ExerciseCard.Wrong,
                    Nearness = marker.Nearness(answer),
                    Slip = marker.Slip(answer),
                };
        }
        catch (NotImplementedException)
        {
            Card = Card with { Received = null };
        }
        catch (Exception e) when (IsTheAnswersFault(e))
        {
            var failure = answer is null && e is InputException ? e.Message : $"{ExerciseCard.Stopped} {e.Message}";
            Card = Card with { State = ExerciseCard.Wrong, Failure = failure };
        }
    }

    /// <summary>One of passed, wrong and not-yet.</summary>
    public string State => Card.State;

    private ExerciseCard Card { get; init; }

    private bool IsMarked => State != ExerciseCard.NotYet && Card.Failure is null;

    /// <summary>
    /// A hint for a usual mistake, which <paramref name="when"/> recognises. The first that fits is shown.
    /// </summary>
    /// <param name="when">Gets a wrong answer, and gives true if it is this mistake.</param>
    /// <param name="hint">A sentence that points the way without giving the answer.</param>
    public Exercise<T> Mistake(Func<T, bool> when, string hint) =>
        Card.Mistake is null && IsWrongAnd(when) ? this with { Card = Card with { Mistake = hint } } : this;

    /// <summary>A hint for one particular wrong answer.</summary>
    /// <param name="when">The wrong answer to look out for.</param>
    /// <param name="hint">A sentence that points the way without giving the answer.</param>
    public Exercise<T> Mistake(T when, string hint) => Mistake(given => marker.AreSame(given, when), hint);

    /// <summary>A general hint, folded away until the answer is wrong.</summary>
    /// <param name="hint">A sentence that points the way without giving the answer.</param>
    public Exercise<T> Hint(string hint) => this with { Card = Card with { Hint = hint } };

    /// <summary>Says when a wrong answer is close, for one that is marked by a test of your own.</summary>
    /// <param name="isClose">Gets the wrong answer.</param>
    public Exercise<T> CloseWhen(Func<T, bool> isClose) =>
        IsWrongAnd(isClose) ? this with { Card = Card with { Nearness = "That is close." } } : this;

    /// <summary>Why the right answer is right. It is shown only once the exercise is passed.</summary>
    /// <param name="reason">Sentences, which may hold <c>$maths$</c> and <c>`code`</c>.</param>
    public Exercise<T> Because(string reason) =>
        State == ExerciseCard.Passed ? this with { Card = Card with { Reason = reason } } : this;

    /// <summary>What to show below the card once there is an answer, right or wrong, such as a run.</summary>
    /// <param name="run">Gets the answer, and gives anything that a cell can show.</param>
    public Exercise<T> Showing(Func<T, object> run)
    {
        if (!IsMarked)
            return this;
        try
        {
            return this with { Card = Card with { Run = Show.Any(run(answer!)) } };
        }
        catch (Exception e) when (IsTheAnswersFault(e))
        {
            return this with { Card = Card with { Run = Show.Problem($"{ExerciseCard.Stopped} {e.Message}") } };
        }
    }

    public string ToHtml() => Card.ToHtml();

    public string ToText() => Card.ToText();

    // A solution that is itself NaN is let through, since that is not the reader's mistake.
    private static bool IsTheAnswersFault(Exception e) =>
        e is not (OperationCanceledException or ComputationException { InnerException: NotFiniteNumberException });

    private bool IsWrongAnd(Func<T, bool> test)
    {
        try
        {
            return IsMarked && State == ExerciseCard.Wrong && test(answer!);
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            // An answer odd enough to break the test is not what it looks for.
            return false;
        }
    }
}
