namespace MalariaNotebooks;

/// <summary>The values that make sense for a parameter. Anything else is refused.</summary>
public enum Domain
{
    /// <summary>Zero or more, as most rates are.</summary>
    NonNegative,

    /// <summary>More than zero, as anything that is divided by must be.</summary>
    Positive,

    /// <summary>From 0 to 1.</summary>
    Probability,

    /// <summary>Any finite number.</summary>
    Real,
}

/// <summary>A parameter of a model.</summary>
/// <param name="Default">A number, or a formula of earlier parameters that it follows until it is set itself.</param>
/// <param name="Range">The plausible values, used by searches, sensitivity analyses and sliders.</param>
public sealed record Parameter(
    string Id,
    Expr Default,
    string Description,
    string Unit,
    ParameterRange? Range,
    Domain Domain,
    string Source
)
{
    internal bool Admits(double value) =>
        double.IsFinite(value)
        && Domain switch
        {
            Domain.NonNegative => value >= 0,
            Domain.Positive => value > 0,
            Domain.Probability => value is >= 0 and <= 1,
            _ => true,
        };

    internal InputException Refusal(double value, bool derived)
    {
        var wanted = Domain switch
        {
            Domain.NonNegative => "a finite number, 0 or more",
            Domain.Positive => "a finite number above 0",
            Domain.Probability => "a probability, from 0 to 1",
            _ => "a finite number",
        };
        var problem = $"{Id} = {Names.Exact(value)} is not allowed";
        return new(
            derived && Default.Operation != Operation.Constant
                ? $"{problem}: it equals {Default}, so change those until it is {wanted}."
                : $"{problem}: give {wanted}."
        );
    }
}

/// <summary>
/// The interval over which a parameter varies. A tuple such as <c>("eta", 0.2, 0.5)</c> converts to one.
/// </summary>
public readonly record struct ParameterRange
{
    /// <summary>A parameter with the ends of its range. A cell may write <c>("eta", 0.1, 0.5)</c>.</summary>
    /// <param name="id">The parameter's name in the model.</param>
    /// <param name="low">The least value.</param>
    /// <param name="high">The greatest value.</param>
    /// <exception cref="InputException">An end is not finite, or the first is not the lower.</exception>
    public ParameterRange(string id, double low, double high)
    {
        if (!(double.IsFinite(low) && double.IsFinite(high) && low < high))
        {
            throw new InputException(
                $"The range of {id}, {Names.Exact(low)} to {Names.Exact(high)}, is not allowed: give finite ends, "
                    + "the lower first."
            );
        }
        Id = Spelling.Plain(id);
        Low = low;
        High = high;
    }

    public string Id { get; }

    public double Low { get; }

    public double High { get; }

    /// <summary>A parameter with the ends of its range. A cell may write <c>("eta", 0.1, 0.5)</c>.</summary>
    /// <exception cref="InputException">An end is not finite, or the first is not the lower.</exception>
    public static implicit operator ParameterRange((string Id, double Low, double High) range) =>
        new(range.Id, range.Low, range.High);

    /// <summary>The value a given fraction of the way from the low end to the high end.</summary>
    /// <param name="fraction">0 for the low end, and 1 for the high end.</param>
    public double At(double fraction) => Low * (1 - fraction) + High * fraction;
}
