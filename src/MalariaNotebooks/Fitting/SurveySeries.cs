using MalariaNotebooks.Data;

namespace MalariaNotebooks.Fitting;

/// <summary>
/// People tested from day <paramref name="From"/> to day <paramref name="To"/>, which may be the same.
/// </summary>
public sealed record Survey(double From, double To, double Tested, double Positive);

/// <summary>Prevalence surveys of one population. Each is a separate sample, so they may overlap.</summary>
public sealed class SurveySeries
{
    private const int MostSurveys = 2_000;

    /// <summary>A series from surveys in any order.</summary>
    /// <param name="surveys">Each with its first and last day, and the people tested and positive.</param>
    /// <param name="start">The date of day 0, if it is known.</param>
    /// <exception cref="InputException">There is no survey, or one has impossible days or counts.</exception>
    public SurveySeries(IEnumerable<Survey> surveys, DateTime? start = null)
    {
        Surveys = [.. surveys.Take(MostSurveys + 1).OrderBy(survey => survey.From)];
        Start = start;
        if (Surveys.Count is 0 or > MostSurveys)
            throw new InputException($"Give 1 to {MostSurveys} surveys, each with people tested and people positive.");
        foreach (var (from, to, tested, positive) in Surveys)
        {
            var place = $"The survey from day {Names.Exact(from)} to day {Names.Exact(to)}";
            if (!(from >= 0 && to >= from && double.IsFinite(to)))
                throw new InputException($"{place} is not allowed: give days from 0, the earlier first.");
            if (
                !(
                    double.IsInteger(tested)
                    && double.IsInteger(positive)
                    && tested is > 0 and <= int.MaxValue
                    && positive >= 0
                    && positive <= tested
                )
            )
            {
                throw new InputException(
                    $"{place} has {Names.Exact(positive)} positive of {Names.Exact(tested)} tested. "
                        + "Give whole numbers, with someone tested and no more positive than tested."
                );
            }
        }
    }

    public IReadOnlyList<Survey> Surveys { get; }

    /// <summary>The date of day 0, if it is known.</summary>
    public DateTime? Start { get; }

    /// <summary>What was left out or assumed when the surveys were read, in sentences.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    /// <summary>A survey from each row of a table. One that lacks a count is left out, with a note.</summary>
    /// <param name="table">A file from <c>TableFile.Read</c>.</param>
    /// <param name="time">A column of dates or periods. A survey of a whole month or year measures its mean.</param>
    /// <param name="positive">The heading of the column of people found infected.</param>
    /// <param name="tested">The heading of the column of people examined.</param>
    /// <exception cref="InputException">A cell could be read in two ways, or a count is impossible.</exception>
    public static SurveySeries From(TableFile table, string time, string positive, string tested)
    {
        var counts = table.Positives(positive, tested);
        var labels = new PeriodColumn(table, time);
        var spans = labels.Spans
            ?? throw labels.Problem(0, "is not a date. Give the date or the month of each survey.");
        var start = spans.Min(span => span.Start).Date;
        var rows = Enumerable.Range(0, table.RowCount).ToLookup(i => counts[i] is { Tested: > 0, Positive: >= 0 });
        List<string> notes = [.. table.Notes, .. labels.Notes];
        if (rows[false].Any())
        {
            notes.Add(
                $"Left out for want of a count: {Words.List(rows[false].Select(i => $"row {table.RowNumber(i)}"))}."
            );
        }
        foreach (var column in table.Columns.Where(name => Words.NamesAPlace(name) && table.IsUnique(name)))
        {
            if (table.Texts(column).Distinct().Count() > 1 && !NumberText.Read(table.Texts(column)[0]).IsNumber)
            {
                notes.Add(
                    $"The rows differ in {TableSource.Quote(column)}, and are taken as samples of one population. "
                        + "To keep one place, use `table.Where`."
                );
            }
        }
        Survey Of(int row) =>
            new(
                (spans[row].Start - start).TotalDays,
                (spans[row].End - start).TotalDays,
                counts[row].Tested,
                counts[row].Positive
            );
        return new(rows[true].Select(Of), start) { Notes = notes };
    }

    public override string ToString() =>
        $"{Names.Exact(Surveys.Sum(survey => survey.Positive))} positive of "
        + $"{Names.Exact(Surveys.Sum(survey => survey.Tested))} tested in {Surveys.Count} surveys";
}
