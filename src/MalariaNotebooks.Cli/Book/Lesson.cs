using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Book;

/// <summary>
/// A notebook of the book as read from disk at one moment, in one edition, with the keys to its saved results.
/// </summary>
internal sealed class Lesson
{
    /// <param name="source">What to take in place of the entry's file.</param>
    public Lesson(Workspace workspace, Entry entry, Edition edition, Inputs inputs, Notebook? source = null)
    {
        Entry = entry;
        InputsKey = inputs.Key;
        Source = source ?? Notebook.Read(entry.File);
        Notebook = Source.For(edition);
        Keys = inputs.KeysOf(Notebook);
        Cache = new(workspace, entry, Source, edition);
    }

    public Entry Entry { get; }

    public string InputsKey { get; }

    /// <summary>The file itself, solutions and all.</summary>
    public Notebook Source { get; }

    public Notebook Notebook { get; }

    public Dictionary<string, string> Keys { get; }

    public ResultCache Cache { get; }

    /// <summary>Reads many notebooks, looking at the data only once for each folder.</summary>
    public static List<Lesson> ReadAll(Workspace workspace, IEnumerable<Entry> entries, Edition edition) =>
        [
            .. from entry in entries
            group entry by entry.Folder into folder
            let inputs = new Inputs(workspace, folder.Key)
            from entry in folder
            select new Lesson(workspace, entry, edition, inputs),
        ];

    /// <summary>Runs every cell and saves the results.</summary>
    public async Task<Dictionary<string, CellResult>> RunAsync(
        KernelClient kernel,
        TimeSpan limit,
        CancellationToken stop
    )
    {
        var copy = Notebook.Clone();
        await NotebookRunner.RunAsync(kernel, copy, Entry.File, limit, finished: null, stop);
        var results = copy.CodeCells.ToDictionary(
            cell => cell.Id,
            cell => new CellResult(Keys[cell.Id], [.. cell.Outputs])
        );
        Cache.Write(RunOrder.Built, Keys, results);
        return results;
    }

    /// <summary>
    /// The notebook with these results in its cells. Results that no longer follow from the code are left out.
    /// </summary>
    public Notebook With(Dictionary<string, CellResult> results)
    {
        var executed = Notebook.Clone();
        foreach (var (index, cell) in executed.CodeCells.Index())
        {
            var result = results.GetValueOrDefault(cell.Id);
            if (result?.Key == Keys[cell.Id])
                cell.SetOutputs(result.Outputs, index + 1);
            else
                cell.SetOutputs([], null);
        }
        return executed;
    }
}
