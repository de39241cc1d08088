namespace MalariaNotebooks.Data;

// Periods such as week 5 or January, whose year is in another column or is not given.
internal sealed partial class PeriodColumn
{
    private DateSpan[]? WithYearColumn(Period? length)
    {
        var yearColumn = options.YearColumn ?? FindYearColumn();
        var years = yearColumn is null ? null : YearsIn(yearColumn);
        if (years is null || cells[0].Form == PeriodForm.Number && CountsOnThrough(years))
            return Undated(length);
        if (length is not { } known || known == Period.Year)
        {
            throw Problem(
                0,
                $"could number a week or a month of the year in {TableSource.Quote(yearColumn)}. "
                    + "Say which, as in table.WithPeriods(Period.Week)."
            );
        }

        var firstMonth = options.YearStartsInMonth ?? 1;
        if (years[0].MayBeFiscal && options.YearStartsInMonth is null)
            throw table.Problem(0, yearColumn!, $"{TableSource.Quote(table.Texts(yearColumn!)[0])} {FiscalQuestion}");
        if (firstMonth > 1 && known < Period.Month)
            throw Problem(0, "is in a year that does not begin in January. Give a column of dates instead.");
        for (var i = 0; i < cells.Count; i++)
        {
            var isNextYear = known == Period.Month && cells[i].Number < firstMonth;
            cells[i] = cells[i] with { Year = years[i].Year + (isNextYear ? 1 : 0) };
        }
        if (Restart() is { } row)
        {
            throw Problem(
                row,
                $"follows the end of a year, but {TableSource.Quote(yearColumn)} does not change. Give calendar years. "
                    + "If they are seasons named by their first year, say in which month they begin, as in "
                    + "table.WithPeriods(yearStartsInMonth: 7)."
            );
        }
        Notes.Add(
            $"The year of each row comes from the column {TableSource.Quote(yearColumn)}."
                + (
                    firstMonth > 1
                        ? $" It begins in month {firstMonth}, and is named by the year in which it does."
                        : ""
                )
        );
        var monthColumn = table.Columns.FirstOrDefault(name =>
            name != table.Heading(column) && Words.PeriodIn(name) == Period.Month
        );
        return known == Period.Day && monthColumn is not null ? DaysOfMonths(monthColumn) : Numbered(known);
    }

    private DateSpan[]? Undated(Period? length)
    {
        if (cells[0].Form == PeriodForm.PartOfYear && length != Period.Week)
            throw Problem(0, "has no year. Add a column of years, or write it like Jul 1997 or 1997Q3.");
        if (Restart() is { } row)
            throw Problem(row, "seems to begin a new year. Add a column of years, or number on across the years.");
        Length = length;
        return null;
    }

    private DateSpan[] DaysOfMonths(string monthColumn)
    {
        var months = new PeriodColumn(table, monthColumn);
        Length = Period.Day;
        return [.. cells.Select((cell, row) => DayOf(cell.Number, row))];

        DateSpan DayOf(double number, int row)
        {
            if (months.Spans?[row] is { } month)
            {
                var day = month.Start.AddDays(number - 1);
                if (day >= month.Start && day < month.End)
                    return Period.Day.From(day);
            }
            throw Problem(row, $"is not a day of the month in {TableSource.Quote(monthColumn)}. Correct it.");
        }
    }

    private string? FindYearColumn()
    {
        bool HoldsYears(string name)
        {
            var distinct = table.Texts(name).Distinct().ToList();
            return 2 * distinct.Count <= table.RowCount && distinct.TrueForAll(text => IsYear(PeriodText.Read(text)));
        }
        var others = table.Columns.Where(name => name != table.Heading(column) && table.IsUnique(name)).ToList();

        // "Cases last year" names a year too, but holds none.
        var named = others.FindAll(name =>
            Words.PeriodIn(name) == Period.Year
            && (!name.Contains(' ') && name.Length <= 5 || IsYear(PeriodText.Read(table.Texts(name)[0])))
        );
        return (
            named.Count > 0 ? named : others.FindAll(name => Words.PeriodIn(name) is null && HoldsYears(name))
        ) switch
        {
            [] => null,
            [var only] => only,
            var several => throw Problem(
                0,
                $"could take its year from {string.Join(" or ", several.Select(name => TableSource.Quote(name)))}. "
                    + "Say which, with table.WithPeriods(yearColumn: \"...\")."
            ),
        };
    }

    private static bool IsYear(PeriodText cell) =>
        cell.MayBeFiscal || cell.Form == PeriodForm.Year && double.IsInteger(cell.Number);

    private List<PeriodText> YearsIn(string name)
    {
        var texts = table.Texts(name);
        var years = Parse(texts);
        return years.FindIndex(year => !IsYear(year) || year.MayBeFiscal != years[0].MayBeFiscal) switch
        {
            < 0 => years,
            var bad when texts[bad] == "" => throw table.Gap(bad, name),
            var bad => throw table.Problem(
                bad,
                name,
                $"{TableSource.Quote(texts[bad])} is not a year. Write it like 2023."
            ),
        };
    }

    /// <summary>True when the numbers run on from one year into the next, as the weeks of a study do.</summary>
    private bool CountsOnThrough(List<PeriodText> years)
    {
        var byYear = cells
            .Zip(years)
            .GroupBy(row => row.Second.Year, row => row.First.Number)
            .OrderBy(year => year.Key)
            .ToList();
        return byYear.Count > 1 && byYear.Zip(byYear.Skip(1)).All(pair => pair.Second.Min() > pair.First.Max());
    }

    /// <summary>
    /// The row at which rising numbers fall back, within one year, to below all those before, as in 11, 12, 1, 2.
    /// Sorting them would put January before the July that it follows.
    /// </summary>
    private int? Restart()
    {
        var lowest = new Dictionary<int, double>();
        var falls = Enumerable.Range(1, cells.Count - 1).Count(i => cells[i].Number < cells[i - 1].Number);

        // Rows that are shuffled or falling say nothing by their order.
        if (3 * falls > cells.Count)
            return null;
        bool EndsYear(PeriodText cell) => cell.Number is 4 or 11 or 12 or >= 51 and <= 53;
        for (var i = 0; i < cells.Count; i++)
        {
            var year = cells[i].Year;
            var number = cells[i].Number;
            var least = lowest.GetValueOrDefault(year, number);
            if (number < least && number <= 2 && cells[i - 1].Year == year && EndsYear(cells[i - 1]))
                return i;
            lowest[year] = Math.Min(least, number);
        }
        return null;
    }
}
