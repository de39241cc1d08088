using MalariaNotebooks.Cli.Reports;

namespace MalariaNotebooks.Cli.Tests.Reports;

public class NearlyEqualTextTests
{
    [Theory]
    [InlineData("R_0 is 5.7168.", "R_0 is 5.7169.")]
    [InlineData("1,441,386 people", "1,441,387 people")]
    [InlineData("2", "1.9999")]
    [InlineData("within 3.1e-13", "within 0")]
    [InlineData("−2E-16", "4e-15")]
    [InlineData("a\r\nb", "a\nb")]
    public void Last_digits_and_rounding_errors_do_not_count(string recorded, string now) =>
        Assert.Null(NearlyEqualText.FirstDifferentLine(recorded, now));

    [Theory]
    [InlineData("a\nR_0 is 5.71.", "a\nR_0 is 5.73.", 2)]
    [InlineData("0.1725", "-0.1725", 1)]
    [InlineData("0.000282", "0.000291", 1)]
    [InlineData("3 of 4 agree", "4 of 4 agree", 1)]
    [InlineData("supported", "refuted", 1)]
    [InlineData("a", "a\nb", 2)]
    public void Anything_more_does(string recorded, string now, int line) =>
        Assert.Equal(line, NearlyEqualText.FirstDifferentLine(recorded, now));
}
