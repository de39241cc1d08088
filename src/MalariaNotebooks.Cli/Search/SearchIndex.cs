using System.Text.Json;
using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Reference;
using MalariaNotebooks.Cli.Reports;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Search;

/// <summary>A stretch of a page that a search can lead to. All its text is plain.</summary>
/// <param name="Kind">One of lesson, code, claim, reference and manual.</param>
internal sealed record Passage(string Kind, string Anchor, string Heading, string Text);

/// <param name="Path">From the top of the book.</param>
/// <param name="Part">The chapter, or the like, that the page belongs to.</param>
internal sealed record SearchedPage(string Path, string Part, string Title, IReadOnlyList<Passage> Passages);

/// <summary>The text of the whole book, which Web/book/search.js loads when a reader first searches.</summary>
internal static partial class SearchIndex
{
    public const string File = "assets/search-index.js";

    /// <param name="notebooks">In the reader's edition, so that a search gives away no solution.</param>
    public static List<SearchedPage> Of(
        Workspace workspace,
        Contents contents,
        IEnumerable<(Entry Entry, Notebook Notebook)> notebooks,
        Report report,
        ApiReference reference
    )
    {
        var claims = report.Claims.ToLookup(claim => claim.Notebook);
        var lessons = notebooks.Select(lesson => new SearchedPage(
            lesson.Entry.Page,
            contents.Chapters.First(chapter => chapter.Folder == lesson.Entry.Folder).Title,
            Title(lesson.Entry.Title),
            [.. Cells(lesson.Notebook), .. claims[lesson.Entry.Path].Select(Claim)]
        ));
        var manual = Manual
            .Pages(workspace)
            .Select(page => new SearchedPage(
                Links.InBook(page.File)!,
                "Manual",
                Title(page.Title),
                [.. Sections("manual", Manual.Text(workspace, page.File), heading: "")]
            ));
        var topics = Topics.All.Select(topic => new SearchedPage(
            topic.Page,
            "API reference",
            topic.Title,
            [
                .. from entry in reference.Entries
                where entry.Page == topic.Page
                select new Passage("reference", entry.Anchor, entry.Name, PlainText.OfHtml(entry.Summary)),
            ]
        ));
        return [.. lessons, .. manual, .. topics];
    }

    public static string Script(List<SearchedPage> pages) =>
        Fragments.ValueScript(JsonSerializer.Serialize(pages, KernelWire.Json));

    private static IEnumerable<Passage> Cells(Notebook notebook)
    {
        var heading = "";
        HashSet<string> taken = [""];
        foreach (var cell in notebook.Cells.Where(cell => !CellHtml.IsSetup(cell)))
        {
            if (cell.IsCode)
                yield return new("code", CellHtml.CodeAnchor(cell), heading, PlainText.Tidy(cell.Source));
            if (!cell.IsMarkdown)
                continue;
            foreach (var section in Sections("lesson", cell.Source, heading))
            {
                heading = section.Heading;
                // Of two headings in different cells with one anchor, only the first can be reached by it.
                yield return taken.Add(section.Anchor) ? section : section with { Anchor = CellHtml.Anchor(cell.Id) };
            }
        }
    }

    /// <param name="heading">The heading that the text comes under, until it has one of its own.</param>
    private static IEnumerable<Passage> Sections(string kind, string markdown, string heading) =>
        from html in BeforeHeading().Split(Prose.Outline(markdown, PlainText.OfLatex))
        let own = Heading().Match(html)
        let text = PlainText.OfHtml(html[own.Length..])
        where own.Success || text != ""
        select new Passage(
            kind,
            PlainText.OfHtml(own.Groups["id"].Value),
            own.Success ? PlainText.OfHtml(own.Value) : heading,
            text
        );

    private static Passage Claim(ClaimRow claim) =>
        new(
            "claim",
            CellHtml.Anchor(claim.Cell),
            $"{claim.Label} ({claim.Verdict.Replace('-', ' ')})",
            PlainText.Tidy(
                PlainText.OfLabel($"{claim.Statement} {claim.Correction} {claim.Caveat}")
                    + $" ({PlainText.OfLabel(claim.Place == "" ? "" : $"{claim.Place}; ")}{claim.Id})"
            )
        );

    private static string Title(string markdown) => PlainText.OfHtml(Prose.Outline($"# {markdown}", PlainText.OfLatex));

    [GeneratedRegex("(?=<h[1-6][ >])")]
    private static partial Regex BeforeHeading();

    [GeneratedRegex("^<h[1-6](?: id=\"(?<id>[^\"]*)\")?.*?</h[1-6]>")]
    private static partial Regex Heading();
}
