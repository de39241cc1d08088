namespace MalariaNotebooks.Data;

// Shares and percentages, whose unit is stated by a cell, by its heading or by the reader.
public sealed partial class TableFile
{
    /// <summary>Where to say that numbers with no stated unit were read as shares. A notebook shows it.</summary>
    internal static Action<string>? Remark { get; set; }

    /// <summary>
    /// A column of shares from 0 to 1, written as 0.27 or 27%, or as 27 under a heading such as "prevalence (%)".
    /// Where nothing in the file states a unit, 0.9 is 90%, and a notebook says so.
    /// </summary>
    /// <param name="column">Its heading, in any letter case.</param>
    /// <exception cref="InputException">The column mixes units, or a value is not a share.</exception>
    public double[] Proportions(string column)
    {
        column = ShareColumn(column);
        var shares = Shares(column, unit: null, allowMissing: false);
        if (Unstated(column, shares) is { } row)
        {
            Remark?.Invoke(
                $"The column {TableSource.Quote(column)} states no unit, and is read as shares: {Texts(column)[row]} "
                    + $"is {Names.Rounded(100 * shares[row])}%. State it with `Proportions(column, ShareUnit.Share)` "
                    + "or `ShareUnit.Percent`."
            );
        }
        return shares;
    }

    /// <summary>A column of shares from 0 to 1, given the unit of the numbers that have no % sign.</summary>
    /// <param name="column">Its heading, in any letter case.</param>
    /// <param name="unit">Null takes the unit from the heading, and asks if that states none.</param>
    /// <param name="allowMissing">Gives NaN for an empty cell or NA, which is otherwise an error.</param>
    /// <exception cref="InputException">
    /// No unit is stated, the column mixes units, or a value is not a share.
    /// </exception>
    public double[] Proportions(string column, ShareUnit? unit, bool allowMissing = false)
    {
        column = ShareColumn(column);
        var shares = Shares(column, unit, allowMissing);
        return unit is null && Unstated(column, shares) is { } row
            ? throw Problem(
                row,
                column,
                $"{TableSource.Quote(Texts(column)[row])} could be {Names.Rounded(100 * shares[row])}% or "
                    + $"{Names.Rounded(shares[row])}%. Give the unit: ShareUnit.Share for the first, or "
                    + "ShareUnit.Percent for the second."
            )
            : shares;
    }

    /// <summary>The people found positive and those tested in each row, with NaN where a count is missing.</summary>
    internal (double Positive, double Tested)[] Positives(string positive, string tested)
    {
        (double Positive, double Tested)[] pairs =
        [
            .. Counts(positive, allowMissing: true).Zip(Counts(tested, allowMissing: true)),
        ];
        return Array.FindIndex(pairs, pair => pair.Positive > pair.Tested) is >= 0 and var bad
            ? throw Problem(
                bad,
                positive,
                $"{Names.Exact(pairs[bad].Positive)} are positive of {Names.Exact(pairs[bad].Tested)} tested. "
                    + "Correct the row, or check the order of the two columns."
            )
            : pairs;
    }

    /// <summary>The column of that name, or of that name followed by a unit.</summary>
    internal string ShareColumn(string column)
    {
        bool AddsUnit(string heading) =>
            heading.StartsWith(column, StringComparison.OrdinalIgnoreCase)
            && heading[column.Length..].Trim(' ', '_', '(', ')', '[', ']', ',').ToLowerInvariant()
                is "%"
                    or "percent"
                    or "pct"
                    or "in %"
                    or "en %"
                    or "share";
        return Heading(Has(column) ? column : Columns.FirstOrDefault(AddsUnit) ?? column);
    }

    private static bool IsBare(string text, double value) => value > 0 && !text.AsSpan().ContainsAny('%', '/');

    private int? Unstated(string column, double[] shares) =>
        Words.UnitIn(column) is null && Texts(column).Zip(shares, IsBare).ToList().IndexOf(true) is >= 0 and var row
            ? row
            : null;

    private double[] Shares(string column, ShareUnit? unit, bool allowMissing)
    {
        var values = Numbers(column, allowMissing);
        var texts = Texts(column);
        InputException Refusal(int row, string cause) =>
            Problem(row, column, $"{TableSource.Quote(texts[row])} {cause}");
        var bare = Enumerable.Range(0, RowCount).Where(i => IsBare(texts[i], values[i])).ToList();
        if (bare.Count > 0 && Words.NamesARate(column))
            throw Refusal(bare[0], "is a rate, by its heading. Give a column of shares or percentages.");

        var inPercent = (unit ?? Words.UnitIn(column)) == ShareUnit.Percent;
        if (
            Array.Find(texts, text => text.Contains('%')) is { } signed
            && bare.FindIndex(i => !inPercent || values[i] <= 1) is >= 0 and var mixed
        )
        {
            throw Refusal(
                bare[mixed],
                $"has no % sign, but {TableSource.Quote(signed)} has. Write every value as a percentage, with its sign."
            );
        }
        foreach (var i in inPercent ? bare : [])
            values[i] = values[i] < 1e9 ? (double)((decimal)values[i] / 100) : values[i];
        return Array.FindIndex(values, value => value is < 0 or > 1) switch
        {
            < 0 => values,
            var bad when !inPercent && bare.Contains(bad) && values[bad] <= 100 => throw Refusal(
                bad,
                "is not a share from 0 to 1. If the whole column is in percent, put (%) in its heading or give "
                    + "ShareUnit.Percent."
            ),
            var bad => throw Refusal(bad, "is not a share from 0% to 100%. Correct it."),
        };
    }
}
