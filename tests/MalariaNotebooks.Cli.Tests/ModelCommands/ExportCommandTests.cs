namespace MalariaNotebooks.Cli.Tests;

/// <summary>The library's tests validate the SBML itself; these show that the command prints that same text.</summary>
public class ExportCommandTests
{
    [Fact]
    public async Task It_prints_the_model_with_the_values_given()
    {
        var expected = Release.Model.With(("Lambda_p", 500), ("T", 7)).StartingAt("M_p", 0).ToSbml();
        Assert.Equal(
            (0, expected, ""),
            await Export("release --format sbml --set Lambda_p=500 --set T=7 --initial M_p=0")
        );
    }

    [Fact]
    public async Task Sbml_is_the_default_format() =>
        Assert.Equal((0, Symbiont.Model.ToSbml(), ""), await Export("symbiont"));

    [Theory]
    [InlineData("symbiont --format cellml", "'sbml'")]
    [InlineData("symbiot", "'symbiont'")]
    [InlineData("symbiont --set beta_v=2", "beta_v = 2")]
    public async Task Bad_input_prints_one_line_and_no_file(string arguments, string mention)
    {
        var (exitCode, output, error) = await Export(arguments);
        Assert.Equal((2, ""), (exitCode, output));
        Assert.Contains(mention, Assert.Single(error.TrimEnd().Split('\n')));
    }

    private static async Task<(int ExitCode, string Output, string Error)> Export(string arguments)
    {
        using StringWriter output = new();
        using StringWriter error = new();
        return (
            await Program.RunAsync(["export", .. arguments.Split(' ')], output, error),
            output.ToString(),
            error.ToString()
        );
    }
}
