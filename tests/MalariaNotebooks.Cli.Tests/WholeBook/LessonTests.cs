using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

/// <summary>The opening lessons make no claims about papers, so no recorded verdict guards their proofs.</summary>
[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public class LessonTests(BuiltBook book)
{
    [Theory]
    [InlineData("start-here/01-ross-macdonald", "proof", "search")]
    [InlineData("tools/01-next-generation")]
    [InlineData("tools/02-routh-hurwitz", "at-once")]
    [InlineData("tools/03-lyapunov-and-lasalle")]
    [InlineData("tools/04-dulac", "plain")]
    [InlineData("tools/05-monotone-systems")]
    [InlineData("tools/06-centre-manifold")]
    [InlineData("tools/07-floquet")]
    public async Task Every_step_is_proved_but_those_that_the_lesson_means_to_fail(string name, params string[] failing)
    {
        var executed = Notebook.Read(await book.FileAsync($"{name}.ipynb"));
        var marks = executed
            .CodeCells.SelectMany(cell =>
                cell.Outputs.SelectMany(output => output.Data("text/plain") ?? "").Select(mark => (mark, cell.Id))
            )
            .ToLookup(found => found.mark, found => found.Id);

        Assert.NotEmpty(marks['✓']);
        Assert.Equal(failing, marks['✗']);
    }
}
