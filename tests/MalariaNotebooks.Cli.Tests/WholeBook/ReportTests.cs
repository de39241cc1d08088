using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public class ReportTests(BuiltBook book)
{
    [Theory]
    [InlineData("symbiont", 4, 7, 7)]
    [InlineData("release", 9, 10, 2)]
    [InlineData("asymptomatic", 4, 7, 3)]
    [InlineData("gonotrophic", 7, 2, 4)]
    public async Task Every_theorem_figure_and_table_has_a_claim(string paper, int theorems, int figures, int tables)
    {
        var claims = JsonNode.Parse(await File.ReadAllTextAsync(await book.FileAsync("report.json")))![
            "claims"
        ]!.AsArray();
        var claimed = claims.Select(claim => string.Join('/', ((string)claim!["id"]!).Split('/').Take(2)));
        var items =
            from kind in new (string Name, int Count)[]
            {
                ("theorem", theorems),
                ("figure", figures),
                ("table", tables),
            }
            from number in Enumerable.Range(1, kind.Count)
            select $"{paper}/{kind.Name}-{number}";
        Assert.Empty(items.Except(claimed));
        Assert.All(claims, claim => Assert.NotEmpty((string)claim!["evidence"]!));

        var files = Folders.Files(await book.FileAsync("figures"), deep: false).ToList();
        Assert.All(Enumerable.Range(1, figures), number =>
            Assert.Contains(files, file =>
                System.Text.RegularExpressions.Regex.IsMatch(file, $@"^{paper}-figure-{number}\D")
            )
        );
    }

    [Fact]
    public async Task Verdicts_and_the_page_of_findings_match_the_committed_record()
    {
        await book.FileAsync("report.json");
        await book.Scratch.MalariaAsync("build", "--check").Succeeds();
    }

    [SkippableFact]
    public async Task Every_figure_can_be_taken_away_in_three_formats()
    {
        _ = Outside.Chromium;
        var files = Folders.Files(await book.FileAsync("figures")).Where(file => file != "README.txt").ToList();
        Assert.NotEmpty(files);
        Assert.All(files.GroupBy(file => Path.ChangeExtension(file, null)), figure =>
            Assert.Equal([".csv", ".png", ".svg"], figure.Select(Path.GetExtension))
        );
    }

    [Fact]
    public void Notebooks_are_committed_without_outputs_and_start_with_one_line() =>
        Assert.All(BuiltBook.Entries, entry =>
        {
            var notebook = Notebook.Read(entry.File);
            Assert.NotNull(notebook.Title);
            Assert.All(notebook.CodeCells.Take(1), c => Assert.Equal("#!import ../setup.csx", c.Source.TrimEnd()));
            Assert.Empty(notebook.CodeCells.SelectMany(cell => cell.Outputs));
        });
}
