namespace MalariaNotebooks.Data;

/// <summary>
/// The time that each cell of a column names. What a cell leaves open is settled by the reader, then by the heading,
/// then by the other cells, and is otherwise asked.
/// </summary>
internal sealed partial class PeriodColumn
{
    /// <summary>
    /// How a decimal year can mark a period: by its start or, with an offset, by its middle. The slack, in periods,
    /// allows for rounding. The middle of a quarter is that of a month too, so it is tried first.
    /// </summary>
    private static readonly (Period Length, int PerYear, double Offset, double Slack)[] Fractions =
    [
        (Period.Month, 12, 0, 0.12),
        (Period.Quarter, 4, 0.5, 0.04),
        (Period.Month, 12, 0.5, 0.12),
        (Period.Week, 52, 0, 0.04),
        (Period.Week, 52, 0.5, 0.04),
    ];

    private readonly TableFile table;
    private readonly string column;
    private readonly PeriodOptions options;
    private readonly List<PeriodText> cells;

    /// <param name="periodDays">The length of a period, if the reader gave it in days.</param>
    public PeriodColumn(TableFile table, string column, double? periodDays = null)
    {
        this.table = table;
        this.column = column;
        options = table.PeriodOptions;
        cells = Parse(table.Texts(column));
        Stated = options.Length ?? Periods.OfAbout(periodDays);
        Named = Words.PeriodIn(table.Heading(column));
        if (periodDays is not null && Stated != Periods.OfAbout(periodDays))
            throw new InputException($"periodDays = {Names.Exact(periodDays.Value)} is not Period.{Stated}. Give one.");

        var form = CommonForm();
        if (form == PeriodForm.Year && periodDays is not null && Stated is not (>= Period.Month) && AreWhole)
            form = PeriodForm.Number;
        Spans = form switch
        {
            PeriodForm.Date => Dates(),
            PeriodForm.DayNumber => DayNumbers(),
            PeriodForm.Range => [.. cells.Select(cell => cell.Range)],
            PeriodForm.Code => Numbered(OwnLength()),
            PeriodForm.YearAndNumber => YearsAndNumbers(),
            PeriodForm.FiscalYear => FiscalYears(),
            PeriodForm.Year => AreWhole ? Years(options.YearStartsInMonth ?? 1) : DecimalYears(),
            _ => WithYearColumn(form == PeriodForm.PartOfYear ? OwnLength() : Stated ?? Named),
        };
    }

    /// <summary>Each row's days, or null when the rows are only numbered. A date spans one day.</summary>
    public DateSpan[]? Spans { get; }

    /// <summary>The rows' numbers, when they have no dates.</summary>
    public double[] Numbers => [.. cells.Select(cell => cell.Number)];

    /// <summary>The period that each cell names: a day for a date, and null where the cells do not say.</summary>
    public Period? Length { get; private set; }

    /// <summary>The period that the reader gave.</summary>
    public Period? Stated { get; }

    /// <summary>The period that the heading names.</summary>
    public Period? Named { get; }

    /// <summary>How the column was understood, where a reader might have meant something else.</summary>
    public List<string> Notes { get; } = [];

    private bool AreWhole => cells.TrueForAll(cell => double.IsInteger(cell.Number));

    public InputException Problem(int row, string cause) =>
        table.Problem(row, column, $"{TableSource.Quote(table.Texts(column)[row])} {cause}");

    // A long export repeats each period once for every district.
    private static List<PeriodText> Parse(string[] texts)
    {
        var known = texts.Distinct().ToDictionary(text => text, PeriodText.Read);
        return [.. texts.Select(text => known[text])];
    }

    private PeriodForm CommonForm()
    {
        if (cells.FindIndex(cell => cell.Form == PeriodForm.None) is >= 0 and var bad)
        {
            throw table.Texts(column)[bad] == ""
                ? table.Gap(bad, column)
                : Problem(bad, "is not a date or a period. Write it like 1997-07-31, Jul 1997, 1997W31 or 1997Q3.");
        }
        if (cells.Exists(cell => cell.Form == PeriodForm.Date) && cells.TrueForAll(cell => cell.Date.IsDate))
            return PeriodForm.Date;
        var form = cells.CountBy(cell => cell.Form).MaxBy(count => count.Value).Key;
        var odd = cells.FindIndex(cell =>
            cell.Form != form
            && !(form == PeriodForm.Number && cell.Form == PeriodForm.Year && double.IsInteger(cell.Number))
            && !(form == PeriodForm.FiscalYear && cell.MayBeFiscal)
        );
        return odd < 0 ? form : throw Unlike(odd, cells.FindIndex(cell => cell.Form == form));
    }

