using System.Globalization;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Data;

/// <summary>The ways in which a cell can name a time.</summary>
internal enum PeriodForm
{
    None,

    /// <summary>2023-01-31, or January 2023.</summary>
    Date,

    /// <summary>2023W5 or Q1 2023, which say what they number.</summary>
    Code,

    /// <summary>202301, 2023-01 or 2023S1, whose number may count months, weeks or something else.</summary>
    YearAndNumber,

    /// <summary>W5, Q1 or January, whose year is in another column.</summary>
    PartOfYear,

    /// <summary>2023, or 2023.0833.</summary>
    Year,

    /// <summary>2003/2004.</summary>
    FiscalYear,

    /// <summary>January - March 2023.</summary>
    Range,

    /// <summary>45278, a spreadsheet's count of days.</summary>
    DayNumber,

    Number,
}

/// <summary>What one cell says about its period. Only the whole column shows what some forms mean.</summary>
/// <param name="Length">The period that <paramref name="Number"/> counts, if the cell says.</param>
internal sealed partial record PeriodText(PeriodForm Form, int Year = 0, double Number = 0, Period? Length = null)
{
    private const string YearPattern = "(?<year>(1[89]|2[01])[0-9]{2})";
    private const string CodePattern = @"(?<unit>[a-z]+( week)?)[ ._-]*(?<number>[0-9]{1,2})";
    private const string Gap = "[ ,./_-]*";

    private static readonly PeriodText Nothing = new(PeriodForm.None);

    public DateText Date { get; private init; }

    public DateSpan Range { get; private init; }

    /// <summary>The day on which a week begins, if its code says, as 2023SunW5 does.</summary>
    public DayOfWeek? FirstDay { get; private init; }

    /// <summary>What stands between the year and the number: S, a punctuation mark or nothing.</summary>
    public string Joint { get; private init; } = "";

    /// <summary>True for 2003/2004, and for 2003-04, which may also be April.</summary>
    public bool MayBeFiscal =>
        Form == PeriodForm.FiscalYear
        || Form == PeriodForm.YearAndNumber && Joint is "-" or "/" && Number == (Year + 1) % 100;

    public static PeriodText Read(string text)
    {
        if (text.Length is 0 or > 80)
            return Nothing;
        var folded = Words.Fold(text);

        // A program that stores 202301 as a real number writes it back as 202301.0.
        if (Real().IsMatch(folded))
            folded = Names.Exact(double.Parse(folded.Replace(',', '.'), CultureInfo.InvariantCulture));
        if (Fiscal().Match(folded) is { Success: true } fiscal && Follows(fiscal))
            return new(PeriodForm.FiscalYear, Whole(fiscal, "year"));
        if (YearAndNumber().Match(folded) is { Success: true } pair)
        {
            return new(PeriodForm.YearAndNumber, Whole(pair, "year"), Whole(pair, "number"))
            {
                Joint = pair.Groups["joint"].Value,
                Date = DateText.Read(folded),
            };
        }
        if (DateText.Read(folded) is { IsDate: true } date)
            return new(PeriodForm.Date, Length: date.IsMonth ? Period.Month : null) { Date = date };
        if (Plain().IsMatch(folded))
            return OfNumber(double.Parse(folded.Replace(',', '.'), CultureInfo.InvariantCulture));
        if (Words.Month(folded.TrimEnd('.')) is { } month)
            return new(PeriodForm.PartOfYear, 0, month, Period.Month);
        return Code().Match(folded) is { Success: true } code ? OfCode(code) : OfRange(folded);
    }

    private static PeriodText OfNumber(double number) =>
        DateText.IsYear(number) ? new(PeriodForm.Year, (int)number, number)
        // From 1970 to 2064. Lower numbers could be a year and a digit, as 20231 is.
        : number is >= 25_569 and < 60_000 ? new(PeriodForm.DayNumber, 0, number)
        : number < 18_000 && double.IsInteger(number) ? new(PeriodForm.Number, 0, number)
        : Nothing;

