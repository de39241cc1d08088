namespace MalariaNotebooks.Tests;

public class UncertainTests
{
    [Fact]
    public void The_spread_of_a_uniform_grid_is_its_own_quantiles()
    {
        var spread = Uncertain.Spread(Grid.Linear(1, 0, 10_001));
        Assert.Equal("0.500 (0.025 to 0.975)", $"{spread:F3}");
        Assert.True(spread.Contains(0.9) && !spread.Contains(0.99));
    }

    [Theory]
    [InlineData(81, 263)]
    [InlineData(1, 29)]
    public void The_ends_of_a_share_are_where_the_score_test_just_rejects(int hits, int count)
    {
        var share = Uncertain.Share(Enumerable.Range(0, count), k => k < hits);
        double Score(double p) => ((double)hits / count - p) / Math.Sqrt(p * (1 - p) / count);
        Assert.Equal(1.959964, Score(share.Low), 1e-6);
        Assert.Equal(-1.959964, Score(share.High), 1e-6);
    }

    [Fact]
    public void Nothing_and_NaN_have_no_summary()
    {
        Assert.Throws<ComputationException>(() => Uncertain.Spread([]));
        Assert.Throws<ComputationException>(() => Uncertain.Spread([1, double.NaN]));
        Assert.Throws<ComputationException>(() => Uncertain.Share(Array.Empty<int>(), _ => true));
    }
}
