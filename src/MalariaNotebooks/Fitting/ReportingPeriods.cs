using MalariaNotebooks.Data;

namespace MalariaNotebooks.Fitting;

/// <summary>
/// Works out the days that each row of a series covers. A date names one day, so its period comes from the spacing.
/// </summary>
internal sealed class ReportingPeriods
{
    private readonly PeriodColumn labels;
    private readonly double? periodDays;
    private readonly bool? datedByEnd;
    private readonly bool headingNamesEnd;

    public ReportingPeriods(TableFile table, string column, double? periodDays)
    {
        if (periodDays is { } given && !(given > 0 && given < 1e5))
        {
            throw new InputException(
                $"periodDays = {Names.Exact(given)} is not allowed: give a number above 0 and below 100,000."
            );
        }
        this.periodDays = periodDays;
        labels = new(table, column, periodDays);
        datedByEnd = table.PeriodOptions.DatedByEnd;
        headingNamesEnd = Words.NamesAnEnd(table.Heading(column));
        if (labels.Spans is not { } named)
        {
            Spans = Numbered();
            return;
        }
        var spans = Widened(named);
        CheckOverlap(spans);
        var start = spans.Min(span => span.Start);
        Start = start;
        Spans = [.. spans.Select(span => ((span.Start - start).TotalDays, (span.End - start).TotalDays))];
    }

    /// <summary>The date of day 0, if there is one.</summary>
    public DateTime? Start { get; }

    /// <summary>Each row's span in days.</summary>
    public (double From, double To)[] Spans { get; }

    public List<string> Notes => labels.Notes;

    private (double, double)[] Numbered()
    {
        var numbers = labels.Numbers;
        var unit = periodDays
            ?? labels.Length?.Days()
            ?? throw labels.Problem(
                0,
                "is not a date. If it numbers a period, give the length of one, as in periodDays: 7."
            );
        var gap = numbers.Distinct().Count() > 1 ? UsualGap(numbers) : 1;
        var first = numbers.Min();

        // Days 0, 7, 14 are three weeks in a row, and not weeks 0, 7 and 14.
        if (gap > 1 && gap == unit && labels.Named is null or Period.Day)
        {
            CheckSteps(numbers, gap);
            return [.. numbers.Select(day => (day - first, day - first + unit))];
        }
        var isConfirmed = labels.Stated is not null && labels.Stated == labels.Named;
        if (gap > 1 && !isConfirmed && numbers.All(number => (number - first) % gap == 0))
        {
            throw labels.Problem(
                0,
                $"begins numbers that are {Names.Exact(gap)} apart, so it is not clear what a row covers. "
                    + "Number the periods 1, 2, 3, or give their dates."
            );
        }
        return [.. numbers.Select(number => ((number - first) * unit, (number - first + 1) * unit))];
    }

    private DateSpan[] Widened(DateSpan[] named)
    {
        DateTime[] dates = [.. named.Select(span => span.Start.Date)];
        var stated = labels.Stated;
        if (labels.Length == Period.Day)
            return OfDates(dates);
        if (labels.Length == Period.Month && (stated is null ? periodDays is null : stated >= Period.Month))
            return Monthly(dates, datedByEnd ?? false);
        var length = labels.Length ?? Periods.OfAbout((named[0].End - named[0].Start).TotalDays);
        var fits = stated is null ? periodDays is null : stated == length;
        return fits
            ? named
            : throw labels.Problem(0, "names a period of another length than the one given. Leave the length out.");
    }

