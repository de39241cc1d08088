using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Search;
using MalariaNotebooks.Cli.Workbench;

namespace MalariaNotebooks.Cli.Tests.Search;

public sealed class SearchIndexTests
{
    [Theory]
    [InlineData(@"\mathcal{R}_{0}^2 \le \frac{\beta_v}{1 + c}", "R₀² ≤ β_v/(1 + c)")]
    [InlineData(@"\sqrt{1-p}", "√(1-p)")]
    [InlineData(@"e^{-rt}", "e^(-rt)")]
    [InlineData(@"\mu_v\beta_{vm}S_h", "μ_v β_vm S_h")]
    [InlineData(@"\frac{1}{\frac{a}{b}}", "1/(a/b)")]
    [InlineData(@"R_\text{eff} \text{ per day}", "R_eff per day")]
    [InlineData(@"a}} + \frac{b", "a + b/")]
    public void Maths_is_spelt_as_a_reader_would_type_it_and_keeps_its_meaning(string latex, string text) =>
        Assert.Equal(text, PlainText.OfLatex(latex));

    [Fact]
    public void Endlessly_nested_maths_does_not_end_the_build() =>
        Assert.EndsWith("x", PlainText.OfLatex(new string('{', 100_000) + "}x"));

    [Fact]
    public void Prose_is_cut_at_its_headings_and_each_passage_leads_to_its_place()
    {
        using var scratch = Trial.Workspace();
        const string Guide =
            "# Guide\nFirst.\n\n## When $R_0 < 1$\nA **net** & [a link](x.md).\n```\n# no heading\n```";
        scratch.Write("docs/guide.md", Guide);
        scratch.Write("notebooks/trial/02-damaged.ipynb", "<<<<<<< HEAD");

        var pages = Index(scratch, Edition.Participant);

        var passages = Assert.Single(pages, page => page.Path == "docs/guide.html").Passages;
        Assert.Equal(
            [("Guide", "First."), ("When R₀ < 1", "A net & a link. # no heading")],
            passages.Select(passage => (passage.Heading, passage.Text))
        );
        var html = new Prose(scratch.Workspace, "docs/guide.md").ToHtml(Guide);
        Assert.All(passages, passage => Assert.Contains($" id=\"{passage.Anchor}\"", html));
        Assert.Contains(
            new Passage("code", "cell-model", "A trial", Trial.Model),
            Assert.Single(pages, page => page.Path == Trial.Page).Passages
        );
    }

    [Fact]
    public void A_participant_cannot_search_the_solutions()
    {
        using var scratch = Trial.Workspace();
        var notebook = Notebook.Read(scratch[Trial.File]);
        notebook.Cells.Single(cell => cell.Id == "model").Json["metadata"] = System.Text.Json.Nodes.JsonNode.Parse(
            """{"tags": ["solution"], "malaria": {"blank": "var model = yours;"}}"""
        );
        scratch.Write(Trial.File, notebook.ToJson());
        IEnumerable<string> Texts(Edition edition) =>
            Index(scratch, edition).SelectMany(page => page.Passages).Select(passage => passage.Text);

        Assert.Contains(Trial.Model, Texts(Edition.Instructor));
        Assert.DoesNotContain(Trial.Model, Texts(Edition.Participant));
    }

    private static List<SearchedPage> Index(Scratch scratch, Edition edition)
    {
        using var book = new LiveBook(scratch.Workspace, edition, Tool.Patience, TextWriter.Null);
        return book.ReadSearchIndex();
    }
}