    private Period OwnLength() =>
        cells.FindIndex(cell => cell.Length != cells[0].Length) is >= 0 and var odd
            ? throw Unlike(odd, 0)
            : cells[0].Length!.Value;

    private InputException Unlike(int row, int usual) =>
        Problem(
            row,
            $"is not the same kind of period as {TableSource.Quote(table.Texts(column)[usual])}. "
                + "Correct it, or delete the row if it is a total."
        );

    private DateSpan[] Dates()
    {
        var dates = DateColumn.Read(cells.ConvertAll(cell => cell.Date), table.DateOrder, Problem);
        var length = cells.TrueForAll(cell => cell.Date.IsMonth) ? Period.Month : Period.Day;
        Length = length;
        return Array.ConvertAll(dates, date => length.From(date));
    }

    private DateSpan[] DayNumbers()
    {
        Length = Period.Day;
        var spans = cells.ConvertAll(cell => Period.Day.From(DateTime.FromOADate(cell.Number)));
        Notes.Add(
            $"{Names.Exact(cells[0].Number)} is read as a spreadsheet's day number, {Periods.Text(spans[0].Start)}."
        );
        return [.. spans];
    }

    private DateSpan[] Years(int firstMonth)
    {
        Length = Period.Year;
        if (firstMonth > 1)
            Notes.Add($"The year {cells[0].Year} begins on {Periods.Text(new(cells[0].Year, firstMonth, 1))}.");
        return [.. cells.Select(cell => Period.Year.From(new(cell.Year, firstMonth, 1)))];
    }

    private DateSpan[] FiscalYears() => Years(options.YearStartsInMonth ?? throw Problem(0, FiscalQuestion));

    private static string FiscalQuestion =>
        "is a year that does not begin in January. Say in which month it does: for July, "
        + "table.WithPeriods(yearStartsInMonth: 7).";

    private DateSpan[] YearsAndNumbers()
    {
        var years = cells.DistinctBy(cell => cell.Year).Count();
        if (cells.TrueForAll(cell => cell.MayBeFiscal) && (years > 1 || (Stated ?? Named) == Period.Year))
            return FiscalYears();

        // In 2023S1 the letter stands for a semester or, in French, for a week.
        var longer = cells[0].Joint == "s" ? Period.HalfYear : Period.Month;
        var most = cells.Max(cell => cell.Number);
        var perYear = 12 / longer.Months();
        var passesYears = years > 1 && most <= perYear;
        if (Stated is Period.Week or Period.TwoWeeks)
            return Numbered(Stated.Value);
        if ((Stated ?? Named) == Period.Quarter && most <= 4 && cells.Exists(cell => cell.Number is 2 or 3))
            return Numbered(Period.Quarter);
        if (Stated is not null || Named == Period.Month)
            return Numbered(longer);
        if (Named == Period.Week ? !passesYears : most > perYear + 1 && RunsLikeWeeks(perYear))
            return Numbered(Period.Week);

        // A year and one digit, as in 20231, has no convention behind it.
        var isConventional = cells[0].Joint != "" || table.Texts(column).All(text => text.Length > 5);
        if (Named == Period.Week || most > perYear || !isConventional || years > 1 && most == 4)
        {
            throw Problem(
                cells.FindIndex(cell => cell.Number == most),
                $"does not show whether this column counts weeks, {longer.Name()}s or quarters. Correct it if it is "
                    + $"mistyped, or say which, as in table.WithPeriods(Period.{longer})."
            );
        }
        if (!passesYears)
        {
            Notes.Add(
                $"{TableSource.Quote(table.Texts(column)[0])} is read as a {longer.Name()}. "
                    + "If it is a week, say so with `table.WithPeriods(Period.Week)`."
            );
        }
        return Numbered(longer);
    }

