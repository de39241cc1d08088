using System.Text;

namespace MalariaNotebooks.Data;

/// <summary>The row of column names, found below any title.</summary>
/// <param name="Positions">Where each named column is in a row.</param>
internal sealed record Header(int Row, string[] Names, int[] Positions)
{
    private const int SampleSize = 100;

    /// <summary>The last row above the data: this one, or a row of tags below it.</summary>
    public int LastRow { get; private init; } = Row;

    /// <summary>What was left out around the header.</summary>
    public string[] Notes { get; private init; } = [];

    public static List<SampleRow> Sample(Func<RawRows> open)
    {
        using var rows = open();
        var sample = new List<SampleRow>();
        var gap = false;
        while (sample.Count < SampleSize && rows.Read())
        {
            if (!rows.IsBlank)
            {
                sample.Add(
                    new(rows.Row, [.. Enumerable.Range(0, rows.Count).Select(i => rows.Cell(i).ToString())], gap)
                );
            }

            gap = rows.IsBlank;
        }
        return sample;
    }

    /// <summary>The separator under which most rows have the shape of the header, and that header.</summary>
    public static (char Separator, Header Header)? FindInText(Func<char, RawRows> open)
    {
        List<(char Separator, Header Header, int Fitting)> candidates = [];
        foreach (var separator in "\t;,| ")
        {
            // Spaces occur in every kind of file, so they separate only when nothing else does.
            if (separator == ' ' && candidates.Exists(candidate => candidate.Fitting > 0))
                break;
            var sample = Sample(() => open(separator));
            if (Find(sample) is not { Names.Length: > 1 } header)
                continue;
            var below = sample.FindAll(row => row.Row > header.Row);
            var width = header.Positions[^1] + 1;
            if (below.Count == 0 || below.Exists(row => row.Cells.Length > 1))
            {
                candidates.Add(
                    (separator, header, below.Count(row => row.Cells.Length >= width && row.Width <= width))
                );
            }
        }
        if (candidates.Count > 0)
        {
            var best = candidates.MaxBy(candidate => candidate.Fitting);
            return (best.Separator, best.Header);
        }
        // One column, unless its "name" is really the first row of a table that has no header.
        return
            Find(Sample(() => open(TextRows.NoSeparator))) is { } single
            && !single.Names[0].Split([',', ';', '\t', ' ']).Skip(1).Any(part => NumberText.Read(part).IsNumber)
            ? (TextRows.NoSeparator, single)
            : null;
    }

    /// <summary>The names of the columns, from one row or from two, with any row of tags below them.</summary>
    public static Header? Find(List<SampleRow> sample)
    {
        var tags = sample.Skip(1).FirstOrDefault(row => row.IsTags);
        sample = sample.FindAll(row => row != tags);
        if (FindRow(sample) is not { } found)
            return null;

        var place = sample.IndexOf(found);
        var (upper, lower) =
            place + 2 < sample.Count && found.Groups(sample[place + 1]) ? (found, sample[place + 1])
            : place > 0 && sample[place - 1].Groups(found) ? (sample[place - 1], found)
            : (found, found);
        var headings = upper == lower ? found.Cells : upper.JoinedTo(lower);
        var below = sample.FindAll(row => row.Row > lower.Row);
        int[] positions =
        [
            .. Enumerable
                .Range(0, Math.Max(upper.Width, lower.Width))
                .Where(i => headings[i] != "" || below.Exists(row => row[i] != "")),
        ];

        List<string> notes = [];
        if (sample[0] != upper)
            notes.Add($"The header is in row {upper.Row}. What stands above it is left out.");
        if (upper != lower)
            notes.Add($"The headings join rows {upper.Row} and {lower.Row}.");
        var hasTags = tags?.Row < (below.FirstOrDefault()?.Row ?? int.MaxValue) && tags.Row > lower.Row;
        if (hasTags)
            notes.Add($"Row {tags!.Row} holds HXL tags, and is left out.");
        return new(lower.Row, [.. positions.Select(i => Name(headings[i], i))], positions)
        {
            LastRow = hasTags ? tags!.Row : lower.Row,
            Notes = [.. notes],
        };
    }

    /// <summary>A row of periods, or else the fullest row of words above the first full row with a number.</summary>
    private static SampleRow? FindRow(List<SampleRow> sample)
    {
        if (sample.Count == 0)
            return null;
        var usual = sample.CountBy(row => row.Filled).MaxBy(count => (count.Key > 1, count.Value, count.Key)).Key;
        var above = sample.TakeWhile(row => row.IsWords || row.Filled < usual).ToList();
        var words = above.FindAll(row =>
            row.IsWords && !(row.Cells[0].StartsWith("# ", StringComparison.Ordinal) && row != above[^1])
        );
        var widest = words.Select(row => row.Filled).DefaultIfEmpty().Max();
        for (var i = Math.Max(0, above.Count - 2); i <= above.Count && i < sample.Count - 1; i++)
        {
            var hasRival = words.Exists(row => row.Row < sample[i].Row && row.Filled >= sample[i].Filled);
            if (sample[i].Filled >= usual - 1 && sample[i].HeadsPeriods(sample[(i + 1)..], hasRival))
                return sample[i];
        }
        if (words.Count == 0)
            return null;

        // Notes such as "Author,Name" can be as wide as a narrow table. An empty row then shows where they end.
        // A title is always as wide as a single column, whose name is the last word above the numbers.
        var last = above[^1];
        var header =
            above.Count < sample.Count
            && last.Filled == widest
            && (last.FollowsGap || widest == 1 && !NumberText.IsMissing(last.Cells[last.Width - 1]))
            && above.TrueForAll(row => row.IsWords)
                ? last
                : words.First(row => row.Filled == widest);

        // R and pandas leave the heading of their row names empty.
        var followsRowNames = header == last && usual == 2 && header.Cells is ["", _];
        return header.Filled == 1 && usual > 1 && !followsRowNames ? null : header;
    }

    public static string Name(string heading, int position) =>
        heading == ""
            ? FormattableString.Invariant($"column {position + 1}")
            : heading.Normalize(NormalizationForm.FormC);
}
