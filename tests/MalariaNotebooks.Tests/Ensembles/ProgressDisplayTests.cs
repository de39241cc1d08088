namespace MalariaNotebooks.Tests;

public class ProgressDisplayTests
{
    [Fact]
    public async Task A_long_task_shows_its_share_now_and_then_and_clears_it_at_the_end()
    {
        var shown = new List<string?>();
        using (var display = new ProgressDisplay("Solving", shown.Add, secondsBetween: 3600))
        {
            await Task.Delay(TimeSpan.FromSeconds(1.1));
            display.Report(0.25);
            display.Report(0.5);
        }
        Assert.Collection(shown, first => Assert.Matches(@"^Solving: 25%, about \d+ s to go\.$", first), Assert.Null);
    }
}
