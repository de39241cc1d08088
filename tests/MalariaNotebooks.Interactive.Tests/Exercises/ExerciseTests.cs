namespace MalariaNotebooks.Interactive.Tests;

public class ExerciseTests
{
    [Theory]
    [InlineData(null, "not-yet")]
    [InlineData(double.NaN, "not-yet")]
    [InlineData(0.757, "passed")]
    [InlineData(0.758, "wrong")]
    [InlineData(double.PositiveInfinity, "wrong")]
    public void A_number_is_marked_within_its_tolerance(double? answer, string state) =>
        Assert.Equal(state, Assert.Single(OutputData.Exercises(Exercise.Check("a", answer, 0.75).ToHtml())).State);

    [Theory]
    [InlineData(" Rises ", "passed")]
    [InlineData("falls", "wrong")]
    [InlineData("", "not-yet")]
    public void A_choice_ignores_case_and_spaces(string answer, string state) =>
        Assert.Equal(state, Exercise.Check("a", answer, "rises").State);

    [Fact]
    public void A_formula_must_agree_everywhere()
    {
        static string Mark(Func<double, double>? answer) =>
            Exercise.Check("a", answer, r => 1 - 1 / (r * r), from: 1, to: 4).State;
        Assert.Equal("passed", Mark(r => (r - 1) * (r + 1) / r / r));
        Assert.Equal("wrong", Mark(r => r < 3 ? 1 - 1 / (r * r) : 1));
        Assert.Equal(
            ["not-yet", "not-yet", "not-yet"],
            [Mark(null), Mark(_ => double.NaN), Mark(_ => throw new NotImplementedException())]
        );
    }

    [Fact]
    public void A_blank_answer_computes_nothing() =>
        Assert.Equal("not-yet", Exercise.Check("a", (double?)null, () => throw new InvalidOperationException()).State);

    [Fact]
    public void The_first_mistake_that_fits_gives_the_hint_and_the_solution_stays_hidden()
    {
        var html = Exercise
            .Check("a", 0.5, 0.7531)
            .Mistake(2.0, "Inverted.")
            .Mistake(0.5, "Square it.")
            .Mistake(x => x < 1, "Too low.")
            .ToHtml();
        Assert.Contains("Square it.", html);
        Assert.All(new[] { "Inverted", "Too low", "753" }, hidden => Assert.DoesNotContain(hidden, html));
    }

    [Fact]
    public void An_answer_that_throws_is_wrong_and_says_why() =>
        Assert.Contains(
            "[wrong] a: Trying your answer stopped with this message: Unknown parameter",
            Exercise.Check("a", Symbiont.Model, model => model.With("nonsense", 1)["R_0"] > 1).ToText()
        );

    [Fact]
    public void A_broken_solution_is_not_blamed_on_the_reader() =>
        Assert.Throws<ComputationException>(() => Exercise.Check("a", 1.0, double.NaN));
}
