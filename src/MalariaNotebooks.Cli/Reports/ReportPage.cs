using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Interactive;
using static MalariaNotebooks.Cli.Pages.Fragments;

namespace MalariaNotebooks.Cli.Reports;

/// <summary>The reproduction report: a review of each paper, then a row for every claim.</summary>
internal static class ReportPage
{
    private const string Here = "report.html";

    public static string Render(PageLayout layout, Report report)
    {
        var papers = report.ByPaper(layout.Contents).ToList();
        return layout.Page(
            Here,
            "Reproduction report",
            $"""
            <h1>Reproduction report</h1>
            <p class="lead">What each paper says, beside what its equations give.
            Every row leads to the cell that computes it.</p>
            {Pending(report)}
            {Each(papers, Review)}
            <h2>Every claim</h2>
            <dl class="legend">
            {Each(Report.Verdicts, verdict =>
                $"<dt>{Pill(verdict.Name, report.Count(verdict.Name))}</dt><dd>{verdict.Meaning}</dd>")}
            <dt>{StepCard.Badge(isProved: true)}</dt>
            <dd>Every step is exact algebra, or a named textbook theorem whose hypotheses are such steps.</dd>
            </dl>
            <p class="detail">The counts are of the papers' own statements.
            Ours count neither for nor against them.</p>
            <label class="filter"><input type="checkbox"> Below, show only where we differ from a paper</label>
            {Each(papers, paper => $"""
                <h3>{Html.Escape(paper.Paper.Title)}</h3>
                {Table("Claim", paper.Theirs, "claims")}
                {Table("Our own statement", paper.Ours, "claims ours")}
                """)}
            <footer>The same claims for programs: <a href="report.json">report.json</a>.</footer>
            """,
            "report"
        );
    }

    public static string Pill(string verdict, int? count = null) =>
        $"<span class=\"tally\">{count} {ClaimCard.Badge(verdict)}</span>";

    private static string Pending(Report report) =>
        If(
            report.Pending.Count > 0,
            $"""
        <div class="pending"><p>The report is not complete: it lacks the claims of
        {Count(report.Pending.Count, "notebook")} not yet run in full, or edited since.</p>
        <p>{string.Join(" · ", report.Pending.Take(8)
            .Select(entry => PageLayout.Link(Here, entry.Page, Prose.Inline(entry.Title))))}
        {If(report.Pending.Count > 8, "…")}</p></div>
        """
        );

    private static string Link(ClaimRow claim) =>
        "<a "
        + $"href=\"{Href(Here, Path.ChangeExtension(claim.Notebook, ".html"))}#"
        + $"{Html.Escape(CellHtml.Anchor(claim.Cell))}\">"
        + $"{Html.Escape(claim.Label)}</a>";

    private static string Review(PaperReport paper) =>
        $"""
            <h2>{Html.Escape(paper.Paper.Title)}</h2>
            <p class="detail">{Prose.Inline(paper.Paper.Blurb)}</p>
            {If(paper.Theirs.Count > 0, $"<h3>What stands</h3><p>{paper.Tally}</p>{List(paper.Stands, Brief)}")}
            {If(paper.Matters.Count > 0, $"<h3>What matters</h3>{List(paper.Matters, Finding)}")}
            {If(paper.Added.Count > 0, $"<h3>What we add</h3>{List(paper.Added, Brief)}")}
            {If(paper.Slips.Count > 0, $"<h3>Slips, which change no result</h3>{List(paper.Slips, Brief)}")}
            """;

    private static string List(List<ClaimRow> claims, Func<ClaimRow, string> item) =>
        If(claims.Count > 0, $"<ul class=\"findings\">{Each(claims, item)}</ul>");

    private static string Table(string heading, List<ClaimRow> claims, string classes) =>
        If(
            claims.Count > 0,
            $"""
            <table class="{classes}">
            <thead><tr><th>{heading}</th><th>Published</th><th>Computed</th><th>Verdict</th></tr></thead>
            <tbody>{Each(claims, Row)}</tbody>
            </table>
            """
        );

    private static string Badges(ClaimRow claim) =>
        $"<span class=\"tally badges\">{ClaimCard.Badge(claim.Verdict)} {ClaimCard.Tags(claim.Verdict, claim)}</span>";

    private static string Place(ClaimRow claim) =>
        If(
            claim.Place != "" && claim.Place != claim.Label,
            $" <span class=\"detail\">({Markup.ToHtml(claim.Place)})</span>"
        );

    private static string Mended(ClaimRow claim) =>
        If(
            claim.Correction != "",
            $"<p><span class=\"detail\">The correction:</span> {Markup.ToHtml(claim.Correction)}</p>"
        );

    private static string Evidence(ClaimRow claim) =>
        If(
            claim.Evidence != "",
            $"<details class=\"detail\"><summary>Evidence</summary>{Markup.ToHtml(claim.Evidence)}</details>"
        );

    private static string Grounds(ClaimRow claim) =>
        If(claim.Cites + claim.ProvedPart != "", $"<p class=\"detail\">Rests on {Markup.ToHtml(claim.Grounds)}.</p>");

    private static string Brief(ClaimRow claim) =>
        $"""
            <li class="brief">{Link(claim)}{Place(claim)} {Badges(claim)}
            <p>{Markup.ToHtml(claim.Statement)}</p>{Mended(claim)}{ClaimCard.Caveat(claim)}{Grounds(claim)}</li>
            """;

    private static string Finding(ClaimRow claim) =>
        $"""
        <li class="is-{Html.Escape(claim.Verdict)}">{Link(claim)}{Place(claim)} {Badges(claim)}
        <p><span class="detail">The claim:</span> {Markup.ToHtml(claim.Statement)}</p>
        {If(claim.Published != "" && claim.Headline is not null, $"""
            <dl><dt>Published</dt><dd>{Markup.ToHtml(claim.Published)}</dd>
            <dt>Computed</dt><dd>{Markup.ToHtml(claim.Computed)}</dd></dl>
            """)}
        {Mended(claim)}{ClaimCard.Caveat(claim)}{Grounds(claim)}{Evidence(claim)}</li>
        """;

    private static string OnePerLine(string values) =>
        string.Join("<br>", values.Replace(" (corrected: ", "; (corrected:; ").Split("; ").Select(Markup.ToHtml));

    private static string Row(ClaimRow claim) =>
        $"""
            <tr class="is-{Html.Escape(claim.Verdict)}"><td>{Link(claim)}{Place(claim)}<br>
            {Markup.ToHtml(claim.Statement)}{ClaimCard.Caveat(claim)}{Grounds(claim)}{Evidence(claim)}</td>
            <td data-label="Published">{OnePerLine(claim.Published)}</td>
            <td data-label="Computed">{OnePerLine(claim.Computed)}</td>
            <td>{Badges(claim)}</td></tr>
            """;
}
