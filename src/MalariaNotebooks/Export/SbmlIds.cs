namespace MalariaNotebooks;

/// <summary>
/// Makes up ids for the parts of an SBML document that a model does not name. The model's own names are valid ids.
/// </summary>
internal sealed class SbmlIds(Model model)
{
    private readonly HashSet<string> taken =
    [
        .. model.Parameters.Select(parameter => parameter.Id),
        .. model.InitialState.Keys,
        .. model.Structure.Definitions.Select(definition => definition.Id),
    ];

    /// <summary>An unused id, as near to the wanted one as SBML allows.</summary>
    public string Fresh(string wanted)
    {
        var letters = string.Concat(wanted.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        var stem = FormulaParser.IsName(letters) ? letters : $"model_{letters}";
        var id = stem;
        for (var copy = 2; !taken.Add(id); copy++)
            id = $"{stem}_{copy}";
        return id;
    }
}
