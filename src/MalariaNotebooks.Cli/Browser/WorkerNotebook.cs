using System.Runtime.Versioning;
using System.Text.Json;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Workbench;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Browser;

/// <summary>
/// One notebook of a published book, live in a workspace that exists only in the worker's memory. The page keeps the
/// reader's version of the file, and hands it over whenever it has changed.
/// </summary>
[SupportedOSPlatform("browser")]
internal sealed class WorkerNotebook : IDisposable
{
    private static readonly TimeSpan CellLimit = TimeSpan.FromMinutes(10);

    private readonly Entry entry;
    private readonly LiveNotebook live;
    private readonly HashSet<string> approved = [];
    private readonly string[] publishedCode;
    private readonly Action<string> tell;

    /// <summary>The last version that the page has heard of.</summary>
    private long told;

    /// <param name="path">The notebook, which is in the workspace with its results, as the page shows it.</param>
    /// <param name="tell">Hears of every change, as a <see cref="NotebookView"/>.</param>
    public WorkerNotebook(Workspace workspace, string path, bool forInstructor, Action<string> tell)
    {
        entry = new(path, Path.Combine(workspace.Notebooks, path), Title: "", IsReadable: true);
        var executed = Notebook.Read(entry.File);
        var edition = forInstructor ? Edition.Instructor : Edition.Participant;
        Published = executed.WithoutOutputs().ToJson();
        publishedCode = [.. executed.CodeCells.Select(cell => cell.Source)];
        File.WriteAllText(entry.File, Published);
        var kernels = new WorkerKernel.Source();
        live = new(
            new(workspace, entry, edition, executed),
            new(workspace, entry, edition, Published),
            new(kernels, Path.GetDirectoryName(entry.File)!, CellLimit),
            kernels,
            approved
        );
        live.State.Reopen();
        this.tell = tell;
        told = live.State.Version;
        _ = TellChangesAsync();
    }

    public string Published { get; }

    public string Text => File.ReadAllText(entry.File);

    /// <summary>Takes the reader's version, and says what is wrong with it, if anything.</summary>
    /// <param name="basis">The published notebook that it was made from, which may be that of an earlier build.</param>
    /// <param name="text">Null if the reader has changed nothing.</param>
    /// <param name="isForeign">It came from a file, so none of it may run unasked.</param>
    public string? Load(string? basis, string? text, bool isForeign)
    {
        try
        {
            if (text is not null && basis != Published && !isForeign)
                text = NotebookMerge.Rebase(Parse(basis ?? Published), Parse(text), Parse(Published)).ToJson();
        }
        catch (InputException e)
        {
            return e.Message;
        }
        if (isForeign)
            approved.Clear();
        else
            approved.UnionWith(publishedCode);
        File.WriteAllText(entry.File, text ?? Published);
        live.State.Reopen();
        // At once, so that the page has this version's cells by the time that it hears the answer.
        Tell();
        return null;
    }

    /// <summary>JSON that holds a value, an error or a conflict.</summary>
    public async Task<string> AnswerAsync(string action, string json)
    {
        try
        {
            var request = JsonSerializer.Deserialize<PageRequest>(json, PageRequest.Json)!;
            return Reply(
                action switch
                {
                    "download" => live.State.Executed().ToJson(),
                    "read" => Notebook.Parse(request.Text, request.Cell).WithoutOutputs().ToJson(),
                    _ => await request.PerformAsync(action, live),
                }
            );
        }
        catch (EditConflictException e)
        {
            return JsonSerializer.Serialize(new Outcome(IsConflict: true, Value: e.Current), KernelWire.Json);
        }
        catch (Exception e) when (e is InputException or ComputationException or IOException)
        {
            return JsonSerializer.Serialize(new Outcome(Error: e.Message), KernelWire.Json);
        }
    }

    public void Dispose() => live.Dispose();

    private static string Reply(object? value) => JsonSerializer.Serialize(new Outcome(value), KernelWire.Json);

    private Notebook Parse(string text) => Notebook.Parse(text, entry.Path);

    private async Task TellChangesAsync()
    {
        while (true)
        {
            var change = live.State.NextChange;
            Tell();
            await change;
        }
    }

    private void Tell()
    {
        var view = live.State.SafeView(since: told, Console.Error.WriteLine);
        told = view.Version;
        tell(JsonSerializer.Serialize(view, KernelWire.Json));
    }

    private sealed record Outcome(object? Value = null, string? Error = null, bool IsConflict = false);
}
