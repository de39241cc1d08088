namespace MalariaNotebooks.Interactive;

/// <summary>What an exercise records in its HTML, for the tool to read back.</summary>
/// <param name="State">One of passed, wrong and not-yet.</param>
/// <param name="Answer">What the check received, as its card shows it.</param>
internal sealed record ExerciseData(string Id, string State, string? Answer = null);
