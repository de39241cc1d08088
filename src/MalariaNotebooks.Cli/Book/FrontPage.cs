using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Reports;
using MalariaNotebooks.Cli.Workspaces;
using MalariaNotebooks.Interactive;
using static MalariaNotebooks.Cli.Pages.Fragments;

namespace MalariaNotebooks.Cli.Book;

/// <summary>What the book is, the way to the report, and the contents.</summary>
internal static class FrontPage
{
    private const string Here = "index.html";

    public static string Render(Workspace workspace, PageLayout layout, Report report)
    {
        var contents = layout.Contents;
        var manual = Manual.Pages(workspace).ToList();
        var reference = $"<li>{PageLayout.Link(Here, PageLayout.ReferencePage, "API reference")}</li>";
        var tally = Report.Verdicts.Where(verdict => report.Pending.Count == 0 && report.Count(verdict.Name) > 0);
        var proved =
            report.Pending.Count > 0 ? 0 : report.Claims.Count(claim => claim is { Basis: "proof", IsOurs: false });
        return layout.Page(
            Here,
            contents.Title,
            $"""
            <h1>{Html.Escape(contents.Title)}</h1>
            <p class="lead">{Prose.Inline(contents.Blurb)}</p>
            <section class="invitation">
            <h2>Do the papers' results follow from their equations?</h2>
            <p>Each claim is computed by a cell that you can read{If(layout.IsLive, ", edit and run")}.
            Its verdict comes from the comparison.</p>
            <p>{Each(tally, verdict => ReportPage.Pill(verdict.Name, report.Count(verdict.Name)))}</p>
            {If(proved > 0, $"<p>{proved} of these verdicts rest on a proof or an exact counterexample.</p>")}
            <div><a class="button" href="report.html">Read the reproduction report</a>
            {Each(contents.Entries.Take(1), first =>
                $"<a class=\"button\" href=\"{Href(Here, first.Page)}\">Start at the beginning</a>")}</div>
            </section>
            <h2>Contents</h2>
            <div class="chapters">
            {Each(contents.Chapters, chapter => Section(chapter.Title, chapter.Blurb, PageLayout.List(Here, chapter)))}
            {Section("Manual", "For looking things up.", $"<ol>{Each(manual, ManualItem)}{reference}</ol>")}
            </div>
            {If(!layout.IsLive, """
                <footer>Every figure, as data and as an image, is in the
                <a href="figures/README.txt">figures folder</a>.</footer>
                """)}
            """,
            "front"
        );
    }

    private static string Section(string title, string blurb, string list) =>
        $"<section><h3>{Html.Escape(title)}</h3><p>{Prose.Inline(blurb)}</p>{list}</section>";

    private static string ManualItem((string File, string Title) page) =>
        $"<li>{PageLayout.Link(Here, Links.InBook(page.File)!, Prose.Inline(page.Title))}</li>";
}
