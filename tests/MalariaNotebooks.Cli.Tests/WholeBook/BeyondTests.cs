using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

/// <summary>Our extensions back their prose with findings and not claims, so no recorded verdict guards them.</summary>
[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public class BeyondTests(BuiltBook book)
{
    public static TheoryData<string> Notebooks =>
        [
            .. BuiltBook
                .Entries.Select(entry => entry.Path)
                .Where(path => path.StartsWith("beyond/", StringComparison.Ordinal)),
        ];

    [Theory]
    [MemberData(nameof(Notebooks))]
    public async Task An_extension_reduces_to_its_original_bears_out_its_prose_and_stays_out_of_the_report(string path)
    {
        var executed = Notebook.Read(await book.FileAsync(path));
        var lines = executed
            .CodeCells.SelectMany(cell => cell.Outputs)
            .SelectMany(output => (output.Data("text/plain") ?? "").Split('\n'))
            .ToList();

        Assert.Contains(lines, line => line.StartsWith("✓ holds: Switched off", StringComparison.Ordinal));
        Assert.DoesNotContain(lines, line => line.StartsWith("✗ fails", StringComparison.Ordinal));
        Assert.Empty(BuiltBook.Find(executed, OutputData.Claims));
    }
}
