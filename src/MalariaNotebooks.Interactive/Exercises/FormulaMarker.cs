using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive;

/// <summary>Reads and describes a formula in a model's names.</summary>
internal abstract partial class FormulaMarker(Model model) : Marker<string>
{
    public const string CloseEverywhere = "That is close: it is within 10% wherever it was tried, but it is not exact.";

    public override string Prompt => "Type a formula between double quotes, and run the cell.";

    public override bool IsBlank(string answer) => string.IsNullOrWhiteSpace(answer);

    /// <summary>Drops a leading <c>R =</c>, and takes <c>R0</c> for <c>R_0</c> and <c>Exp</c> for <c>exp</c>.</summary>
    public override string Read(string answer)
    {
        var formula = Name().Replace(LeftSide().Replace(Spelling.Plain(answer), "").Trim(), Meant);
        _ = model[formula];
        return formula;
    }

    public override bool AreSame(string answer, string other) => model[answer].IsNear(model[other]);

    public override string Gloss(string typed, string read) =>
        (typed.Trim() == read ? "" : $"read as `{read}`, ")
        + $"which is {CellText.Number(model[read])} at this model's values";

    private string Meant(Match name)
    {
        if (name.Groups["call"].Success)
        {
            var function = name.Value.ToLowerInvariant();
            return function == "pow" || FormulaParser.Functions.ContainsKey(function) ? function : name.Value;
        }
        List<string> known =
        [
            .. model.Parameters.Select(parameter => parameter.Id),
            .. model.Compartments.Select(compartment => compartment.Id),
            .. model.Structure.Definitions.Select(definition => definition.Id),
        ];
        // Letter case is never guessed at, since models use both r and R.
        var alike = known.FindAll(id => id.Replace("_", "") == name.Value.Replace("_", ""));
        return alike is [var only] ? only : name.Value;
    }

    [GeneratedRegex(@"^\s*[A-Za-z]\w*\s*(?:=(?!=)|<-)")]
    private static partial Regex LeftSide();

    [GeneratedRegex(@"(?<![\w.])[A-Za-z]\w*(?<call>(?=\s*\())?")]
    private static partial Regex Name();
}

/// <summary>Marks a formula by the author's own test, such as a proof.</summary>
internal sealed class FormulaTestMarker(Model model, Func<string, bool> isRight) : FormulaMarker(model)
{
    public override bool IsRight(string answer) => isRight(answer);
}

/// <summary>Marks a formula by its values in several versions of a model.</summary>
internal sealed class FormulaValuesMarker(
    string id,
    Model model,
    Func<IEnumerable<Model>> cases,
    Func<Model, double> solution,
    double tolerance
) : FormulaMarker(model)
{
    private List<(Model Case, double Value)>? expected;

    private List<(Model Case, double Value)> Expected =>
        expected ??= [.. cases().Select(version => (version, NumberMarker.Sound(id, solution(version))))];

    public override bool IsRight(string answer) =>
        Expected.Count > 0
            ? IsWithin(answer, tolerance)
            : throw new ComputationException(
                $"Exercise {id} cannot be marked: it has no cases to try. Restore the cells above.",
                new NotFiniteNumberException()
            );

    public override bool AreSame(string answer, string other) =>
        Expected.TrueForAll(trial => NumberMarker.IsWithin(trial.Case[answer], trial.Case[other], tolerance));

    public override string? Nearness(string answer) =>
        IsWithin(answer, NumberMarker.CloseWithin) ? CloseEverywhere : null;

    public override string? Slip(string answer) =>
        !((Expr)answer).Symbols().Any() ? "That is one number. Give a formula in the model's names, for any values."
        : IsRight($"-({answer})") ? "The size is right, and the sign is not."
        : IsRight($"1 / ({answer})") ? "That is upside down."
        : null;

    private bool IsWithin(string answer, double fraction) =>
        Expected.TrueForAll(trial => NumberMarker.IsWithin(trial.Case[answer], trial.Value, fraction));
}
