namespace MalariaNotebooks.Data;

// Rows that add up others, and would be counted twice.
public sealed partial class TableFile
{
    /// <summary>The table with every row, for files in which "total" may be a name like any other.</summary>
    internal TableFile WithTotals() => new(this, contents with { KeepsTotals = true });

    /// <param name="isDropped">For each row of data, whether to leave it out.</param>
    internal TableFile Without(bool[] isDropped) =>
        new(this, contents with { Rows = [.. rows.Where((_, i) => !isDropped[i])] });

    private static (List<Cell[]> Rows, IReadOnlyList<string> Notes) WithoutTotals(Contents contents)
    {
        var all = contents.Rows;
        var totals = new SortedDictionary<int, string>();
        var passedNames = false;
        for (var column = 0; column < contents.Columns.Count && !contents.KeepsTotals; column++)
        {
            var cells = all.ConvertAll(row => row[column]);
            var labels = cells.Where(cell => cell.IsLabel).Select(cell => cell.Text).ToHashSet();
            var isRemarks = column > 0 && 2 * cells.Count(cell => cell.Text == "") > cells.Count;
            var holdsPlaces = !passedNames || Words.NamesAPlace(contents.Columns[column]);
            bool IsTotal(string label) =>
                isRemarks
                    ? label.Equals("total", StringComparison.OrdinalIgnoreCase)
                    : Words.IsTotal(label) || holdsPlaces && Words.IsWhole(label);

            var names = labels.Where(IsTotal).ToHashSet();
            passedNames |= labels.Count > 1 && labels.Except(names).Any(IsName);
            foreach (var i in TotalRows(cells, names))
                totals.TryAdd(i, cells[i].Text);
        }
        if (totals.Count == 0 || totals.Count == all.Count)
            return (all, contents.Notes);
        var listed = totals.Select(total => $"row {all[total.Key][^1].Row} ({TableSource.Quote(total.Value)})");
        return (
            [.. all.Where((_, i) => !totals.ContainsKey(i))],
            [.. contents.Notes, $"Set aside as totals: {Words.List(listed.Distinct())}."]
        );
    }

    private static bool IsName(string label) => PeriodText.Read(label).Form == PeriodForm.None;

    /// <summary>
    /// A total needs parts. Where all rows are totals, or "Total cases" alternates with "Deaths", they are data.
    /// </summary>
    private static List<int> TotalRows(List<Cell> cells, HashSet<string> names)
    {
        if (names.Count == 0)
            return [];
        var found = Enumerable.Range(0, cells.Count).Where(i => names.Contains(cells[i].Text)).ToList();
        var parts = cells.Select(cell => cell.Text).Except(names).ToList();
        return parts is [] || parts is [not ""] && found.Count > 1 && IsName(parts[0]) ? [] : found;
    }
}
