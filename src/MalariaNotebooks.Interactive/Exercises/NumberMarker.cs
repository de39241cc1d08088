namespace MalariaNotebooks.Interactive;

/// <summary>Marks a number, to within a fraction of the expected one.</summary>
internal sealed class NumberMarker(string id, Func<double> solution, double tolerance) : Marker<double>
{
    public const string ZeroFromDivision =
        "If you typed a fraction, C# made it 0: it divides whole numbers without the remainder. "
        + "Give one of them a decimal point, as in `2.0 / 3`.";

    /// <summary>A wrong answer within this fraction of the right one is called close.</summary>
    public const double CloseWithin = 0.1;

    private readonly Lazy<double> expected = new(() => Sound(id, solution()));

    public static bool IsWithin(double given, double expected, double tolerance) =>
        given == expected
        || double.IsFinite(expected)
            && Math.Abs(given - expected) <= tolerance * (expected == 0 ? 1e-6 : Math.Abs(expected));

    /// <exception cref="ComputationException">The solution is NaN.</exception>
    public static double Sound(string id, double expected) =>
        double.IsNaN(expected)
            ? throw new ComputationException(
                $"Exercise {id} cannot be marked: its own solution is NaN. Restore the cells above.",
                new NotFiniteNumberException()
            )
            : expected;

    public override bool IsRight(double answer) => AreSame(answer, expected.Value);

    public override bool AreSame(double answer, double other) => IsWithin(answer, other, tolerance);

    public override string? Nearness(double answer) =>
        IsWithin(answer, expected.Value, Math.Max(CloseWithin, 2 * tolerance))
            ? $"That is close, but a little too {(answer > expected.Value ? "high" : "low")}. "
                + $"It must be within {CellText.Number(100 * tolerance)}%."
            : null;

    public override string? Slip(double answer) =>
        answer switch
        {
            0 => ZeroFromDivision,
            _ when IsRight(answer / 100) => "That looks like a percentage. Give a share: 25% is `0.25`.",
            _ when IsRight(-answer) => "The size is right, and the sign is not.",
            _ when double.IsInfinity(answer) => "Something was divided by 0. In C#, `1 / 8` is 0; write `1.0 / 8`.",
            _ when double.IsInteger(answer) && Math.Abs(answer - expected.Value) < 1 =>
                "If you divided whole numbers, C# dropped the remainder: `7 / 2` is 3, and `7.0 / 2` is 3.5.",
            _ => null,
        };
}
