namespace MalariaNotebooks.Data;

/// <summary>
/// Reads a column of dates as a whole, since one cell such as 25/01/2024 settles the order of all the others.
/// </summary>
internal static class DateColumn
{
    /// <param name="problem">Makes the error for a cell, given its index and the cause.</param>
    public static DateTime[] Read(List<DateText> cells, DateOrder? order, Func<int, string, InputException> problem)
    {
        if (DayForYear(cells) is { } doubtful)
            throw problem(doubtful, "could end in a day or a year. Write the year with four digits.");
        if (cells.FindIndex(cell => cell.MayBeNextDay) is >= 0 and var evening)
            throw problem(evening, "is in UTC, and may be the next day in local time. Write the local date alone.");

        var dayOnly = cells.FindIndex(cell => cell.MonthFirst is null);
        var monthOnly = cells.FindIndex(cell => cell.DayFirst is null);
        order ??=
            dayOnly >= 0 ? DateOrder.DayFirst
            : monthOnly >= 0 ? DateOrder.MonthFirst
            : null;
        if ((order == DateOrder.DayFirst ? monthOnly : dayOnly) is >= 0 and var odd)
        {
            throw problem(
                odd,
                $"does not fit the column's order, DateOrder.{order}. Write all the dates like 1997-07-31."
            );
        }

        if (order is null && cells.FindIndex(cell => cell.DayFirst != cell.MonthFirst) is >= 0 and var either)
        {
            throw problem(
                either,
                "could have the day or the month first. Write it like 1997-07-31, or pass dateOrder: to TableFile.Read."
            );
        }

        return [.. cells.Select(cell => (order == DateOrder.MonthFirst ? cell.MonthFirst : cell.DayFirst)!.Value)];
    }

    /// <summary>
    /// Finds the likes of Jan-08 after Jan-01, which are more probably days than years. A Jul-97 settles it.
    /// </summary>
    private static int? DayForYear(List<DateText> cells)
    {
        if (cells.Exists(cell => cell.ShortYear is 0 or > 31))
            return null;
        for (var i = 1; i < cells.Count; i++)
        {
            var before = cells[i - 1];
            var cell = cells[i];
            if (cell.ShortYear - before.ShortYear is not (null or 0) && cell.DayFirst?.Month == before.DayFirst?.Month)
            {
                return i;
            }
        }
        return null;
    }
}
