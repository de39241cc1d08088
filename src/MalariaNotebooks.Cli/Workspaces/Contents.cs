using System.Text.Json;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Workspaces;

/// <summary>A notebook's place in the book.</summary>
/// <param name="Path">From the notebooks folder, such as <c>symbiont/01-model.ipynb</c>.</param>
/// <param name="Title">As Markdown.</param>
internal sealed record Entry(string Path, string File, string Title, bool IsReadable)
{
    public bool HasExercises { get; init; }

    public string Name => Path[..^".ipynb".Length];

    public string Page => Name + ".html";

    public string Folder => Path[..Math.Max(0, Path.LastIndexOf('/'))];
}

internal sealed record Chapter(string Folder, string Title, string Blurb, IReadOnlyList<Entry> Entries);

/// <summary>Every notebook found in a workspace, in the order that contents.json gives to their folders.</summary>
internal sealed record Contents(string Title, string Blurb, IReadOnlyList<Chapter> Chapters)
{
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowTrailingCommas = true,
    };

    public IReadOnlyList<Entry> Entries => [.. Chapters.SelectMany(chapter => chapter.Entries)];

    public bool HasExercises => Chapters.Any(chapter => chapter.Entries.Any(entry => entry.HasExercises));

    public static bool IsNotebook(string path) => path.EndsWith(".ipynb", StringComparison.OrdinalIgnoreCase);

    /// <param name="prefixes">Keeps only the notebooks whose path begins with one of these, if any are given.</param>
    public static Contents Read(Workspace workspace, params IReadOnlyList<string> prefixes)
    {
        var listing = ReadListing(Path.Combine(workspace.Notebooks, "contents.json"));
        var folders = Select(Folders.Files(workspace.Notebooks).Where(IsNotebook).ToList(), prefixes)
            .Select(path => ReadEntry(workspace, path))
            .ToLookup(entry => entry.Folder);
        var unlisted = folders.Select(folder => new ListedFolder(
            folder.Key,
            TitleOf(folder.Key is "" ? "more" : folder.Key)
        ));
        var chapters = listing
            .Folders.Concat(unlisted)
            .DistinctBy(folder => folder.Folder)
            .Where(f => folders.Contains(f.Folder));
        return new(
            listing.Title,
            listing.Blurb,
            [.. chapters.Select(c => new Chapter(c.Folder, c.Title, c.Blurb, [.. folders[c.Folder]]))]
        );
    }

    private static IEnumerable<string> Select(List<string> paths, IReadOnlyList<string> prefixes) =>
        prefixes.Count == 0
            ? paths
            : paths.Intersect(
                prefixes.SelectMany(typed =>
                {
                    var prefix = typed.Replace('\\', '/');
                    var matches = paths.FindAll(path =>
                        path.StartsWith(prefix, StringComparison.Ordinal)
                        || (prefix.Contains('/') && $"notebooks/{path}".StartsWith(prefix, StringComparison.Ordinal))
                    );
                    return matches.Count > 0
                        ? matches
                        : throw new InputException(
                            $"No notebook's path begins with '{typed}'. Give a start such as symbiont/01."
                        );
                })
            );

    private static Entry ReadEntry(Workspace workspace, string path)
    {
        var file = Path.GetFullPath(path, workspace.Notebooks);
        var name = TitleOf(Path.GetFileNameWithoutExtension(path));
        try
        {
            var notebook = Notebook.Read(file);
            return new(path, file, notebook.Title ?? name, IsReadable: true)
            {
                HasExercises = notebook.Cells.Any(cell => cell.IsExercise()),
            };
        }
        catch (InputException)
        {
            // A damaged notebook is reported when it is opened; it must not hide the rest of the book.
            return new(path, file, name, IsReadable: false);
        }
    }

    private static string TitleOf(string name) =>
        name is "" ? "Untitled" : char.ToUpperInvariant(name[0]) + name[1..].Replace('-', ' ');

    private static Listing ReadListing(string path)
    {
        if (!File.Exists(path))
            return new([]);
        try
        {
            return
                JsonSerializer.Deserialize<Listing>(TextFile.Read(path), Strict) is { } listing
                && listing.Folders.All(folder => folder is not null)
                ? listing
                : throw new JsonException();
        }
        catch (JsonException e)
        {
            throw new InputException(
                $"'{path}' cannot be read at line {e.LineNumber + 1 ?? 1}. "
                    + "It needs \"folders\", each with a \"folder\" and a \"title\".",
                e
            );
        }
    }

    private sealed record Listing(ListedFolder[] Folders, string Title = "Notebooks", string Blurb = "");

    private sealed record ListedFolder(string Folder, string Title, string Blurb = "");
}
