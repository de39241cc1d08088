namespace MalariaNotebooks.Interactive;

/// <summary>Marks a C# function by its values on seeded inputs.</summary>
internal sealed class FunctionMarker<TInput>(
    string id,
    Func<TInput, double> expected,
    Func<Random, TInput> input,
    double tolerance
) : Marker<Func<TInput, double>>
{
    private const int Trials = 25;

    public override bool IsBlank(Func<TInput, double> answer) => Inputs().All(x => double.IsNaN(answer(x)));

    public override bool IsRight(Func<TInput, double> answer) =>
        AreSame(answer, x => NumberMarker.Sound(id, expected(x)));

    public override bool AreSame(Func<TInput, double> answer, Func<TInput, double> other) =>
        Agree(answer, other, tolerance);

    public override string Quote(Func<TInput, double> answer)
    {
        var first = Inputs().First();
        var place = first is double x ? $"at {CellText.Number(x)}" : "on the first trial";
        return $"a function that gives {CellText.Number(answer(first))} {place}";
    }

    public override string? Nearness(Func<TInput, double> answer) =>
        Agree(answer, expected, NumberMarker.CloseWithin) ? FormulaMarker.CloseEverywhere : null;

    private bool Agree(Func<TInput, double> answer, Func<TInput, double> other, double within) =>
        Inputs().All(x => NumberMarker.IsWithin(answer(x), other(x), within));

    private IEnumerable<TInput> Inputs()
    {
        var random = new Random(1);
        return Enumerable.Range(0, Trials).Select(_ => input(random));
    }
}
