using System.Text.Json;
using MalariaNotebooks.Cli.Kernels;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>What a page asks of its notebook, whether the server holds that or a worker in the browser does.</summary>
/// <param name="Basis">The cell's text when the reader began to change it.</param>
internal sealed record PageRequest(
    string Cell = "",
    string Text = "",
    string Basis = "",
    string Type = "code",
    int Line = 0,
    int Column = 0,
    double[]? Values = null
)
{
    public static readonly JsonSerializerOptions Json = new(KernelWire.Json) { RespectNullableAnnotations = true };

    public async Task<object?> PerformAsync(string action, LiveNotebook notebook)
    {
        switch (action)
        {
            case "edit":
                notebook.Editor.Edit(Cell, Basis, Text);
                notebook.NoteTyping(Cell, Text);
                return Saved();
            case "add":
                return Saved(notebook.Editor.Add(Cell, Type, Text));
            case "delete":
                return Saved(deleted: notebook.Editor.Delete(Cell, Basis));
            case "undelete":
                return Saved(notebook.Editor.Undelete(new(Text, Above: Cell)));
            case "move-up" or "move-down":
                notebook.Editor.Move(Cell, up: action == "move-up");
                return Saved();
            case "mend":
                var mended = notebook.Editor.Mend(Text, notebook.State.Lesson.Source);
                notebook.State.Reopen();
                return mended;
            case "restore":
                var outcome = notebook.Editor.Restore();
                notebook.Interrupt();
                notebook.State.Reopen();
                return outcome;
            case "run" or "run-all":
                await notebook.RunAsync(action == "run" ? Cell : null);
                return null;
            case "prepare":
                await notebook.PrepareAsync(Cell);
                return null;
            case "interrupt":
                notebook.Interrupt();
                return null;
            case "slide":
                return await notebook.SlideAsync(Cell, new(KernelAction.Slide, Text, Values: Values));
            case "complete" or "hover" or "diagnose" or "arguments":
                var question = Enum.Parse<KernelAction>(action, ignoreCase: true);
                return await notebook.AskAsync(Cell, new(question, Text, Line, Column));
            default:
                throw new InputException($"There is no action '{action}'.");
        }

        object Saved(string? id = null, DeletedCell? deleted = null)
        {
            notebook.State.Reload();
            return new
            {
                notebook.State.Version,
                Id = id,
                Deleted = deleted,
            };
        }
    }
}