    // One mistyped month must not turn all the others into weeks.
    private bool RunsLikeWeeks(int perYear) =>
        cells.Where(cell => cell.Number > perYear).DistinctBy(cell => cell.Number).Count() > 1;

    private DateSpan[] DecimalYears()
    {
        // 2023.01 to 2023.12 are numbered periods, unless all are 2023.08, which is also one twelfth.
        var texts = table.Texts(column);
        if (
            texts.All(text => text is [_, _, _, _, _, '0', not '0'] or [_, _, _, _, _, '1', <= '2'])
            && !texts.All(text => text.EndsWith("08", StringComparison.Ordinal))
        )
        {
            return Renumbered((Stated ?? Named) == Period.Week ? Period.Week : Period.Month, share => 100 * share);
        }
        foreach (var (length, perYear, offset, slack) in Fractions)
        {
            double Place(double share) => perYear * share - offset + 1;
            var places = cells.Select(cell => Place(cell.Number % 1));
            if (places.All(place => Math.Abs(place - Math.Round(place)) < slack && Math.Round(place) <= perYear))
                return Renumbered(length, Place, Weeks.FromJanuary1);
        }
        Length = Period.Day;
        return
        [
            .. cells.Select(cell =>
            {
                var days = cell.Number % 1 * (DateTime.IsLeapYear(cell.Year) ? 366 : 365);
                return Period.Day.From(new DateTime(cell.Year, 1, 1).AddDays(Math.Floor(days + 0.25)));
            }),
        ];
    }

    private DateSpan[] Renumbered(Period length, Func<double, double> numberOfShare, Weeks? weeks = null)
    {
        for (var i = 0; i < cells.Count; i++)
            cells[i] = cells[i] with { Number = Math.Round(numberOfShare(cells[i].Number % 1)) };
        return Numbered(length, weeks);
    }

    /// <summary>The spans of cells that each have a year and the number of a period within it.</summary>
    private DateSpan[] Numbered(Period length, Weeks? usualWeeks = null)
    {
        Length = length;
        var weeks = options.Weeks ?? usualWeeks ?? Weeks.Iso;
        var hasWeek53 = cells.Exists(cell => cell.Number == 53);
        DateSpan? Week(PeriodText cell, int number) =>
            weeks == Weeks.FromJanuary1 && cell.FirstDay is null
                ? Periods.WeekFromJanuary1(cell.Year, number, hasWeek53)
                : Periods.Week(
                    cell.Year,
                    number,
                    cell.FirstDay ?? (weeks == Weeks.Iso ? DayOfWeek.Monday : DayOfWeek.Sunday)
                );
        DateSpan? Span(PeriodText cell)
        {
            var number = (int)cell.Number;
            var newYear = new DateTime(cell.Year, 1, 1);
            var shift = length > Period.Month ? (options.YearStartsInMonth ?? 1) - 1 : 0;
            return length switch
            {
                _ when number < 1 => null,
                Period.Day => newYear.AddDays(number - 1) is var day && day.Year == cell.Year ? length.From(day) : null,
                Period.Week => Week(cell, number),
                Period.TwoWeeks => Week(cell, 2 * number - 1) is { } first
                    ? first with
                    {
                        End = (Week(cell, 2 * number) ?? first).End,
                    }
                    : null,
                _ when number * length.Months() > 12 => null,
                _ => length.From(newYear.AddMonths(shift + (number - 1) * length.Months())),
            };
        }
        if (length == Period.Week && (options.Weeks ?? usualWeeks) is null && cells[0].FirstDay is null)
        {
            Notes.Add(
                "Weeks are read as ISO weeks, from Monday. If yours begin on Sunday, say so with "
                    + "`table.WithPeriods(weeks: Weeks.FromSunday)`."
            );
        }
        return [.. cells.Select((cell, row) => Span(cell) ?? throw NoSuch(length, row))];
    }

    private InputException NoSuch(Period length, int row) =>
        Problem(
            row,
            $"is not a {length.Name()} of {cells[row].Year}. "
                + (
                    length == Period.Week && cells[row].Number == 53
                        ? "Correct it, or say how your weeks are counted, with table.WithPeriods(weeks: "
                            + "Weeks.FromSunday) or Weeks.FromJanuary1."
                        : "Correct it."
                )
        );
}
