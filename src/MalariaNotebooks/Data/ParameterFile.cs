namespace MalariaNotebooks.Data;

/// <summary>
/// Reads parameter values from a table with the columns <c>parameter</c> and <c>value</c>. A column <c>unit</c> is
/// checked for its unit of time, and others are ignored.
/// </summary>
public static class ParameterFile
{
    private const string IdColumn = "parameter";
    private const string ValueColumn = "value";

    private static readonly string[] UnitColumns = ["unit", "units"];

    /// <summary>
    /// The same model with the values of a table: <c>model.With(TableFile.Read("my-values.xlsx"))</c>.
    /// </summary>
    /// <param name="parameters">A row for each, with its id under "parameter" and a number under "value".</param>
    /// <exception cref="InputException">
    /// A row names an unknown parameter or one already given, or its value or unit is not allowed.
    /// </exception>
    public static Model With(this Model model, TableFile parameters) => Apply(model, parameters, []);

    /// <summary>
    /// Sets the table's values and the overrides together, so that only the final values must suit each other.
    /// </summary>
    internal static Model Apply(Model model, TableFile table, IReadOnlyList<(string Id, double Value)> overrides)
    {
        table = table.WithTotals();
        var restated = table.Texts(IdColumn).Zip(table.Texts(ValueColumn), (name, text) => Restates(model, name, text));
        table = table.Without([.. restated]);
        var unitColumn = Array.Find(UnitColumns, table.IsUnique);
        var units = unitColumn is null ? [] : table.Texts(unitColumn);
        var values = new Dictionary<string, double>();
        foreach (var (i, (name, value)) in table.Texts(IdColumn).Zip(table.Numbers(ValueColumn)).Index())
        {
            if (name == "")
                throw table.Problem(i, IdColumn, "the cell is empty. Name the parameter, or delete the row.");
            var parameter = Find(model, name) ?? throw table.Problem(i, IdColumn, Unknown(model, name).Message);
            if (!values.TryAdd(parameter.Id, value))
            {
                throw table.Problem(
                    i,
                    IdColumn,
                    $"{TableSource.Quote(parameter.Id)} is given twice. Keep one of its rows."
                );
            }

            if (unitColumn is not null && TimeUnits.Conflict(units[i], parameter.Unit))
            {
                throw table.Problem(
                    i,
                    unitColumn,
                    $"{parameter.Id} is measured in {TableSource.Quote(parameter.Unit)}, not "
                        + $"{TableSource.Quote(units[i])}, and nothing is converted. Convert the value, and change "
                        + "the unit. A stage of 14 days has the rate 1/14 per day."
                );
            }
            if (!parameter.Admits(value) && !overrides.Any(other => other.Id == parameter.Id))
                throw table.Problem(i, ValueColumn, parameter.Refusal(value, derived: false).Message);
        }
        return model.With([.. values.Select(entry => (entry.Key, entry.Value)), .. overrides]);
    }

    /// <summary>The parameter of that name, or else the only one that differs from it in letter case alone.</summary>
    internal static Parameter? Find(Model model, string name) =>
        model.Parameters.FirstOrDefault(parameter => parameter.Id == name)
        ?? (
            model.Parameters.Where(parameter => parameter.Id.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList()
                is [var only]
                ? only
                : null
        );

    // A paper's own table gives some parameters as formulas, which the model has already.
    private static bool Restates(Model model, string name, string value)
    {
        if (NumberText.Read(value).IsNumber || Find(model, name) is not { } parameter)
            return false;
        try
        {
            Expr formula = value;
            return formula.AsNumber() is { } number
                ? number == model[parameter.Id]
                : !model.IsSet(model.Structure.ParameterIndex(parameter.Id))
                    && formula.ToString() == parameter.Default.ToString();
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static InputException Unknown(Model model, string name) =>
        Names.Unknown("parameter", name, model.Parameters.Select(parameter => parameter.Id));
}
