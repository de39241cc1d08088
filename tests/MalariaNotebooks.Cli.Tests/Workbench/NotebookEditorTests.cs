using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workbench;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Tests.Workbench;

public sealed class NotebookEditorTests : IDisposable
{
    private const string Original = """
        {"nbformat": 4, "nbformat_minor": 5, "future": [1.50, null], "metadata": {"authors": ["Tassé"]}, "cells": [
          {"cell_type": "markdown", "id": "text", "source": ["Old"], "metadata": {"tags": ["intro"]}, "colour": "red",
           "attachments": {"map.png": {"image/png": "AAAA"}}},
          {"cell_type": "raw", "id": "raw", "source": "as is", "metadata": {}},
          {"cell_type": "code", "id": "sum", "source": "1 + 1", "metadata": {}, "execution_count": 3,
           "outputs": [{"output_type": "display_data", "data": {"application/json": {"a": 1}}, "metadata": {}}]}]}
        """;

    private readonly Scratch scratch = Scratch.EmptyWorkspace();
    private readonly NotebookEditor editor;

    public NotebookEditorTests()
    {
        scratch.Write(Trial.File, Original);
        editor = new(
            scratch.Workspace,
            Contents.Read(scratch.Workspace).Entries[0],
            Edition.Participant,
            shippedText: null
        );
    }

    private IEnumerable<string> Sources => Notebook.Read(scratch[Trial.File]).Cells.Select(cell => cell.Source);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_edit_changes_nothing_but_that_cells_text()
    {
        editor.Edit("text", "Old", "New");
        Assert.True(
            JsonNode.DeepEquals(
                JsonNode.Parse(Original.Replace("Old", "New")),
                JsonNode.Parse(scratch.Read(Trial.File))
            )
        );
        Assert.Single(Directory.GetFiles(scratch["notebooks/trial"]));
    }

    [Fact]
    public void A_change_made_elsewhere_is_kept_or_reported_but_never_overwritten()
    {
        scratch.Replace(Trial.File, "1 + 1", "2 + 2");
        editor.Edit("text", "Old", "New");
        Assert.Equal("2 + 2", Assert.Throws<EditConflictException>(() => editor.Edit("sum", "1 + 1", "3 + 3")).Current);
        Assert.Throws<EditConflictException>(() => editor.Delete("sum", "1 + 1"));
        Assert.Equal(["New", "as is", "2 + 2"], Sources);
    }

    [Fact]
    public void A_file_that_another_program_has_damaged_is_not_written_over()
    {
        scratch.Write(Trial.File, Original[..100]);
        Assert.Throws<InputException>(() => editor.Edit("text", "Old", "New"));
        Assert.Equal(Original[..100], scratch.Read(Trial.File));
    }

    [Fact]
    public void Edits_made_at_once_are_all_saved()
    {
        Parallel.For(0, 20, i => editor.Add("sum", "code", $"{i}"));
        Assert.Equal(23, Sources.Distinct().Count());
    }

    [Fact]
    public void A_deleted_cell_comes_back_whole_and_in_its_place()
    {
        var first = editor.Delete("text", "Old");
        var last = editor.Delete("sum", "1 + 1");
        editor.Undelete(last);
        editor.Undelete(first);
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(Original), JsonNode.Parse(scratch.Read(Trial.File))));

        Assert.NotEqual("text", editor.Undelete(first));
        Assert.Throws<InputException>(() => editor.Undelete(new("[", Above: "")));
    }

    [Fact]
    public void A_cell_moves_past_those_that_the_reader_sees_and_never_above_the_set_up()
    {
        var hidden = Cell.Create("hidden", "markdown", "hidden");
        hidden.Json["metadata"] = new JsonObject { ["tags"] = new JsonArray("instructor") };
        var notebook = Notebook.Read(scratch.WriteNotebook(Trial.File, ("a", "a"), ("b", "b")));
        var cells = notebook.Cells;
        notebook.Cells = [cells[1], cells[0], cells[2], hidden, cells[3]];
        scratch.Write(Trial.File, notebook.ToJson());

        editor.Move("b", up: true);
        editor.Add("setup", "code", "new");
        Assert.Equal(["new", "b", "a", "hidden"], Sources.Skip(2));

        editor.Delete(Notebook.Read(scratch[Trial.File]).Cells[2].Id, "new");
        Assert.Contains("stay at the top", Assert.Throws<InputException>(() => editor.Move("b", up: true)).Message);
        Assert.Contains("stay at the top", Assert.Throws<InputException>(() => editor.Move("title", false)).Message);
        Assert.Contains("already the last", Assert.Throws<InputException>(() => editor.Move("a", false)).Message);
    }

    [Fact]
    public void A_read_only_notebook_is_never_changed()
    {
        editor.Edit("text", "Old", "New");
        var before = scratch.Read(Trial.File);
        new FileInfo(scratch[Trial.File]).IsReadOnly = true;

        Action[] changes =
        [
            () => editor.Edit("text", "New", ""),
            () => editor.Move("sum", true),
            () => editor.Restore(),
        ];

        Assert.All(changes, change => Assert.Contains("read-only", Assert.Throws<InputException>(change).Message));
        Assert.Equal(before, scratch.Read(Trial.File));
    }

    [Fact]
    public void Restoring_brings_back_the_original_and_keeps_the_readers_version()
    {
        editor.Add("text", "code", "mine");
        editor.Delete("raw", "as is");
        Assert.Equal(["Old", "mine", "1 + 1"], Sources);
        var edited = scratch.Read(Trial.File);

        editor.Restore();

        Assert.Equal(Original, scratch.Read(Trial.File));
        Assert.Equal(edited, File.ReadAllText(Assert.Single(Directory.GetFiles(scratch[".malaria/replaced/trial"]))));
    }
}
