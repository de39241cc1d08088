namespace MalariaNotebooks.Cli.Pages;

/// <summary>
/// A cell as a page needs it. <c>Html</c> and <c>Outputs</c> are null where the page has them already.
/// </summary>
/// <param name="State">One of none, fresh, stale, failed, queued and running.</param>
internal sealed record CellView(
    string Id,
    bool IsCode,
    string Source,
    string State,
    bool CanDelete,
    string? Badge,
    string? Html,
    string? Outputs
);

internal sealed record NotebookView(long Version, bool Busy, string? Problem, IReadOnlyList<CellView> Cells)
{
    /// <summary>Ways out of the problem, by their names in Web/workbench/remedies.js.</summary>
    public IReadOnlyList<string> Remedies { get; init; } = [];

    /// <summary>Under <c>serve</c>, tells this workspace and edition from others at the same address.</summary>
    public string? Home { get; init; }
}
