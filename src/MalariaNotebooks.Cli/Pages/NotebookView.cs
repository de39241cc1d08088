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

internal sealed record NotebookView(long Version, bool Busy, string? Problem, IReadOnlyList<CellView> Cells);
