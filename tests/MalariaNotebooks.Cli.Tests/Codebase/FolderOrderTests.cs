namespace MalariaNotebooks.Cli.Tests.Codebase;

public class FolderOrderTests
{
    [Theory]
    [InlineData(SourceProject.Library)]
    [InlineData(SourceProject.Outputs)]
    [InlineData(SourceProject.Tool)]
    public void Each_folder_uses_only_those_drawn_beneath_it(string project)
    {
        var breaches = FolderOrder.DrawnFor(project).Breaches(SourceProject.Named(project));
        Assert.True(breaches.Count == 0, string.Join('\n', breaches));
    }

    [Theory]
    [InlineData("class Low { High? field; }", "High")]
    [InlineData("class Low { int Get() => 1.Twice(); }", "Twice")]
    [InlineData("class Low { const int Copy = Helpers.Limit; }", "Limit")]
    [InlineData("partial class Shared { int Get() => Upper; }", "Upper")]
    public void A_cycle_is_found_and_placed(string lower, string used) =>
        Assert.Contains(Breaches(lower, "Top", "Bottom"), breach =>
            breach.StartsWith($"Bottom/Deep/Low.cs:1 uses {used}, but Top is not beneath", StringComparison.Ordinal)
        );

    [Fact]
    public void Folders_in_one_row_may_not_use_each_other()
    {
        Assert.Empty(Breaches("class Low;", "Top | uses Low", "Bottom"));
        Assert.Contains("uses Low", Assert.Single(Breaches("class Low;", "Top Bottom")));
    }

    [Fact]
    public void The_drawing_names_every_folder_and_no_other()
    {
        Assert.StartsWith("Bottom is not drawn", Assert.Single(Breaches("class Low;", "Top")));
        Assert.StartsWith("Gone has no code", Assert.Single(Breaches("class Low;", "Top", "Bottom Gone")));
    }

    private static List<string> Breaches(string lower, params string[] rows)
    {
        const string upper = """
            class High { Low? field; }
            partial class Shared { int Upper => 1; }
            static class Helpers { public const int Limit = 1; public static int Twice(this int n) => 2 * n; }
            """;
        var project = SourceProject.Compile(
            "Trial",
            [SourceProject.Parse("Top/High.cs", upper), SourceProject.Parse("Bottom/Deep/Low.cs", lower)]
        );
        return new FolderOrder(rows).Breaches(project);
    }
}
