using System.Text.Json;
using System.Text.Json.Nodes;

namespace MalariaNotebooks.Cli.Notebooks;

/// <summary>A view of one cell's JSON. Fields that it does not know stay as they are.</summary>
internal sealed class Cell(JsonObject json)
{
    public JsonObject Json => json;

    public string Id => json["id"].Text() ?? "";

    public string Type => json["cell_type"].Text() ?? "";

    public bool IsCode => Type == "code";

    public bool IsMarkdown => Type == "markdown";

    /// <summary>Its code is out of sight until the reader asks for it, as in Jupyter.</summary>
    public bool IsFolded =>
        IsCode && json["metadata"].Member("jupyter").Member("source_hidden")?.GetValueKind() == JsonValueKind.True;

    public string Source
    {
        get => json["source"].Text() ?? "";
        set => json["source"] = NotebookJson.Lines(value);
    }

    /// <summary>What a kernel is given: the source, under a line that names its language if that is not C#.</summary>
    public string Submission =>
        Kernel is { } kernel && Languages.Named(kernel) != Languages.CSharp ? $"#!{kernel}\n{Source}" : Source;

    /// <summary>Polyglot Notebooks keeps a cell's language in its metadata, or else in its notebook's.</summary>
    private string? Kernel =>
        json["metadata"].Member("polyglot_notebook").Member("kernelName").Text()
        ?? json["metadata"].Member("dotnet_interactive").Member("language").Text()
        ?? json.Root.Member("metadata").Member("kernelspec").Member("name").Text() switch
        {
            ".net-fsharp" => "fsharp",
            ".net-powershell" or ".net-pwsh" => "pwsh",
            _ => null,
        };

    public IEnumerable<JsonObject> Outputs => (json["outputs"] as JsonArray ?? []).OfType<JsonObject>();

    public static Cell Create(string id, string type, string source)
    {
        var cell = new Cell(
            new()
            {
                ["cell_type"] = type,
                ["id"] = id,
                ["metadata"] = new JsonObject(),
            }
        )
        {
            Source = source,
        };
        if (cell.IsCode)
            cell.SetOutputs([], null);
        return cell;
    }

    public bool HasTag(string tag) =>
        json["metadata"].Member("tags") is JsonArray tags && tags.Any(t => t.Text() == tag);

    public void SetOutputs(IEnumerable<JsonObject> outputs, int? executionCount)
    {
        JsonArray copies = [.. outputs.Select(output => output.DeepClone())];
        foreach (var result in copies.Where(output => output!["output_type"].Text() == "execute_result"))
            result!["execution_count"] = executionCount;
        json["execution_count"] = executionCount;
        json["outputs"] = copies;
    }
}
