namespace MalariaNotebooks.Interactive.Tests;

public class ExerciseCardTests
{
    private static readonly Model District = Symbiont.Model;

    [Theory]
    [InlineData(4 / 7, "Your answer: 0.", "Give one of them a decimal point")]
    [InlineData(0.55, "Your answer: 0.55.", "close, but a little too low")]
    [InlineData(0.6, "Your answer: 0.6.", "close, but a little too high")]
    [InlineData(57.1, "Your answer: 57.1.", "looks like a percentage")]
    [InlineData(-0.571, "0.571.", "the sign is not")]
    [InlineData(12345, "Your answer: 12345.", "That is not it")]
    [InlineData(double.PositiveInfinity, "Your answer:", "divided by 0")]
    public void A_wrong_number_is_quoted_with_what_is_wrong(double answer, string quote, string advice)
    {
        var text = Exercise.Check("a", answer, 4.0 / 7).ToText();
        Assert.StartsWith("[wrong]", text);
        Assert.Contains(quote, text);
        Assert.Contains(advice, text);
    }

    [Theory]
    [InlineData("same", "passed")]
    [InlineData("It stays the same.", "passed")]
    [InlineData("No change", "passed")]
    [InlineData("goes up", "wrong")]
    [InlineData("decreases", "wrong")]
    [InlineData("not the same", "wrong")]
    public void A_choice_is_known_by_its_synonyms(string answer, string state) =>
        Assert.Equal(state, Exercise.Choice("a", answer, () => "the same", "higher", "lower", "the same").State);

    [Fact]
    public void A_word_that_is_no_choice_gets_the_choices_as_they_are_typed() =>
        Assert.Contains(
            "Type &quot;R_0&quot; or &quot;both&quot;.",
            Exercise.Choice("a", "perhaps", () => "both", "R_0", "both").ToHtml()
        );

    [Theory]
    [InlineData("1 - 1 / R0^2", "[passed]")]
    [InlineData("p = 1 - 1 / R₀²", "[passed]")]
    [InlineData("1 - Exp(-2 * Log(R_0))", "[passed]")]
    [InlineData("1 - 1 / Pow(R_0, 2)", "[passed]")]
    [InlineData("1.05 * (1 - 1 / R_0^2)", "That is close")]
    [InlineData("R_0^2 / (R_0^2 - 1)", "upside down")]
    [InlineData("0", "That is one number")]
    [InlineData("1 - 1 / R_0", "Square it.")]
    [InlineData("1 - (1 / R_0", "[wrong]")]
    public void A_formula_is_read_as_it_was_meant(string answer, string verdict) =>
        Assert.Contains(verdict, Target(answer).Mistake("(R_0 - 1) / R_0", "Square it.").ToText());

    [Fact]
    public void A_suggested_name_is_shown_as_it_must_be_typed()
    {
        Assert.Contains("<code>beta_v</code>", Target("beta_w").ToHtml());
        Assert.Contains("<code>R_0</code>", Exercise.Check("a", "R0", formula => District[formula] > 1).ToHtml());
    }

    [Theory]
    [InlineData(null, false, false)]
    [InlineData("lower", true, false)]
    [InlineData("higher", true, true)]
    public void A_prediction_shows_its_run_and_a_pass_its_reason(string? answer, bool hasRun, bool hasReason)
    {
        var card = Exercise.Check("a", answer, "higher").Because("More bites.").Showing(_ => "The run.");
        Assert.All([card.ToHtml(), card.ToText()], shown =>
        {
            Assert.Equal(hasRun, shown.Contains("The run.", StringComparison.Ordinal));
            Assert.Equal(hasReason, shown.Contains("More bites.", StringComparison.Ordinal));
        });
    }

    [Fact]
    public void An_answer_stays_text()
    {
        const string Answer = "<b>it's</b> $x$ `y`";
        var html = Exercise.Check("a", Answer, "higher").ToHtml();
        Assert.DoesNotContain("<b>", html);
        Assert.Equal($"\"{Answer}\"", Assert.Single(OutputData.Exercises(html)).Answer);
    }

    private static Exercise<string> Target(string answer) =>
        Exercise.Formula(
            "a",
            answer,
            District,
            () => [District, District.With("eta", 0.5)],
            model => 1 - 1 / Math.Pow(model["R_0"], 2)
        );
}
