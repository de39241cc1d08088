namespace MalariaNotebooks.Interactive;

/// <summary>What an exercise records in its HTML, for the tool to read back.</summary>
/// <param name="State">One of passed, wrong and not-yet.</param>
internal sealed record ExerciseData(string Id, string State);
