using System.Text.RegularExpressions;

namespace MalariaNotebooks.Data;

/// <summary>
/// The words that tables use for months, periods and totals, in English, French, Portuguese and Spanish.
/// </summary>
internal static partial class Words
{
    private const string Accented = "àáâãäçèéêëìíîïñòóôõöùúûü\u00a0\u202f–—‑’";
    private const string Plain = "aaaaaceeeeiiiinooooouuuu  ---'";

    private static readonly string[][] Months =
    [
        ["january", "janvier", "janeiro", "enero"],
        ["february", "fevrier", "fevereiro", "febrero"],
        ["march", "mars", "marco", "marzo"],
        ["april", "avril", "abril"],
        ["may", "mai", "maio", "mayo"],
        ["june", "juin", "junho", "junio"],
        ["july", "juillet", "julho", "julio"],
        ["august", "aout", "agosto"],
        ["september", "septembre", "setembro", "septiembre", "setiembre"],
        ["october", "octobre", "outubro", "octubre"],
        ["november", "novembre", "novembro", "noviembre"],
        ["december", "decembre", "dezembro", "diciembre"],
    ];

    /// <summary>In lower case, without accents, and with plain spaces and hyphens.</summary>
    public static string Fold(string text) => string.Create(text.Length, text, (folded, original) =>
        {
            original.AsSpan().ToLowerInvariant(folded);
            foreach (ref var letter in folded)
            {
                if (letter > 127 && Accented.IndexOf(letter) is >= 0 and var place)
                    letter = Plain[place];
                else if (letter > 127 && char.IsDigit(letter))
                    letter = (char)('0' + char.GetNumericValue(letter));
            }
        });

    /// <summary>The number of the only month whose name begins with a folded word of three letters or more.</summary>
    public static int? Month(string word)
    {
        bool Fits(string[] names) => Array.Exists(names, name => name.StartsWith(word, StringComparison.Ordinal));
        var first = word.Length < 3 ? -1 : Array.FindIndex(Months, Fits);
        return first >= 0 && first == Array.FindLastIndex(Months, Fits) ? first + 1 : null;
    }

    /// <summary>The period that a heading such as "epiweek" or "Mois" names.</summary>
    public static Period? PeriodIn(string heading) =>
        PeriodName().Matches(Fold(heading)).Select(PeriodOf).DefaultIfEmpty().Min();

    /// <summary>True for a heading such as "week ending".</summary>
    public static bool NamesAnEnd(string heading) => End().IsMatch(Fold(heading));

    /// <summary>True for "Total", "North total" and "All districts".</summary>
    public static bool IsTotal(string text) => text.Length <= 60 && Total().IsMatch(Fold(text));

    /// <summary>True for "Ensemble" and "National", which mean a total only among the names of places.</summary>
    public static bool IsWhole(string text) => text.Length <= 20 && Whole().IsMatch(Fold(text));

    /// <summary>True for a heading such as "district" or "Région".</summary>
    public static bool NamesAPlace(string heading) => Place().IsMatch(Fold(heading));

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IEnumerable<string> items)
    {
        const int Shown = 5;
        var all = items.ToList();
        return string.Join(", ", all.Take(Shown)) + (all.Count > Shown ? $" and {all.Count - Shown} more" : "");
    }

    /// <summary>The unit that a heading such as "prevalence (%)" states.</summary>
    public static ShareUnit? UnitIn(string heading) =>
        Percent().IsMatch(Fold(heading)) ? ShareUnit.Percent
        : Share().IsMatch(Fold(heading)) ? ShareUnit.Share
        : null;

    /// <summary>True for a heading such as "cases per 1,000".</summary>
    public static bool NamesARate(string heading) => Rate().IsMatch(Fold(heading));

    private static Period? PeriodOf(Match name) =>
        Enum.GetValues<Period>().First(period => name.Groups[period.ToString()].Success);

    [GeneratedRegex(
        "(?<Week>week|semaine|semana)|(?<Month>month|mois)|(?<Quarter>quarter|trimestre)|(?<Year>year|annee)"
            + "|(?<![a-z])((?<Day>day|jour|dia)|(?<Week>wk|epiwk|ew)|(?<Month>mes)|(?<Quarter>qtr)"
            + "|(?<Year>yr|an|ano|anio))(?![a-z])"
    )]
    private static partial Regex PeriodName();

    [GeneratedRegex("(?<![a-z])(week|month|period)?(end|ending|ended|enddate|fin|fim)(?![a-z])")]
    private static partial Regex End();

    [GeneratedRegex(
        @"^\W*((grand|sub|sous)[ -]?)?tota(l|ls|le|les|ux|is)\b(\W+\w+){0,3}\W*$|^(\w+\W+){1,4}(sub-?)?total\W*$"
            + @"|^(sum|somme|soma|suma)\W*$|^(all|tous les|toutes les|tod[oa]s l?[oa]s) "
            + "(distri|regi|provin|count|zon|depart|municip|state|facilit|area)[a-z]*$"
    )]
    private static partial Regex Total();

    [GeneratedRegex(
        @"^(all|overall|ensemble( du pays)?|na[tc]ional(e|wide)?|nationwide|(whole )?country|pays|pais|tou(s|tes)"
            + @"|tod[oa]s|ge(ne)?ral|average|mean|moyenne|promedio)\W*$"
    )]
    private static partial Regex Whole();

    [GeneratedRegex("regi|distri|provin|count[yr]|zon[ae]|depart|municip|state|facilit|area|place|locat|org|adm")]
    private static partial Regex Place();

    // The sign in "95% CI" is no unit.
    [GeneratedRegex(@"(?<!(?<!\d)(9\d|80) ?)%|per ?cent(?!il)|pour ?cent|por ?c(i?ent)|(?<![a-z])pct(?![a-z])")]
    private static partial Regex Percent();

    [GeneratedRegex(@"(?<![a-z])(share|fraction)(?![a-z])|(?<!\d)0 ?(-|to) ?1(?!\d)")]
    private static partial Regex Share();

    [GeneratedRegex(@"‰|(per|pour|por|/)[ _]?(1(0{0,2})[ ,.]?000|thousand|mil)")]
    private static partial Regex Rate();
}
