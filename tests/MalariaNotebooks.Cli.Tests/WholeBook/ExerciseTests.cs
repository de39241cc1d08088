using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public class ExerciseTests(BuiltBook book)
{
    [Fact]
    public async Task Every_blank_says_not_yet_and_every_solution_passes()
    {
        var blank = Exercises(await book.FileAsync(""));
        await book
            .Scratch.MalariaAsync("build", "--edition", "instructor", "--no-images", "--out", "solved")
            .Succeeds();
        var solved = Exercises(book.Scratch["solved"]);

        Assert.DoesNotContain(blank, exercise => exercise.State != "not-yet");
        Assert.DoesNotContain(solved, exercise => exercise.State != "passed");
        Assert.Equal(blank.Select(exercise => exercise.Id), solved.Select(exercise => exercise.Id));
        Assert.InRange(blank.DistinctBy(exercise => exercise.Id).Count(), 24, int.MaxValue);
    }

    private static List<ExerciseData> Exercises(string folder) =>
        [
            .. BuiltBook
                .Entries.Select(entry => Notebook.Read(Path.Combine(folder, entry.Path)))
                .SelectMany(notebook => BuiltBook.Find(notebook, OutputData.Exercises)),
        ];
}