    private DateSpan[] OfDates(DateTime[] dates)
    {
        // A count dated 31 January, among other ends of months, is January's.
        var endMonths = dates.All(date => date.AddDays(1).Day == 1);
        var shareDay = dates.All(date => date.Day == dates[0].Day);
        var byEnd = datedByEnd ?? headingNamesEnd;
        var isOpen = periodDays is null && labels.Stated is null;
        var mayBeMonths = isOpen || labels.Stated >= Period.Month;
        DateTime[] firsts = [.. dates.Select(date => date.AddDays(1 - date.Day))];
        if (mayBeMonths && endMonths)
            return Monthly(firsts, datedByEnd ?? true);
        if (periodDays is null && labels.Stated?.Months() is > 0 and var months)
        {
            // A date within a quarter marks the calendar quarter.
            return dates.SequenceEqual(firsts)
                ? Monthly(firsts, byEnd)
                : Monthly([.. firsts.Select(first => first.AddMonths(-((first.Month - 1) % months)))], false);
        }
        if (mayBeMonths && shareDay)
        {
            return byEnd
                ? Monthly([.. dates.Select(date => date.AddDays(1).AddMonths(-1))], true)
                : Monthly(dates, false);
        }

        double[] days = [.. dates.Select(date => (date - DateTime.MinValue).TotalDays)];
        var step = periodDays ?? labels.Stated?.Days() ?? UsualGap(days);
        if (isOpen && labels.Named == Period.Week && step != 7 && step % 7 == 0)
            throw Spaced($"{Names.Exact(step / 7)} weeks", Period.Week);
        if (
            step == 7
            && !byEnd
            && days.Any(day => (day - days[0]) % 7 != 0)
            && dates.All(date => date.DayOfYear % 7 == 1)
        )
        {
            var hasWeek53 = dates.Any(date => date.DayOfYear == 365);
            Notes.Add("Weeks begin again on each 1 January, so the last of a year is not 7 days long.");
            return
            [
                .. dates.Select(date => Periods.WeekFromJanuary1(date.Year, date.DayOfYear / 7 + 1, hasWeek53)!.Value),
            ];
        }
        CheckSteps(days, step);
        if (step > 1)
        {
            Notes.Add(
                $"Each date is read as the {(byEnd ? "last" : "first")} day of its period. If it is the "
                    + $"{(byEnd ? "first" : "last")}, say so with `table.WithPeriods(datedByEnd: "
                    + $"{(byEnd ? "false" : "true")})`."
            );
        }
        return
        [
            .. dates
                .Select(date => byEnd ? date.AddDays(1 - step) : date)
                .Select(start => new DateSpan(start, start.AddDays(step))),
        ];
    }

    /// <param name="starts">The start of each row's first month, or of its last if <paramref name="byEnd"/>.</param>
    private DateSpan[] Monthly(DateTime[] starts, bool byEnd)
    {
        double[] months = [.. starts.Select(date => 12.0 * date.Year + date.Month)];
        var step = labels.Stated?.Months() ?? (int)UsualGap(months);
        if (labels.Stated is null && labels.Named == Period.Week)
        {
            throw labels.Problem(
                0,
                "begins rows that are months apart, under a heading that names weeks. "
                    + "A spreadsheet turns week 2024-01 into a "
                    + "date: write it 2024W01. If they are months, say so with table.WithPeriods(Period.Month)."
            );
        }
        if (labels.Stated is null && step > 1)
        {
            var isRegular = step is 3 or 12 && months.All(month => (month - months[0]) % step == 0);
            if (!isRegular || labels.Named == Period.Month)
                throw Spaced($"{step} months", Period.Month);
            Notes.Add(
                $"The rows are {step} months apart, and each is read as covering all {step}. If it covers one, "
                    + "say so with `table.WithPeriods(Period.Month)`."
            );
        }
        CheckSteps(months, step);
        var shift = byEnd ? 1 - step : 0;
        return [.. starts.Select(start => new DateSpan(start.AddMonths(shift), start.AddMonths(shift + step)))];
    }

    private InputException Spaced(string gap, Period single) =>
        labels.Problem(
            0,
            $"begins rows that are mostly {gap} apart. Does a row cover one {single.Name()}, or all the time to the "
                + $"next? Say which with table.WithPeriods, giving Period.{single} or the longer period."
        );

    private void CheckSteps(double[] times, double step)
    {
        double Offset(double time)
        {
            var rest = (time - times[0]) % step;
            return rest < 0 ? rest + step : rest;
        }

        // The odd one out is named, even when it is the first.
        var usual = times.CountBy(Offset).MaxBy(offset => offset.Value).Key;
        if (Array.FindIndex(times, time => !double.IsInteger((time - times[0] - usual) / step)) is >= 0 and var row)
        {
            throw labels.Problem(
                row,
                "is out of step with the other rows. Correct it if it is mistyped. If each date only marks a "
                    + "calendar month, say so with table.WithPeriods(Period.Month)."
            );
        }
    }

    private void CheckOverlap(DateSpan[] spans)
    {
        DateSpan[] sorted = [.. spans.Distinct().OrderBy(span => span.Start)];
        foreach (var (earlier, later) in sorted.Zip(sorted.Skip(1)))
        {
            if (later.Start < earlier.End)
                throw labels.Problem(Array.IndexOf(spans, later), "overlaps another period. Keep periods of one kind.");
        }
    }

    // The commonest gap, not the least: one mistyped date must not shorten every period.
    private double UsualGap(double[] times)
    {
        double[] sorted = [.. times.Distinct().Order()];
        return sorted.Length > 1
            ? sorted
                .Zip(sorted[1..], (earlier, later) => later - earlier)
                .CountBy(gap => gap)
                .MaxBy(gap => (gap.Value, -gap.Key))
                .Key
            : throw labels.Problem(0, "is the only period. Give a row for each of several.");
    }
}
