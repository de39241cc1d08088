using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Tests.Proofs;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public class ProofTests(BuiltBook book)
{
    [SkippableFact]
    public async Task SymPy_proves_every_step_again_and_confirms_every_counterexample()
    {
        var steps = new List<JsonNode>();
        foreach (var entry in BuiltBook.Entries)
            steps.AddRange(BuiltBook.Find(Notebook.Read(await book.FileAsync(entry.Path)), SymPy.Steps));
        Assert.NotEmpty(steps);
        Assert.Empty(await SymPy.RejectAsync(steps));
    }

    [Fact]
    public async Task Every_claim_says_what_it_rests_on_and_no_proof_is_broken()
    {
        var report = JsonNode.Parse(await File.ReadAllTextAsync(await book.FileAsync("report.json")))!;
        Assert.All(report["claims"]!.AsArray(), claim =>
        {
            Assert.Contains((string?)claim!["basis"], (string[])["proof", "search", "value", "none"]);
            Assert.Contains((string?)claim["source"], (string[])["paper", "ours"]);
            Assert.Equal(
                (string?)claim["verdict"] is "corrected" or "not-reproduced" or "refuted",
                (string?)claim["weight"] is "substantive" or "slip" or "extraction"
            );
            Assert.False((bool)claim["unproved"]!, (string?)claim["id"]);
        });
    }
}
