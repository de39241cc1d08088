using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Cli.Notebooks;

internal enum Edition
{
    Participant,
    Instructor,
}

/// <summary>
/// Two editions from one source. A cell tagged <c>instructor</c> is dropped for participants, and one tagged
/// <c>solution</c> gives way to its metadata's <c>malaria.blank</c>, or to the <c>malaria.answer</c> that a participant
/// has typed.
/// </summary>
internal static partial class Editions
{
    private const string Solution = "solution";
    private const string InstructorOnly = "instructor";

    /// <summary>Jupyter's own tag for a cell whose failure does not stop Run All.</summary>
    private const string MayFail = "raises-exception";

    public static bool Differ(Notebook source) =>
        source.Cells.Any(cell => cell.HasTag(Solution) || cell.HasTag(InstructorOnly));

    /// <summary>
    /// A copy of the notebook as its reader sees it. A participant's copy holds no trace of the solutions.
    /// </summary>
    public static Notebook For(this Notebook source, Edition edition)
    {
        var copy = source.Clone();
        if (edition == Edition.Instructor)
            return copy;
        copy.Cells = [.. copy.Cells.Where(cell => cell.IsShown(edition))];
        foreach (var cell in copy.Cells.Where(cell => cell.HasTag(Solution)))
        {
            cell.Source = cell.SourceFor(edition);
            if (cell.IsCode)
                cell.SetOutputs([], null);
            var metadata = cell.Json["metadata"]!.AsObject();
            var blank = cell.ExerciseBlank();
            metadata.Remove("malaria");
            metadata["tags"]!.AsArray().RemoveAll(tag => tag.Text() is Solution or MayFail);
            if (blank is null)
                continue;
            metadata["malaria"] = new JsonObject { ["blank"] = NotebookJson.Lines(blank) };
            metadata["tags"]!.AsArray().Add(MayFail);
        }
        return copy;
    }

    /// <summary>
    /// An exercise's cell before it was filled in, and null for any other cell. Earlier releases left no mark on a
    /// participant's copy, so there it is known by the line that calls its check, and its blank is empty.
    /// </summary>
    public static string? ExerciseBlank(this Cell cell)
    {
        var blank = cell.Json["metadata"].Member("malaria").Member("blank");
        var isExercise =
            cell.IsCode && (blank is not null || cell.HasTag(Solution) || CallOfCheck().IsMatch(cell.Source));
        return isExercise ? Blank(blank) : null;
    }

    public static bool IsExercise(this Cell cell) => cell.ExerciseBlank() is not null;

    /// <summary>
    /// What runs unseen in place of a cell that has failed, so that the cells below find its variables. Null for a
    /// cell whose failure stops them.
    /// </summary>
    public static string? StandIn(this Cell cell) => cell.ExerciseBlank() ?? (cell.HasTag(MayFail) ? "" : null);

    public static bool IsShown(this Cell cell, Edition edition) =>
        edition == Edition.Instructor || !cell.HasTag(InstructorOnly);

    public static bool HidesSolution(this Cell cell, Edition edition) =>
        edition == Edition.Participant && cell.HasTag(Solution);

    public static string SourceFor(this Cell cell, Edition edition)
    {
        if (!cell.HidesSolution(edition))
            return cell.Source;
        var exercise = cell.Json["metadata"].Member("malaria");
        return exercise.Member("answer").Text() ?? Blank(exercise.Member("blank"));
    }

    /// <summary>
    /// Edits a cell of the source. A participant's answer is kept beside the solution, never over it.
    /// </summary>
    public static void SetSourceFor(this Cell cell, Edition edition, string text)
    {
        if (cell.HidesSolution(edition))
        {
            var metadata = cell.Json["metadata"]!;
            if (metadata["malaria"] is not JsonObject)
                metadata["malaria"] = new JsonObject();
            metadata["malaria"]!["answer"] = NotebookJson.Lines(text);
            return;
        }
        cell.Source = text;
        if (cell.IsCode)
            cell.SetOutputs([], null);
    }

    /// <summary>The badge that marks a cell which participants do not get.</summary>
    public static string? Badge(this Cell cell) =>
        cell.HasTag(Solution) ? "Solution"
        : cell.HasTag(InstructorOnly) ? "For the instructor"
        : null;

    // People write these lines by hand, with or without their line ends.
    private static string Blank(JsonNode? blank) =>
        blank is JsonArray lines
            ? string.Join('\n', lines.Select(line => line.Text()?.TrimEnd('\n')))
            : blank.Text() ?? "";

    [GeneratedRegex(@"^[ \t]*(?:Check_\d\w*|Exercise\s*\.(?:Check|Choice|Formula))\s*\(", RegexOptions.Multiline)]
    private static partial Regex CallOfCheck();
}
