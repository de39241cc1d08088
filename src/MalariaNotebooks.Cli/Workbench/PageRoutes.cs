using MalariaNotebooks.Cli.Book;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Reference;
using MalariaNotebooks.Cli.Reports;
using MalariaNotebooks.Cli.Search;
using MalariaNotebooks.Cli.Workspaces;
using MalariaNotebooks.Interactive;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>The book's pages and files, at the paths they have in the static book. Nothing here runs a cell.</summary>
internal sealed class PageRoutes(LiveBook book)
{
    private static readonly FileExtensionContentTypeProvider MediaTypes = new();

    /// <summary>A refusal: for a reader, a page with a way back, and for a script, plain text.</summary>
    public static IResult Problem(HttpRequest request, string message, int status)
    {
        if (!request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal))
            return Results.Text(message, statusCode: status);
        var page = $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>This page cannot be shown</title>
            <link rel="icon" href="/assets/icon.svg">
            <script src="/assets/theme.js"></script>
            <link rel="stylesheet" href="/assets/book.css">
            </head>
            <body>
            <main>
            <h1>This page cannot be shown</h1>
            <p>{Html.Escape(message)}</p>
            <p><a href="">Try again</a>, or go to the <a href="/index.html">front page</a>.</p>
            </main>
            </body>
            </html>
            """;
        return Results.Text(page, "text/html; charset=utf-8", statusCode: status);
    }

    public async Task<IResult> AnswerAsync(HttpContext context) =>
        await FindAsync(context)
        ?? Problem(context.Request, "There is no such page in this book.", StatusCodes.Status404NotFound);

    private async Task<IResult?> FindAsync(HttpContext context)
    {
        if (!HttpMethods.IsGet(context.Request.Method))
            return Results.StatusCode(StatusCodes.Status405MethodNotAllowed);
        var path = context.Request.Path.Value is { Length: > 1 } given ? given[1..] : "index.html";
        if (path == SearchIndex.File)
            return Results.Text(SearchIndex.Script(book.ReadSearchIndex()), "text/javascript; charset=utf-8");
        if (path.Split('/', 2) is ["assets", var asset])
            return Asset(asset, context.Response);
        if (path.StartsWith("data/", StringComparison.Ordinal))
            return Download(book.Workspace.Resolve(path));

        var contents = Contents.Read(book.Workspace);
        var layout = new PageLayout(contents, Host.Server);
        if (path == "index.html")
            return Page(FrontPage.Render(book.Workspace, layout, book.ReadReport(contents)));
        if (path == "report.html")
            return Page(ReportPage.Render(layout, book.ReadReport(contents)));
        if (ApiReference.Pages.Contains(path))
            return Page(ApiReference.Read(book.Workspace).Render(layout, path));
        if (CoursePages.Paths.Contains(path))
            return Page(CoursePages.Render(layout, book.ReadLessons(contents), path));
        if (path == "report.json")
            return Results.Text(book.ReadReport(contents).ToJson(), "application/json");
        if (contents.Entries.FirstOrDefault(entry => entry.Page == path || entry.Path == path) is not { } entry)
        {
            return Manual
                .Pages(book.Workspace)
                .Where(page => Links.InBook(page.File) == path)
                .Select(page => Page(Manual.Render(book.Workspace, layout, page)))
                .FirstOrDefault();
        }

        var state = (await book.OpenAsync(entry.Path))!.State;
        state.Reopen();
        if (path == entry.Path)
        {
            return entry.IsReadable
                ? Results.Text(state.Executed().ToJson(), "application/x-ipynb+json")
                : Download(entry.File);
        }
        var (cells, version) = state.Render();
        return Page(layout.NotebookPage(entry, cells, version));
    }

    private static IResult Page(string html) => Results.Text(html, "text/html; charset=utf-8");

    // So that a file among the data is never taken for a page or a script.
    private static IResult? Download(string? file) =>
        file is null ? null : Results.File(file, "application/octet-stream", Path.GetFileName(file));

    private static IResult? Asset(string name, HttpResponse response)
    {
        var type = MediaTypes.TryGetContentType(name, out var known) ? known : "application/octet-stream";
        response.Headers.CacheControl = "private, no-cache";
        if (PageAssets.All.TryGetValue(name, out var bytes))
            return Results.Bytes(bytes, type, entityTag: new($"\"{Installation.Key}\""));
        if (name == BookAssets.BookScript)
            return Results.Bytes(BookAssets.Book, type);
        if (name == BookAssets.CourseScript)
            return Results.Bytes(BookAssets.Course, type);
        if (name == BookAssets.WorkbenchScript)
            return Results.Bytes(BookAssets.Workbench.First(asset => asset.Name == name).Bytes, type);
        return new Workspace(BookAssets.Folder).Resolve(name) is { } file ? Results.File(file, type) : null;
    }
}
