namespace MalariaNotebooks.Data;

/// <summary>One of a file's first rows that are not empty.</summary>
internal sealed record SampleRow(int Row, string[] Cells, bool FollowsGap)
{
    public int Filled { get; } = Cells.Count(cell => cell != "");

    /// <summary>The number of cells up to the last that is filled.</summary>
    public int Width { get; } = Array.FindLastIndex(Cells, cell => cell != "") + 1;

    public bool IsWords { get; } = !Cells.Any(IsNumber);

    /// <summary>True for a row of Humanitarian Exchange Language tags, such as #adm1+name.</summary>
    public bool IsTags =>
        Filled > 0 && Cells.All(cell => cell is "" or ['#', >= 'a' and <= 'z', ..] && !NumberText.IsError(cell));

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>True when this row names a period above each column of values, as in region, 2010, 2015.</summary>
    /// <param name="hasRival">A row of words above could be the header, and this one be counts near 2,000.</param>
    public bool HeadsPeriods(List<SampleRow> below, bool hasRival)
    {
        int[] columns = [.. Enumerable.Range(0, Width).Where(i => PeriodHeadings.IsPeriod(Cells[i]))];
        var numbers = Cells.Where(IsNumber).ToList();

        // A row that begins with a number has no name for its first column, and is data.
        if (columns.Length < 2 || IsNumber(Cells[0]) || !numbers.TrueForAll(PeriodHeadings.IsPeriod))
            return false;
        var under = below.SelectMany(row => columns.Select(i => row[i])).Where(cell => cell != "").ToList();
        var values = under.Select(cell => NumberText.Read(cell)).Where(number => number.IsNumber).ToList();
        if (2 * values.Count <= under.Count)
            return false;
        if (!hasRival)
            return true;
        var isAboveShares = values.TrueForAll(value => !(value.WithPoint > 100));
        return !under.TrueForAll(PeriodHeadings.IsPeriod)
            && (numbers.Count == 0 || AreNoCounts(numbers, isAboveShares));
    }

    /// <summary>True when this row names groups of the headings just below it, as "Under 5" does two.</summary>
    public bool Groups(SampleRow lower)
    {
        var repeats = lower.Cells.Where(cell => cell != "").Distinct().Count() < lower.Filled;
        var spans = Enumerable
            .Range(1, Math.Max(0, lower.Width - 2))
            .Any(i =>
                this[i] != "" && lower[i] != "" && lower[i + 1] != "" && (this[i + 1] == "" || this[i + 1] == this[i])
            );
        var standsAlone = Enumerable.Range(0, Width).Any(i => this[i] != "" && (lower[i] == "" || lower[i] == this[i]));
        var overMonths =
            Cells.Any(cell => PeriodText.Read(cell).Form == PeriodForm.Year)
            && lower.Cells.Count(cell => PeriodText.Read(cell).Form == PeriodForm.PartOfYear) > 1;
        return !lower.FollowsGap
            && lower.IsWords
            && !lower.Cells.Any(cell => cell != "" && NumberText.IsMissing(cell))
            && Cells.Where(IsNumber).All(PeriodHeadings.IsPeriod)
            && spans
            && (repeats || standsAlone || overMonths);
    }

    /// <summary>Each lower heading after the name of its group.</summary>
    public string[] JoinedTo(SampleRow lower)
    {
        var headings = new string[Math.Max(Width, lower.Width)];
        var group = "";
        for (var i = 0; i < headings.Length; i++)
        {
            var isAlone = lower[i] == "" || lower[i] == this[i];
            group =
                isAlone ? ""
                : this[i] == "" ? group
                : this[i];
            headings[i] = isAlone ? this[i] : $"{group} {lower[i]}".Trim();
        }
        return headings;
    }

    /// <summary>Three numbers in order may be counts by chance, unless something more speaks against it.</summary>
    private static bool AreNoCounts(List<string> numbers, bool isAboveShares)
    {
        var codes = numbers.ConvertAll(cell => NumberText.Read(cell).WithPoint);
        var steps = codes.Zip(codes.Skip(1), (earlier, later) => later - earlier).ToList();
        var isOrdered = steps.TrueForAll(step => step > 0) || steps.TrueForAll(step => step < 0);
        var isEven = steps.Distinct().Count() == 1;
        var areCodes = numbers.TrueForAll(number => number.Length > 5);
        return numbers.Count > 2 && isOrdered && (isEven || areCodes || isAboveShares || numbers.Count > 5);
    }

    private static bool IsNumber(string cell) => NumberText.Read(cell).IsNumber;
}
