using MalariaNotebooks.Cli.Workspaces;
using MalariaNotebooks.Interactive;
using static MalariaNotebooks.Cli.Pages.Fragments;

namespace MalariaNotebooks.Cli.Pages;

/// <summary>What runs a page's cells.</summary>
internal enum Host
{
    None,

    /// <summary><c>malaria serve</c>.</summary>
    Server,

    /// <summary>The reader's browser, with the runtime that the book carries.</summary>
    Browser,
}

/// <summary>What surrounds every page: its head, the contents and the way on.</summary>
internal sealed class PageLayout(Contents contents, Host host)
{
    public const string ReferencePage = "docs/api/index.html";
    public const string ProgressPage = "progress.html";

    // As under `serve`, no output can run a script of its own or call another host. Workers inherit this.
    private const string Policy =
        "default-src 'self' file: data: blob:; script-src 'self' file: data: blob: 'unsafe-eval'; "
        + "style-src 'self' file: 'unsafe-inline'; object-src 'none'; frame-src 'none'; base-uri 'none'; "
        + "form-action 'none'";

    public Contents Contents => contents;

    public Host Host => host;

    /// <summary>The page comes from <c>malaria serve</c>.</summary>
    public bool IsLive => host == Host.Server;

    public string Page(string path, string title, string body, string kind = "text") =>
        $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            {If(host == Host.Browser, $"<meta http-equiv=\"Content-Security-Policy\" content=\"{Policy}\">")}
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Html.Escape(
                title == contents.Title ? title : $"{title.Replace("$", "")} · {contents.Title}"
            )}</title>
            <link rel="icon" href="{Href(path, "assets/icon.svg")}">
            <script src="{Href(path, "assets/theme.js")}"></script>
            {Each(Styles(kind), name => $"<link rel=\"stylesheet\" href=\"{Href(path, $"assets/{name}")}\">")}
            {Each(Scripts(kind), name => $"<script defer src=\"{Href(path, $"assets/{name}")}\"></script>")}
            </head>
            <body class="{kind}-page"{If(IsLive, " data-live")}>
            <a class="skip" href="#main">Skip to the content</a>
            <header class="masthead">
            <a class="book-title" href="{Href(path, "index.html")}">{Html.Escape(contents.Title)}</a>
            <button type="button" id="search-open" aria-haspopup="dialog" aria-keyshortcuts="/ Control+K"
             title="Search the book (press /)">Search</button>
            <button type="button" id="theme-switch" aria-pressed="false">Dark</button>
            <button type="button" popovertarget="contents">Contents</button>
            </header>
            {Navigation(path)}
            <main id="main" tabindex="-1">
            {body}
            </main>
            </body>
            </html>

            """;

    /// <param name="opening">For the browser as host, the JSON that the workbench starts from.</param>
    public string NotebookPage(Entry entry, string cells, long version = 0, string? opening = null)
    {
        var entries = contents.Entries.ToList();
        var place = entries.FindIndex(other => other.Path == entry.Path);
        var chapter = contents.Chapters.First(chapter => chapter.Folder == entry.Folder);
        var licences = Href(entry.Page, "assets/runtime/LICENCES.txt");
        var start = opening is null ? "" : Html.Data("opening", opening);
        return Page(
            entry.Page,
            entry.Title,
            $"""
            <p class="chapter-name">{Html.Escape(chapter.Title)}</p>
            <article id="notebook" data-notebook="{Html.Escape(entry.Path)}" data-version="{version}"{start}>
            {cells}
            </article>
            <nav class="pager" aria-label="Previous and next">
            {Neighbour(place - 1, "prev", "Previous")}{Neighbour(place + 1, "next", "Next")}</nav>
            <footer><a href="{Href(entry.Page, entry.Path)}" download>Download this notebook</a>
            {If(host == Host.None, "· To change a cell and run it, open the book with <code>malaria serve</code>.")}
            {If(host == Host.Browser, $"· <a href=\"{licences}\">Licences</a>")}</footer>
            """,
            "notebook"
        );

        string Neighbour(int index, string relation, string label) =>
            entries.ElementAtOrDefault(index) is { } other
                ? $"<a rel=\"{relation}\" href=\"{Href(entry.Page, other.Page)}\">"
                    + $"<small>{label}</small>{Prose.Inline(other.Title)}</a>"
                : "";
    }

    public static string Link(string from, string to, string html) =>
        $"<a href=\"{Href(from, to)}\"{If(from == to, " aria-current=\"page\"")}>{html}</a>";

    public static string List(string from, Chapter chapter) =>
        $"<ol>{Each(chapter.Entries, entry => $"<li>{Link(from, entry.Page, Prose.Inline(entry.Title))}</li>")}</ol>";

    private bool HasWorkbench(string kind) => IsLive || (host == Host.Browser && kind == "notebook");

    private bool HasCourse(string kind) => kind == "course" || (kind == "notebook" && HasWorkbench(kind));

    private string[] Styles(string kind)
    {
        string[] course = HasCourse(kind) ? ["course.css"] : [];
        string[] workbench = HasWorkbench(kind) ? [BookAssets.WorkbenchStyles] : [];
        return ["outputs.css", "book.css", .. course, .. workbench];
    }

    private string[] Scripts(string kind)
    {
        string[] outputs = kind == "notebook" ? ["plotly.min.js", "outputs.js"] : [];
        string[] workbench = HasWorkbench(kind) ? [BookAssets.WorkbenchScript] : [];
        string[] course = HasCourse(kind) ? [BookAssets.CourseScript] : [];
        return [BookAssets.BookScript, .. outputs, .. course, .. workbench];
    }

    private string Navigation(string path) =>
        $"""
        <nav id="contents" aria-label="Contents" popover>
        {Link(path, "index.html", "Front page")}
        {Link(path, "report.html", "Reproduction report")}
        {Link(path, ReferencePage, "API reference")}
        {If(contents.HasExercises, Link(path, ProgressPage, "Your progress"))}
        {Each(contents.Chapters, chapter => $"""
            <details{If(chapter.Entries.Any(entry => entry.Page == path), " open")}>
            <summary>{Html.Escape(chapter.Title)}</summary>{List(path, chapter)}</details>
            """)}
        </nav>
        """;
}
