using System.Text.Json.Nodes;

namespace MalariaNotebooks.Cli.Notebooks;

/// <summary>Carries a reader's changes over to a newer version of a notebook.</summary>
internal static class NotebookMerge
{
    /// <summary>
    /// The newer notebook, cell by cell, but for those that the reader changed, added or deleted. A changed cell stays
    /// even if the newer notebook has dropped it.
    /// </summary>
    /// <param name="basis">What the reader began from.</param>
    public static Notebook Rebase(Notebook basis, Notebook edited, Notebook newer)
    {
        var before = basis.Cells.ToDictionary(cell => cell.Id);
        var deleted = before.Keys.Except(edited.Cells.Select(cell => cell.Id)).ToHashSet();
        var cells = newer.Cells.Where(cell => !deleted.Contains(cell.Id)).ToList();
        KeepMoves(cells, [.. basis.Cells.Select(cell => cell.Id)], [.. edited.Cells.Select(cell => cell.Id)]);
        var above = -1;
        foreach (var cell in edited.Cells)
        {
            var place = cells.FindIndex(other => other.Id == cell.Id);
            var isChanged = !JsonNode.DeepEquals(cell.Json, before.GetValueOrDefault(cell.Id)?.Json);
            if (isChanged && place >= 0)
                cells[place] = cell;
            else if (isChanged)
                cells.Insert(++above, cell);
            if (place >= 0)
                above = place;
        }
        var merged = newer.Clone();
        merged.Cells = cells;
        return merged;
    }

    /// <summary>If the reader has moved a cell, their cells take their order, and new ones stay in place.</summary>
    private static void KeepMoves(List<Cell> cells, List<string> before, List<string> edited)
    {
        if (before.Intersect(edited).SequenceEqual(edited.Intersect(before)))
            return;
        var known = cells.Index().Where(cell => edited.Contains(cell.Item.Id)).ToList();
        foreach (var (slot, cell) in known.Zip(known.OrderBy(cell => edited.IndexOf(cell.Item.Id))))
            cells[slot.Index] = cell.Item;
    }
}
