using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Tests.WholeBook;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Tests.Compatibility;

/// <summary>
/// The folder version-1 is a workspace as that release left it, with two answers saved by its workbench.
/// </summary>
[Trait("Category", "Slow")]
public sealed class ReleasedWorkspaceTests : IDisposable
{
    private static readonly string Released = Path.Combine(
        Scratch.Repository.Root,
        "tests/MalariaNotebooks.Cli.Tests/Compatibility/version-1"
    );

    private readonly Scratch scratch = new();

    public ReleasedWorkspaceTests() => Folders.Copy(Released, scratch.Root);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task It_builds_unchanged_with_its_claims_and_its_saved_answers()
    {
        var build = await scratch.MalariaAsync("build", "--no-images").Succeeds();

        Assert.All(Folders.Files(Released), file =>
            Assert.Equal(File.ReadAllBytes(Path.Combine(Released, file)), File.ReadAllBytes(scratch[file]))
        );
        Assert.DoesNotContain("was absent", build.Error + build.Output);
        Assert.Contains((string)JsonNode.Parse(scratch.Read("notebooks/contents.json"))!["title"]!, Page("index"));

        var before = Claims("report.json");
        var after = Claims("book/report.json");
        Assert.Equal(before.Count, after.Count);
        foreach (var (released, current) in before.Zip(after))
        {
            Assert.Empty(released.Select(field => field.Key).Except(current.Select(field => field.Key)));
            foreach (var field in (string[])["id", "verdict", "statement", "notebook", "cell", "published"])
                Assert.Equal((string?)released[field], (string?)current[field]);
        }

        var lesson = Notebook.Read(scratch["book/workshop/01-thresholds.ipynb"]);
        var marks = BuiltBook.Find(lesson, OutputData.Exercises).Select(exercise => exercise.State);
        Assert.Equal(["wrong", "passed", "not-yet"], marks);
        Assert.Contains("My own working", Page("workshop/01-thresholds"));
    }

    private string Page(string name) => scratch.Read($"book/{name}.html");

    private List<JsonObject> Claims(string path) =>
        [.. JsonNode.Parse(scratch.Read(path))!["claims"]!.AsArray().Select(claim => claim!.AsObject())];
}
