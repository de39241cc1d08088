using MalariaNotebooks.Data;
using Microsoft.Data.Analysis;

namespace MalariaNotebooks.Interactive;

/// <summary>Makes tables. Each is a <see cref="DataFrame"/>, which can also be sorted, filtered and joined.</summary>
public static class Table
{
    /// <summary>
    /// A row for each item: <c>new { Region = "Coast", R_0 = 1.2 }</c>, a record, or a <see cref="Row"/>.
    /// </summary>
    /// <param name="rows">Their property names, or headings, become the columns.</param>
    /// <exception cref="InputException">A row uses one heading twice.</exception>
    public static DataFrame Of<T>(IEnumerable<T> rows)
    {
        var cells = rows.Select(row => TableShapes.Cells(row).ToList()).ToList();
        if (
            cells.SelectMany(row => row.CountBy(cell => cell.Key)).FirstOrDefault(count => count.Value > 1).Key is
            { } twice
        )
        {
            throw new InputException(
                $"The heading '{twice}' is used twice in one row. Give each column its own heading."
            );
        }

        return new(
            from heading in cells.SelectMany(row => row).Select(cell => cell.Key).Distinct()
            select Column(heading, [.. cells.Select(row => row.Find(cell => cell.Key == heading).Value)])
        );
    }

    /// <summary>
    /// One row with headings of your choice: <c>Table.Row(("Region", name), ("Target (%)", 15.7))</c>.
    /// </summary>
    /// <param name="cells">From the left, each a heading with the value beneath it.</param>
    public static IReadOnlyList<KeyValuePair<string, object?>> Row(
        params IEnumerable<(string Heading, object? Value)> cells
    ) => [.. cells.Select(cell => KeyValuePair.Create(cell.Heading, cell.Value))];

    /// <summary>Names beside their values: <c>Table.Values(("R_0", 1.2), ("Stable", true))</c>.</summary>
    /// <param name="values">From the top, each a name with its number or text.</param>
    public static DataFrame Values(params IEnumerable<(string Name, object? Value)> values) =>
        Of(values.Select(value => Row(("Quantity", value.Name), ("Value", value.Value))));

    /// <summary>Shows a table under a title, with a button that saves all of it as CSV at full precision.</summary>
    /// <param name="title">Shown above the table.</param>
    public static IOutput WithDownload(this DataFrame table, string title)
    {
        var view = TableView.Of(table);
        var rows = table.Rows.Select(row => row.Select(cell => cell is DateTime ? CellText.Of(cell) : cell));
        var csv = CsvOutput.ToText(rows.Prepend(view.Headings));
        return new FixedOutput(
            $"<div class=\"mo mo-saved {Html.NoMathJax}\"{Html.Data("title", title)}{Html.Data("csv", Html.Pack(csv))}>"
                + $"<p class=\"mo-title\">{Markup.ToHtml(title)}</p>{view.ToHtml()}</div>",
            $"{title}\n{view.ToText()}"
        );
    }

    private static DataFrameColumn Column(string heading, object?[] values)
    {
        var given = values.OfType<object>().ToList();
        if (given.All(value => value is int))
            return new Int32DataFrameColumn(heading, values.Cast<int?>());
        if (given.All(value => value is bool))
            return new BooleanDataFrameColumn(heading, values.Cast<bool?>());
        if (given.All(value => value is DateTime))
            return new DateTimeDataFrameColumn(heading, values.Cast<DateTime?>());
        return given.All(CellText.IsNumber)
            ? new DoubleDataFrameColumn(heading, values.Select(value => ((IConvertible?)value)?.ToDouble(null)))
            : new StringDataFrameColumn(heading, values.Select(CellText.Of));
    }
}
