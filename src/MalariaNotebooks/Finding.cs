namespace MalariaNotebooks;

/// <summary>Whether a statement held when it was computed, and what was computed.</summary>
/// <param name="Holds">False when the computation contradicts the statement.</param>
/// <param name="Evidence">A plain sentence with the numbers behind the outcome.</param>
public record Finding(bool Holds, string Evidence);
