using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>The cell on disk is not the one that the reader began from.</summary>
/// <param name="current">What it holds now; null if it has been deleted.</param>
internal sealed class EditConflictException(string? current)
    : Exception("This cell was changed in another tab or program.")
{
    public string? Current => current;
}

/// <summary>What a page keeps so that it can undo a deletion.</summary>
/// <param name="Above">The id of the cell that was above it; empty if it was the first.</param>
internal sealed record DeletedCell(string Json, string Above);

/// <summary>
/// Saves a reader's changes. Each is applied to the file as it is on disk at that moment, so changes made elsewhere to
/// other cells are kept, and one to the same cell is a conflict.
/// </summary>
internal sealed class NotebookEditor(Workspace workspace, Entry entry, Edition edition, string? shippedText)
{
    private readonly Lock gate = new();

    private string Original => OriginalOf(workspace, entry.Path);

    public static string OriginalOf(Workspace workspace, string notebook) => workspace.Private("originals", notebook);

    /// <param name="basis">The text that the reader began from.</param>
    public void Edit(string id, string basis, string text) =>
        Change(notebook =>
        {
            var cell = Find(notebook, id);
            if (cell.SourceFor(edition) != text)
                Unchanged(cell, basis).SetSourceFor(edition, text);
        });

    /// <summary>Adds a cell below another, or at the end if that has gone, and gives its id.</summary>
    public string Add(string? afterId, string type, string text) =>
        type is "code" or "markdown"
            ? Insert(Cell.Create(NewId(), type, text), cells => Math.Max(Below(cells, afterId), HeadLength(cells)))
            : throw new InputException($"A cell cannot be of type '{type}'. Choose code or markdown.");

    public DeletedCell Delete(string id, string basis)
    {
        DeletedCell? deleted = null;
        Change(notebook =>
        {
            var cell = Unchanged(Find(notebook, id), basis);
            if (cell.HidesSolution(edition))
            {
                throw new InputException(
                    "An exercise cannot be deleted in the participant's edition. Clear its text instead."
                );
            }
            var above = notebook.Cells.TakeWhile(other => other.Id != id).LastOrDefault();
            deleted = new(cell.Json.ToJsonString(), above?.Id ?? "");
            notebook.Cells = [.. notebook.Cells.Where(other => other.Id != id)];
        });
        return deleted!;
    }

    /// <summary>Puts a cell back where it was, with its id, tags and attachments, and gives its id.</summary>
    public string Undelete(DeletedCell deleted) =>
        Notebook.Parse($$"""{"cells": [{{deleted.Json}}]}""", "the deleted cell").Cells is [var cell]
            ? Insert(cell, cells => deleted.Above == "" ? 0 : Below(cells, deleted.Above))
            : throw new InputException("There is no deleted cell to put back.");

    /// <summary>Moves a cell past the one that the reader sees above or below it.</summary>
    public void Move(string id, bool up) =>
        Change(notebook =>
        {
            var cell = Find(notebook, id);
            var cells = notebook.Cells.ToList();
            var movable = cells.Skip(HeadLength(cells)).Where(other => other.IsShown(edition)).ToList();
            var place = movable.FindIndex(other => other.Id == id);
            if (place < 0 || movable.ElementAtOrDefault(up ? place - 1 : place + 1) is not { } neighbour)
            {
                throw new InputException(
                    place >= 0 && !up ? "This is already the last cell."
                    : HeadLength(cells) > 0 ? "The title and the set-up line stay at the top."
                    : "This is already the first cell."
                );
            }
            cells.RemoveAll(other => other.Id == id);
            cells.Insert(cells.IndexOf(neighbour) + (up ? 0 : 1), cell);
            notebook.Cells = cells;
        });

    /// <summary>
    /// Puts back the notebook as it was before its first edit, and says where the edited one is kept.
    /// </summary>
    public string Restore()
    {
        lock (gate)
        {
            var current = TryRead();
            var original =
                current is not null && current == shippedText ? current
                : File.Exists(Original) ? TextFile.Read(Original)
                : shippedText ?? current;
            if (original is null)
                throw new InputException($"No earlier version of '{entry.Path}' is kept. Mend it in a text editor.");
            return original == current
                ? "This notebook is already the original."
                : $"The original is back.{Replace(original)}";
        }
    }

    /// <summary>Makes a damaged file readable again, and says where the damaged one is kept.</summary>
    /// <param name="remedy">The "first" or "second" side of its merge conflicts, or else the version shown.</param>
    public string Mend(string remedy, Notebook shown)
    {
        lock (gate)
        {
            if (TryRead() is not null)
                return "This notebook has been mended already.";
            var text = remedy is "first" or "second"
                ? MergeConflict.Settle(Notebook.ReadText(entry.File), remedy)
                : shown.ToJson();
            if (Notebook.Parse(text, $"that version of {entry.Path}").Cells is [])
                throw new InputException($"That version of '{entry.Path}' has no cells. Choose another.");
            return $"The notebook is readable again.{Replace(text)}";
        }
    }

    private static string NewId() => Guid.NewGuid().ToString("N")[..8];

    private static int Below(List<Cell> cells, string? id) =>
        cells.FindIndex(cell => cell.Id == id) is >= 0 and var place ? place + 1 : cells.Count;

    /// <summary>How many cells the set-up line and the title are. A page shows those two in the other order.</summary>
    private static int HeadLength(List<Cell> cells) =>
        cells is not [var first, ..] || !CellHtml.IsSetup(first) ? 0
        : cells is [_, { IsMarkdown: true }, ..] ? 2
        : 1;

    private string Insert(Cell cell, Func<List<Cell>, int> place)
    {
        Change(notebook =>
        {
            var cells = notebook.Cells.ToList();
            if (cells.Exists(other => other.Id == cell.Id))
                cell.Json["id"] = NewId();
            cells.Insert(place(cells), cell);
            notebook.Cells = cells;
        });
        return cell.Id;
    }

    /// <summary>The file's text; null if it is missing or is not a notebook.</summary>
    private string? TryRead()
    {
        try
        {
            var text = Notebook.ReadText(entry.File);
            Notebook.Parse(text, entry.Path);
            return text;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <returns>A sentence on where the file that was there is kept.</returns>
    private string Replace(string text)
    {
        RefuseIfReadOnly();
        var backup = File.Exists(entry.File) ? ReaderFiles.PutAside(workspace, entry.File, entry.Path) : null;
        AtomicFile.Write(entry.File, text);
        return backup is null ? "" : $" Your version is kept as {backup}.";
    }

    private void RefuseIfReadOnly()
    {
        if (AtomicFile.IsReadOnly(entry.File))
            throw new InputException(FileTrouble.ReadOnly.Message);
    }

    private void Change(Action<Notebook> change)
    {
        lock (gate)
        {
            RefuseIfReadOnly();
            var text = Notebook.ReadText(entry.File);
            var notebook = Notebook.Parse(text, entry.Path);
            change(notebook);
            if (text == shippedText || !File.Exists(Original))
                AtomicFile.Write(Original, text);
            AtomicFile.Write(entry.File, notebook.ToJson());
        }
    }

    private Cell Find(Notebook notebook, string id) =>
        notebook.Cells.FirstOrDefault(cell => cell.Id == id && cell.IsShown(edition))
        ?? throw new EditConflictException(null);

    private Cell Unchanged(Cell cell, string basis) =>
        cell.SourceFor(edition) == basis ? cell : throw new EditConflictException(cell.SourceFor(edition));
}
