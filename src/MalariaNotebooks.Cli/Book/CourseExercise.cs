using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Book;

/// <summary>An exercise as the progress page knows it, from the notebook and its saved results alone.</summary>
/// <param name="Lesson">The notebook's path. With <paramref name="Cell"/>, it names the exercise in a hand-in.</param>
/// <param name="Title">The notebook's.</param>
/// <param name="Label">Its number in the prose, such as 1.2, or else its place in the notebook.</param>
/// <param name="Code">The cell as the file now has it.</param>
/// <param name="Mark">The card of that code, if the saved results follow from it.</param>
internal sealed partial record CourseExercise(
    string Lesson,
    string Title,
    string Page,
    string Cell,
    string Label,
    string Blank,
    string Code,
    ExerciseData? Mark
)
{
    public static IEnumerable<CourseExercise> In(Lesson lesson)
    {
        var saved = new[] { RunOrder.Live, RunOrder.Built }.Select(lesson.Cache.Read).ToList();
        var cells = lesson.Notebook.Cells;
        // Where cells are set as blanks, another that calls a check is not a further exercise.
        var hasBlanks = cells.Any(cell => cell.ExerciseBlank() is { Length: > 0 });
        string? label = null;
        var count = 0;
        foreach (var (place, cell) in cells.Index())
        {
            if (cell.IsMarkdown && Heading().Matches(cell.Source) is [.., var last])
                label = last.Groups[1].Value;
            if (cell.ExerciseBlank() is not { } blank || (blank is "" && hasBlanks))
                continue;
            count++;
            // An answer may be marked by the cell after it.
            var next = cells.Skip(place + 1).FirstOrDefault(other => other.IsCode);
            var mark = CardOf(cell) ?? (hasBlanks && next?.ExerciseBlank() is "" ? CardOf(next) : null);
            var entry = lesson.Entry;
            yield return new(
                entry.Path,
                entry.Title,
                entry.Page,
                cell.Id,
                label ?? $"{count}",
                blank,
                cell.Source,
                mark
            );
            label = null;
        }

        ExerciseData? CardOf(Cell cell) =>
            saved
                .Select(results => results.GetValueOrDefault(cell.Id))
                .Where(result => result?.Key == lesson.Keys[cell.Id])
                .SelectMany(result => result!.Outputs)
                .SelectMany(output => OutputData.Exercises(output.Data("text/html") ?? ""))
                .FirstOrDefault();
    }

    [GeneratedRegex(@"(?:\*\*|^#+ +)Exercise +(\d\w*(?:\.\w+)*)", RegexOptions.Multiline)]
    private static partial Regex Heading();
}