    private static PeriodText OfCode(Match code)
    {
        var unit = code.Groups["unit"].Value;
        var hasYear = code.Groups["year"].Success;
        var year = hasYear ? Whole(code, "year") : 0;
        var number = Whole(code, "number");
        if (unit == "s")
        {
            return hasYear
                ? new(PeriodForm.YearAndNumber, year, number) { Joint = unit }
                : new(PeriodForm.Number, 0, number);
        }

        DayOfWeek? firstDay = unit switch
        {
            "sunw" => DayOfWeek.Sunday,
            "wedw" => DayOfWeek.Wednesday,
            "thuw" => DayOfWeek.Thursday,
            "satw" => DayOfWeek.Saturday,
            _ => null,
        };
        Period? length = unit switch
        {
            "w" or "wk" or "week" or "epiweek" or "epi week" or "ew" or "se" or "semaine" or "semana" => Period.Week,
            "biw" => Period.TwoWeeks,
            "m" or "month" or "mois" or "mes" => Period.Month,
            "b" => Period.TwoMonths,
            "q" or "qtr" or "quarter" or "t" or "trim" or "trimestre" => Period.Quarter,
            "h" or "semestre" => Period.HalfYear,
            _ => firstDay is null ? null : Period.Week,
        };
        return length is null
            ? Nothing
            : new(hasYear ? PeriodForm.Code : PeriodForm.PartOfYear, year, number, length) { FirstDay = firstDay };
    }

    private static PeriodText OfRange(string text)
    {
        if (Between().Match(text) is not { Success: true } ends)
            return Nothing;
        var last = DateText.Read(ends.Groups["last"].Value);
        var first = DateText.Read(ends.Groups["first"].Value);
        if (last.DayFirst is not { } end || end != last.MonthFirst || first.DayFirst != first.MonthFirst)
            return Nothing;
        var start =
            last.IsMonth && Words.Month(ends.Groups["first"].Value.TrimEnd('.')) is { } month
                ? end.AddMonths(-((end.Month - month + 12) % 12))
                : first.DayFirst;
        return start <= end
            ? new(PeriodForm.Range) { Range = new(start.Value, last.IsMonth ? end.AddMonths(1) : end.AddDays(1)) }
            : Nothing;
    }

    private static bool Follows(Match years) => (Whole(years, "year") + 1) % 100 == Whole(years, "next") % 100;

    private static int Whole(Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex($"^(fy ?{YearPattern} ?[-/] ?(?<next>[0-9]{{2,4}})|{YearPattern} ?[-/] ?(?<next>[0-9]{{4}}))$")]
    private static partial Regex Fiscal();

    [GeneratedRegex(
        $"^({YearPattern}(?<joint>[-/_ ]?)(?<number>[0-9]{{1,2}})|(?<number>[0-9]{{1,2}})[-/]{YearPattern})$"
    )]
    private static partial Regex YearAndNumber();

    [GeneratedRegex(@"^([0-9]+[.,]00?|[0-9]([.,][0-9]+)?e\+?[0-9]{1,2})$")]
    private static partial Regex Real();

    [GeneratedRegex("^[0-9]{1,9}([.,][0-9]+)?$")]
    private static partial Regex Plain();

    [GeneratedRegex(
        $"^({YearPattern}{Gap}{CodePattern}|{CodePattern}([ ,./_-]+{YearPattern})?"
            + $"|{YearPattern}(?<number>0[1-6])(?<unit>b))$"
    )]
    private static partial Regex Code();

    [GeneratedRegex(
        @"^((w|week|bi-?week) ?[0-9]{1,2} )?(?<first>.+?) (-|to|a|au) (?<last>.+)$|^(?<first>[a-z.]+)-(?<last>[a-z].+)$"
    )]
    private static partial Regex Between();
}
