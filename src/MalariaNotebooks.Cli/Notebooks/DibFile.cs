using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Cli.Notebooks;

/// <summary>Reads the text format of Polyglot Notebooks, where a line like <c>#!csharp</c> begins a cell.</summary>
internal static partial class DibFile
{
    private const string Header = "meta";

    public static bool IsDib(string path) => path.EndsWith(".dib", StringComparison.OrdinalIgnoreCase);

    /// <summary>Gives each .dib file under a folder an .ipynb beside it, which can be edited live.</summary>
    public static void CopyAllAsIpynb(string folder, TextWriter log)
    {
        foreach (var name in Folders.Files(folder).Where(IsDib).ToList())
        {
            var source = Path.Combine(folder, name);
            var copy = Path.ChangeExtension(source, ".ipynb");
            if (Path.Exists(copy))
                continue;
            try
            {
                AtomicFile.Write(copy, Notebook.Read(source).ToJson());
                log.WriteLine($"Copied {name} to {Path.GetFileName(copy)}, which the book shows and edits.");
            }
            catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
            {
                log.WriteLine($"{name} is left out of the book. {e.Message}");
            }
        }
    }

    /// <summary>The same notebook in nbformat.</summary>
    /// <exception cref="JsonException">Its <c>#!meta</c> section is damaged.</exception>
    public static JsonObject ToNotebook(string text)
    {
        var lines = text.TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n');
        var header = Sections(lines, name => name == Header || Languages.Named(name) is not null)
            .FirstOrDefault(section => section.Kernel == Header);
        var kernels = header.Source is null ? null : JsonNode.Parse(header.Source).Member("kernelInfo");
        var declared = (kernels.Member("items") as JsonArray ?? []).Select(item => item.Member("name").Text()).ToList();
        var cells = Sections(lines, name =>
                name == Header || Languages.Named(name) is not null || declared.Contains(name)
            )
            .Where(section => section.Kernel != Header)
            .Select(
                (section, i) =>
                    ToCell(
                        $"cell-{i + 1}",
                        section.Kernel ?? kernels.Member("defaultKernelName").Text(),
                        section.Source
                    )
            );
        return new()
        {
            ["cells"] = new JsonArray([.. cells]),
            ["metadata"] = new JsonObject
            {
                ["kernelspec"] = new JsonObject
                {
                    ["display_name"] = ".NET (C#)",
                    ["language"] = "C#",
                    ["name"] = ".net-csharp",
                },
            },
            ["nbformat"] = 4,
            ["nbformat_minor"] = 5,
        };
    }

    private static JsonObject ToCell(string id, string? kernel, string source) =>
        Languages.Named(kernel ?? Languages.CSharp) switch
        {
            Languages.Markdown => Cell.Create(id, "markdown", source).Json,
            Languages.CSharp => Cell.Create(id, "code", source).Json,
            _ => Cell.Create(id, "code", $"#!{kernel}\n{source}").Json,
        };

    private static IEnumerable<(string? Kernel, string Source)> Sections(string[] lines, Func<string, bool> isKernel)
    {
        List<(string? Kernel, List<string> Lines)> sections = [(null, [])];
        foreach (var line in lines)
        {
            if (Opening().Match(line) is { Success: true, Groups: [_, { Value: var name }] } && isKernel(name))
                sections.Add((name, []));
            else if (sections[^1].Lines.Count > 0 || !string.IsNullOrWhiteSpace(line))
                sections[^1].Lines.Add(line);
        }
        return sections
            .Where(section => section.Lines.Count > 0)
            .Select(section => (section.Kernel, string.Join('\n', section.Lines).TrimEnd()));
    }

    [GeneratedRegex(@"^#!(\S+)\s*$")]
    private static partial Regex Opening();
}
