namespace MalariaNotebooks.Data;

/// <summary>
/// A place with its share of people infected, from 0 to 1, and how many were tested if that is known.
/// </summary>
public sealed record RegionPrevalence(string Name, double Prevalence, double? Tested)
{
    internal int Row { get; init; }
}

/// <summary>The prevalence in each of several regions, with notes on the rows that were left out.</summary>
public sealed class RegionTable
{
    private RegionTable(List<RegionPrevalence> regions, IEnumerable<string> notes, string unit)
    {
        Notes = [.. notes];
        Regions =
            regions.Count > 0 ? regions : throw new InputException($"No region is left. {string.Join(' ', Notes)}");
        Unit = unit;
    }

    public IReadOnlyList<RegionPrevalence> Regions { get; }

    /// <summary>What was left out or assumed, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>How the prevalence was read, by an example.</summary>
    internal string Unit { get; }

    /// <summary>Reads a region from each row. One with no prevalence is left out, with a note.</summary>
    /// <param name="table">A file from <c>TableFile.Read</c>, with a row for each region.</param>
    /// <param name="region">The heading of the column of names.</param>
    /// <param name="prevalence">The heading of the column that holds the share of people infected.</param>
    /// <param name="tested">The column of people examined, or null. If the table lacks it, a note says so.</param>
    /// <param name="unit">Needed only when neither the cells nor their heading say whether 0.9 is 90% or 0.9%.</param>
    /// <exception cref="InputException">
    /// The unit is in doubt, a region has no name, or a cell is no prevalence.
    /// </exception>
    public static RegionTable From(
        TableFile table,
        string region,
        string prevalence,
        string? tested = null,
        ShareUnit? unit = null
    )
    {
        var shares = table.Proportions(prevalence, unit, allowMissing: true);
        var example = Math.Max(0, Array.FindIndex(shares, share => share > 0));
        var written = TableSource.Quote(table.Texts(table.ShareColumn(prevalence))[example]);
        return Of(table, region, shares, tested, $"{written} is {Names.Rounded(100 * shares[example])}%");
    }

    /// <summary>Reads a region from each row, with the prevalence as people positive over people tested.</summary>
    /// <param name="table">A file from <c>TableFile.Read</c>, with a row for each region.</param>
    /// <param name="region">The heading of the column of names.</param>
    /// <param name="positive">The heading of the column of people found infected.</param>
    /// <param name="tested">The heading of the column of people examined.</param>
    /// <exception cref="InputException">A region has no name, or more people are positive than were tested.</exception>
    public static RegionTable FromCounts(TableFile table, string region, string positive, string tested)
    {
        var shares = table.Positives(positive, tested).Select(row => row.Positive / row.Tested);
        return Of(
            table,
            region,
            [.. shares],
            tested,
            $"{TableSource.Quote(positive)} over {TableSource.Quote(tested)}"
        );
    }

    /// <summary>
    /// The regions for which a computation succeeds. Each of the others gets a note that says why not.
    /// </summary>
    /// <param name="compute">
    /// What to try on each region, such as a calibration to its prevalence. Only a failed computation leaves a region
    /// out; any other error stops the cell.
    /// </param>
    public RegionTable WithinReachOf<T>(Func<RegionPrevalence, T> compute)
    {
        List<RegionPrevalence> reached = [];
        List<string> notes = [.. Notes];
        foreach (var region in Regions)
        {
            try
            {
                _ = compute(region);
                reached.Add(region);
            }
            catch (ComputationException)
            {
                notes.Add(
                    $"Row {region.Row}, {TableSource.Quote(region.Name)}, is left out: the model cannot reach a "
                        + $"prevalence of {Names.Rounded(100 * region.Prevalence)}%."
                );
            }
        }
        return new(reached, notes, Unit);
    }

    private static RegionTable Of(TableFile table, string region, double[] shares, string? tested, string unit)
    {
        var names = table.Texts(region);
        List<string> notes = [.. table.Notes];
        var people = tested is not null && table.Has(tested) ? table.Counts(tested, allowMissing: true) : null;
        if (tested is not null && people is null)
            notes.Add($"The table has no column {TableSource.Quote(tested)}, so the surveys' sizes are unknown.");
        List<RegionPrevalence> regions = [];
        foreach (var (i, name) in names.Index())
        {
            if (name == "")
                throw table.Gap(i, region);
            if (double.IsNaN(shares[i]))
            {
                notes.Add($"Row {table.RowNumber(i)}, {TableSource.Quote(name)}, has no prevalence, and is left out.");
            }
            else
            {
                regions.Add(
                    new(name, shares[i], people?[i] is > 0 and var size ? size : null) { Row = table.RowNumber(i) }
                );
            }
        }

        // Two bars with one label would be drawn as one.
        var repeated = regions.CountBy(one => one.Name).Where(name => name.Value > 1).Select(name => name.Key).ToList();
        if (repeated.Count > 0)
        {
            notes.Add(
                $"Several rows have the name {Words.List(repeated.Select(name => TableSource.Quote(name)))}, and are "
                    + "numbered. To keep one year or one group, use `table.Where`."
            );
        }
        var seen = new Dictionary<string, int>();
        string Numbered(string name)
        {
            seen[name] = seen.GetValueOrDefault(name) + 1;
            return $"{name} ({seen[name]})";
        }
        var twice = repeated.ToHashSet();
        return new(
            regions.ConvertAll(one => twice.Contains(one.Name) ? one with { Name = Numbered(one.Name) } : one),
            notes,
            unit
        );
    }
}
