using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Cli.Notebooks;

/// <summary>
/// An .ipynb file, held as its own JSON so that metadata, attachments and unknown fields survive a save.
/// </summary>
internal sealed partial class Notebook
{
    private const long MaxBytes = 200_000_000;

    private static readonly JsonDocumentOptions Strict = new()
    {
        AllowDuplicateProperties = false,
        MaxDepth = NotebookJson.Layout.MaxDepth,
    };

    private readonly JsonObject json;

    private Notebook(JsonObject json) => this.json = json;

    public IReadOnlyList<Cell> Cells
    {
        get => [.. json["cells"]!.AsArray().Select(cell => new Cell(cell!.AsObject()))];
        set => json["cells"] = new JsonArray([.. value.Select(cell => cell.Json.DeepClone())]);
    }

    public IReadOnlyList<Cell> CodeCells => [.. Cells.Where(cell => cell.IsCode)];

    /// <summary>The first heading, as Markdown.</summary>
    public string? Title =>
        Cells
            .Where(cell => cell.IsMarkdown)
            .Select(cell => Heading().Match(cell.Source))
            .FirstOrDefault(match => match.Success)
            ?.Groups[1]
            .Value.Trim();

    public static Notebook Read(string path) => Parse(ReadText(path), path);

    public static string ReadText(string path)
    {
        var file = new FileInfo(path is "" ? "." : path);
        if (!file.Exists)
            throw new InputException($"There is no notebook at '{path}'. Give the path of an .ipynb or .dib file.");
        if (file.Length > MaxBytes)
            throw new InputException($"'{path}' is over 200 MB. Clear its outputs in Jupyter first.");
        return TextFile.Read(path);
    }

    public static Notebook Parse(string text, string name)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw Unreadable(name, "it is empty");
        JsonNode? root;
        try
        {
            root = DibFile.IsDib(name) ? DibFile.ToNotebook(text) : JsonNode.Parse(text, documentOptions: Strict);
            // Strings are decoded only when read, so a broken escape would otherwise surface in the middle of a save.
            root?.ToJsonString(NotebookJson.Layout);
        }
        catch (InvalidOperationException)
        {
            throw Unreadable(name, "it holds half of a Unicode character");
        }
        catch (JsonException e)
        {
            throw Unreadable(name, $"its JSON is cut short or damaged at line {(e.LineNumber ?? 0) + 1}");
        }
        if (root.Member("cells") is not JsonArray cells)
            throw Unreadable(name, "it has no list of cells (nbformat 4)");
        for (var i = 0; i < cells.Count; i++)
        {
            if (cells[i].Member("cell_type").Text() is null || cells[i].Member("source").Text() is null)
                throw Unreadable(name, $"cell {i + 1} lacks its type or its source");
        }
        var notebook = new Notebook(root!.AsObject());
        notebook.GiveCellsIds();
        return notebook;
    }

    /// <summary>Whether nbformat allows this as a cell's id. Such an id is also safe in a link.</summary>
    public static bool IsCellId(string id) => CellId().IsMatch(id);

    public Notebook Clone() => new(json.DeepClone().AsObject());

    public Notebook WithoutOutputs()
    {
        var copy = Clone();
        foreach (var cell in copy.CodeCells)
            cell.SetOutputs([], null);
        return copy;
    }

    public string ToJson() => json.ToJsonString(NotebookJson.Layout) + "\n";

    // Files older than nbformat 4.5 have no ids, and a pasted cell can repeat one.
    private void GiveCellsIds()
    {
        var taken = Cells.Select(cell => cell.Id).ToHashSet();
        var seen = new HashSet<string>();
        var next = 1;
        foreach (var cell in Cells.Where(cell => !IsCellId(cell.Id) || !seen.Add(cell.Id)))
        {
            while (!taken.Add($"cell-{next}"))
                next++;
            cell.Json["id"] = $"cell-{next}";
            json["nbformat_minor"] = 5;
        }
    }

    private static InputException Unreadable(string name, string why) =>
        new($"'{name}' is not a readable notebook: {why}. Restore it from a copy, or save it again from Jupyter.");

    [GeneratedRegex(@"^#{1,6} +(.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,64}\z")]
    private static partial Regex CellId();
}
