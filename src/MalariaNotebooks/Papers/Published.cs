using System.Globalization;

namespace MalariaNotebooks;

/// <summary>
/// What the papers print, from the tables under data/. Values stay text, so that their precision is kept.
/// </summary>
public static class Published
{
    /// <summary>The rows of a table, such as <c>"symbiont/table-6"</c>.</summary>
    /// <param name="table">Its path under the data folder, without ".csv".</param>
    /// <exception cref="InputException">There is no such table.</exception>
    public static IReadOnlyList<PublishedRow> Rows(string table) => ShippedData.Rows(table);

    /// <summary>
    /// One printed value from a paper's values.csv, such as <c>("asymptomatic", "R_0 of Figure 4")</c>.
    /// </summary>
    /// <param name="paper">Its folder under data: "symbiont", "release", "asymptomatic" or "gonotrophic".</param>
    /// <param name="name">As it stands in the file's column of names.</param>
    /// <exception cref="InputException">There is no such paper or value.</exception>
    public static string Value(string paper, string name)
    {
        var rows = Rows($"{paper}/values");
        return rows.FirstOrDefault(row => row["name"] == name)?["printed"]
            ?? throw Names.Unknown("published value", name, rows.Select(row => row["name"]));
    }

    /// <summary>The same printed value as a number.</summary>
    /// <param name="paper">Its folder under data: "symbiont", "release", "asymptomatic" or "gonotrophic".</param>
    /// <param name="name">As it stands in the file's column of names.</param>
    /// <exception cref="InputException">There is no such paper or value.</exception>
    public static double Number(string paper, string name) =>
        PublishedRow.Parse(Value(paper, name), $"data/{paper}/values.csv, {name}");
}

/// <summary>One row of a published table.</summary>
public sealed class PublishedRow
{
    private readonly string place;
    private readonly Dictionary<string, string> cells;

    internal PublishedRow(string place, Dictionary<string, string> cells)
    {
        this.place = place;
        this.cells = cells;
    }

    internal IReadOnlyDictionary<string, string> Cells => cells;

    /// <summary>A cell as it is printed.</summary>
    public string this[string column] =>
        cells.TryGetValue(column, out var text) ? text : throw Names.Unknown($"column of {place}:", column, cells.Keys);

    /// <summary>A cell as a number; 15% is 0.15.</summary>
    /// <param name="column">The heading above the cell.</param>
    /// <exception cref="InputException">There is no such column, or the cell is not a number.</exception>
    public double Number(string column) => Parse(this[column], $"{place}, column {column}");

    public override string ToString() => string.Join(", ", cells.Select(cell => $"{cell.Key} = {cell.Value}"));

    internal static double Parse(string text, string place) =>
        double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsFinite(value)
            ? value / (text.EndsWith('%') ? 100 : 1)
            : throw new InputException(
                $"{place}: {Names.Quote(text)} is not a number; write one with a decimal point."
            );
}
