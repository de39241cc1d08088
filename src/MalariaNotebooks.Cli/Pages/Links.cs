using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;
using static MalariaNotebooks.Cli.Pages.Fragments;

namespace MalariaNotebooks.Cli.Pages;

/// <summary>
/// Turns links between a workspace's files, as Jupyter follows them, into links between the book's pages.
/// </summary>
/// <param name="file">The file that holds the links, from the top of the workspace.</param>
internal sealed class Links(Workspace workspace, string file)
{
    private const long MaxPicture = 10_000_000;

    /// <summary>Where a workspace file is published in the book; null if it is not.</summary>
    public static string? InBook(string path) =>
        path.Split('/', 2) switch
        {
            ["notebooks", var notebook] when Contents.IsNotebook(notebook) => Path.ChangeExtension(notebook, ".html"),
            ["docs", "reproduction.md"] => "report.html",
            ["docs", var page] when page.EndsWith(".md", StringComparison.Ordinal) => Path.ChangeExtension(
                path,
                ".html"
            ),
            ["environment.md"] => "docs/environment.html",
            ["data", _] => path,
            ["README.md"] => "index.html",
            _ => null,
        };

    /// <summary>The media type of a picture that browsers can show; null for any other file.</summary>
    public static string? PictureType(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".svg" => "image/svg+xml",
            ".jpg" or ".jpeg" => "image/jpeg",
            ".ico" => "image/x-icon",
            var ending and (".png" or ".gif" or ".webp" or ".avif" or ".bmp") => $"image/{ending[1..]}",
            _ => null,
        };

    /// <summary>The link as the page needs it; null where it leads to nothing in the book or on the web.</summary>
    public string? Target(string url)
    {
        if (url.StartsWith('#'))
            return url;
        if (url.Contains(':'))
            return url.Split(':')[0].ToLowerInvariant() is "http" or "https" or "mailto" ? url : null;
        var parts = url.Split('#', 2);
        var path = FromTop(parts[0]);
        var page = path is "notebooks/report.html" or "notebooks/index.html" ? Path.GetFileName(path) : InBook(path);
        return page is null ? null : Href(InBook(file)!, page) + (parts.Length > 1 ? "#" + parts[1] : "");
    }

    /// <summary>A picture as a data URL, so that the page is whole without a network.</summary>
    public string? Picture(string url, JsonNode? attachments)
    {
        if (url.StartsWith("data:image/", StringComparison.Ordinal))
            return url;
        if (url.Split(':', 2) is ["attachment", var name])
        {
            var formats = attachments.Member(Uri.UnescapeDataString(name)) as JsonObject ?? [];
            return formats
                .Where(format => format.Key.StartsWith("image/", StringComparison.Ordinal))
                .Select(format => $"data:{format.Key};base64,{format.Value.Text()?.ReplaceLineEndings("")}")
                .FirstOrDefault();
        }
        return
            workspace.Resolve(FromTop(url)) is { } path
            && new FileInfo(path).Length < MaxPicture
            && PictureType(path) is { } type
            ? $"data:{type};base64,{Convert.ToBase64String(FileInUse.Read(path))}"
            : null;
    }

    private string FromTop(string url)
    {
        var path = file.Split('/').SkipLast(1).ToList();
        foreach (var name in Uri.UnescapeDataString(url).Split('/').Where(name => name != "."))
        {
            if (name == ".." && path.Count > 0)
                path.RemoveAt(path.Count - 1);
            else
                path.Add(name);
        }
        return string.Join('/', path);
    }
}
