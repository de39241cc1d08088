namespace MalariaNotebooks.Interactive;

/// <summary>How one kind of answer is read, compared and described.</summary>
internal abstract class Marker<T>
{
    /// <summary>What the card says while there is no answer.</summary>
    public virtual string Prompt => "Fill in your answer and run the cell.";

    public virtual bool IsBlank(T answer) => answer is double.NaN;

    /// <summary>The answer as it is marked, which may be spelt more exactly than it was typed.</summary>
    /// <exception cref="InputException">It is not an answer of this kind.</exception>
    public virtual T Read(T answer) => answer;

    public abstract bool IsRight(T answer);

    public virtual bool AreSame(T answer, T other) => EqualityComparer<T>.Default.Equals(answer, other);

    /// <summary>The answer as it would be typed, or null for one that has no short form.</summary>
    public virtual string? Quote(T answer) =>
        answer switch
        {
            string text => $"\"{text}\"",
            double number => CellText.Number(number, digits: 6).Replace(",", "", StringComparison.Ordinal),
            bool truth => truth ? "true" : "false",
            Model model => $"{model.Name}, a model with {model.Flows.Count} flows",
            Delegate or IOutput => null,
            _ => CellText.Of(answer),
        };

    /// <summary>What follows the answer on the card, such as a formula's value.</summary>
    public virtual string? Gloss(T typed, T read) => null;

    /// <summary>Whether a wrong answer is nearly right, and how it differs.</summary>
    public virtual string? Nearness(T answer) => null;

    /// <summary>A slip that anyone might make in an answer of this kind, whatever the question.</summary>
    public virtual string? Slip(T answer) => answer is 0.0 ? NumberMarker.ZeroFromDivision : null;
}

/// <summary>Marks anything by the author's own test.</summary>
internal sealed class TestMarker<T>(Func<T, bool> isRight) : Marker<T>
{
    public override bool IsRight(T answer) => isRight(answer);
}
