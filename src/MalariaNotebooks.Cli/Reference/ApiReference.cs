using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Workspaces;
using MalariaNotebooks.Interactive;
using static MalariaNotebooks.Cli.Pages.Fragments;

namespace MalariaNotebooks.Cli.Reference;

/// <summary>A type, or a member with its overloads.</summary>
/// <param name="Name">As a cell writes it, such as <c>model.Simulate</c>.</param>
/// <param name="Body">The whole entry, as HTML.</param>
/// <param name="Summary">What a search looks through, as HTML.</param>
internal sealed record ReferenceEntry(
    string Page,
    string Anchor,
    string Name,
    bool IsType,
    string Body,
    string Summary
);

/// <summary>The pages that list all that a cell can call, made from the assemblies that this tool runs.</summary>
/// <param name="Key">The build of the tool that the entries describe.</param>
internal sealed record ApiReference(string Key, IReadOnlyList<ReferenceEntry> Entries)
{
    private const string Title = "API reference";

    /// <summary>From the top of the book.</summary>
    public static IEnumerable<string> Pages => Topics.All.Select(topic => topic.Page).Prepend(PageLayout.ReferencePage);

    /// <summary>Kept in the workspace's cache, because making it starts the compiler.</summary>
    public static ApiReference Read(Workspace workspace)
    {
        var path = workspace.Private("cache", "reference.json");
        if (JsonFile.Read<ApiReference>(path) is { Entries: not null } saved && saved.Key == Installation.Key)
            return saved;
        using var api = new PublicApi();
        var made = new ApiReference(Installation.Key, [.. new ReferenceWriter(api).Entries()]);
        try
        {
            JsonFile.Write(path, made);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or InputException)
        {
            // A workspace on a read-only drive can still be read.
        }
        return made;
    }

    /// <param name="page">One of <see cref="Pages"/>.</param>
    public string Render(PageLayout layout, string page) =>
        Topics.All.FirstOrDefault(topic => topic.Page == page) is { } topic
            ? layout.Page(page, topic.Title, TopicPage(topic), "reference")
            : layout.Page(page, Title, Overview(), "reference");

    private string Overview() =>
        $"""
            <h1>{Title}</h1>
            <p class="lead">Everything that a cell can call, sorted by what you want to do.</p>
            <div class="prose">
            <p>Each entry is headed as you would type it. In <code>model.Simulate</code>, the word before the dot begins
            with a small letter and stands for a variable of yours. In <code>Claim.About</code> it begins with a
            capital, and you type it as it is.</p>
            <p>Three dots in the brackets mean that more may follow. Give an optional argument by name, with a colon
            where R or Python has an equals sign: <code>days: 365</code>. Write a list as <code>[1, 2, 3]</code>, a
            pair as <code>("r", 0.1)</code>, a function as <code>x =&gt; 2 * x</code>, and text or a formula in double
            quotes: <code>"beta * S"</code>.</p>
            </div>
            <div class="chapters">
            {Each(Topics.All, topic => $"""
                <section><h2>{PageLayout.Link(PageLayout.ReferencePage, topic.Page, Html.Escape(topic.Title))}</h2>
                <p>{Html.Escape(topic.Blurb)}</p>{TypeLinks(topic)}</section>
                """)}
            </div>
            """;

    private string TopicPage(Topic topic) =>
        $"""
            <p class="chapter-name">{PageLayout.Link(topic.Page, PageLayout.ReferencePage, Title)}</p>
            <h1>{Html.Escape(topic.Title)}</h1>
            <p class="lead">{Html.Escape(topic.Blurb)}</p>
            {TypeLinks(topic)}
            <div class="prose">{Each(Entries.Where(entry => entry.Page == topic.Page), Section)}</div>
            """;

    private string TypeLinks(Topic topic)
    {
        var links = Entries
            .Where(entry => entry.IsType && entry.Page == topic.Page)
            .Select(type => $"<a href=\"{Path.GetFileName(type.Page)}#{type.Anchor}\">{Html.Escape(type.Name)}</a>");
        return $"<p class=\"api-index\">{string.Join(" · ", links)}</p>";
    }

    private static string Section(ReferenceEntry entry)
    {
        var name = Html.Escape(entry.Name);
        if (entry.IsType)
            return $"<h2 id=\"{entry.Anchor}\">{name}</h2>\n{entry.Body}";
        var examples =
            entry.Name.Split('.', ' ') is [_, var word] && char.IsUpper(word[0])
                ? $"<button type=\"button\" data-examples=\"{Html.Escape(word.Split('<')[0])}\" "
                    + $"aria-label=\"Examples of {name}\">Examples</button>"
                : "";
        return $"<div class=\"api-member\"><h3 id=\"{entry.Anchor}\">{name}</h3>{examples}\n{entry.Body}</div>";
    }
}
