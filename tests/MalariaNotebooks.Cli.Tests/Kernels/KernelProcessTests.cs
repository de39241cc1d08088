using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Tests.Kernels;

public sealed class KernelProcessTests : IDisposable
{
    private const string Setup = "#!import ../setup.csx";

    private readonly KernelProcess kernel = new();
    private readonly Scratch plain = Scratch.EmptyWorkspace();

    public void Dispose()
    {
        kernel.Dispose();
        plain.Dispose();
    }

    [Theory, Trait("Category", "Slow")]
    [InlineData("int Down(int n) => Down(n + 1) + 1; Down(0)", "stack overflow")]
    [InlineData("while (true) Console.WriteLine(new string('x', 1000));", "too much output")]
    [InlineData("var kept = new List<byte[]>(); while (true) kept.Add(new byte[200_000_000]);", "out of memory")]
    [InlineData("Environment.Exit(3);", "ended unexpectedly")]
    public async Task A_runaway_cell_costs_its_kernel_and_says_why(string code, string why)
    {
        var outputs = await kernel.RunAsync(code, Tool.Patience);
        Assert.Contains(why, outputs.Items[^1].ErrorText());
        Assert.False(kernel.IsAlive);
    }

    [Fact]
    public async Task A_notebook_inherits_nothing_from_the_one_before()
    {
        using var edited = Scratch.EmptyWorkspace();
        edited.Replace("data/symbiont/parameters.csv", "eta,0.35,", "eta,0.25,");
        await OpenAsync(edited);
        Assert.Equal("0.25", await TextAsync("""var left = 1; $"{Symbiont.Model["eta"]}" """));
        await TextAsync(
            """
            System.Globalization.CultureInfo.DefaultThreadCurrentCulture = new("fr-FR");
            Environment.SetEnvironmentVariable("LEFT_BEHIND", "yes");
            """
        );

        await OpenAsync(plain);
        Assert.Equal(
            "0.35",
            await TextAsync("""$"{Symbiont.Model["eta"]}{Environment.GetEnvironmentVariable("LEFT_BEHIND")}" """)
        );
        Assert.Contains("'left' does not exist", (await kernel.RunAsync("left", Tool.Patience)).Error);
    }

    [Fact]
    public async Task Going_back_hides_the_variables_of_later_cells()
    {
        await TextAsync("var first = 1;");
        await kernel.AskAsync(new(KernelAction.Rewind, "", Line: 1));
        await TextAsync("var second = 2;");
        await kernel.AskAsync(new(KernelAction.Rewind, "", Line: 1));
        Assert.Contains("'second' does not exist", (await kernel.RunAsync("second", Tool.Patience)).Error);
        Assert.Equal("1", await TextAsync("first.ToString()"));
    }

    [Fact]
    public async Task The_editor_is_told_of_members_documentation_and_errors()
    {
        await OpenAsync(plain);
        await TextAsync("var model = Symbiont.Model;");
        Assert.Contains("StartingAt", $"{await kernel.AskAsync(new(KernelAction.Complete, "model.", Column: 6))}");
        Assert.Contains(
            "incubation delay",
            $"{await kernel.AskAsync(new(KernelAction.Hover, "Symbiont.Model", Column: 11))}"
        );
        var problem = Assert.Single(
            (await kernel.AskAsync(new(KernelAction.Diagnose, "var n = model.Name;\nn + modle")))!.AsArray()
        )!;
        Assert.Equal((1, 4, 9), ((int)problem["line"]!, (int)problem["column"]!, (int)problem["endColumn"]!));
    }

    private async Task OpenAsync(Scratch scratch)
    {
        await kernel.ResetAsync(Directory.CreateDirectory(scratch["notebooks/trial"]).FullName);
        await TextAsync(Setup);
    }

    private async Task<string> TextAsync(string code)
    {
        var outputs = await kernel.RunAsync(code, Tool.Patience);
        Assert.Null(outputs.Error);
        return string.Concat(outputs.Items.Select(output => output.Data("text/plain")));
    }
}
