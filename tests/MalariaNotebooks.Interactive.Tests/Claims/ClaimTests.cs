using static MalariaNotebooks.Interactive.Tests.Pages;

namespace MalariaNotebooks.Interactive.Tests;

public class ClaimTests
{
    private static readonly Claim Blank = Claim.About("paper/table-1", "It is so.");
    private static readonly Finding Holds = new(true, "It holds");
    private static readonly Finding Fails = new(false, "It fails");

    [Theory]
    [InlineData(true, "supported", "reproduced")]
    [InlineData(false, "refuted", "not-reproduced")]
    public void One_failure_decides_the_verdict(bool last, string tested, string compared)
    {
        Assert.Equal(tested, Blank.Test(Holds, last ? Holds : Fails).Verdict);
        Assert.Equal(compared, Blank.Agrees(Holds, last ? Holds : Fails).Verdict);
        Assert.Equal(compared, Blank.Compare([("a", "1.0", 1), ("b", "2.0", last ? 2 : 2.1)]).Verdict);
    }

    [Theory]
    [InlineData(false, true, "corrected")]
    [InlineData(false, false, "refuted")]
    [InlineData(true, true, "supported")]
    [InlineData(true, false, "supported")]
    public void A_correction_counts_only_when_it_is_needed_and_works(bool printed, bool corrected, string verdict) =>
        Assert.Equal(
            verdict,
            Blank.Test(printed ? Holds : Fails).Corrected("Square it.").Test(corrected ? Holds : Fails).Verdict
        );

    [Fact]
    public void No_verdict_comes_without_a_check()
    {
        Assert.Contains("has no check", Refusal(() => Blank.ToHtml()));
        Assert.Contains("empty check", Refusal(() => Blank.Test()));
        Assert.Contains("empty check", Refusal(() => Blank.Test(new Finding(true, " "))));
        Assert.Contains("compares nothing", Refusal(() => Blank.Compare([])));
        Assert.Contains("already checked", Refusal(() => Blank.Test(Fails).Test(Holds)));
        Assert.Contains(
            "does not check its correction",
            Refusal(() => Blank.Test(Fails).Corrected("Square it.").Verdict)
        );
        Assert.Contains(
            "must be computed",
            Refusal(() => Blank.Test(Fails).Corrected("Square it.").Illustrate("A picture."))
        );
        Assert.Contains("not a claim id", Refusal(() => Claim.About("paper/fig-1", "It is so.")));
        Assert.Throws<ComputationException>(() => Blank.Compare("1", double.NaN));
    }

    [Fact]
    public void The_report_reads_back_what_the_card_shows()
    {
        var claim = Blank
            .Compare("1.06", 1.0298)
            .Corrected("It's the square")
            .Compare("1.06", 1.0606)
            .Note("We assume <little>")
            .Headline(2);
        var data = Assert.Single(OutputData.Claims(Show.All("Before", claim).ToHtml()));
        Assert.Equal(
            ("paper/table-1", "corrected", "1.06", "1.0298 (corrected: 1.0606)", 2),
            (data.Id, data.Verdict, data.Published, data.Computed, data.Headline)
        );
        Assert.Contains("Correction: It's the square.", data.Evidence);
        Assert.EndsWith("We assume <little>.", data.Evidence);
    }

    [Theory]
    [InlineData("1.06", 1.055, 1.065)]
    [InlineData("1.060", 1.0595, 1.0605)]
    [InlineData("15%", 0.145, 0.155)]
    [InlineData("−0.5", -0.55, -0.45)]
    [InlineData("0", -0.5, 0.5)]
    [InlineData("1,189,340", 1189339.5, 1189340.5)]
    [InlineData("1.9e7", 1.85e7, 1.95e7)]
    [InlineData("2.5 × 10^-3", 0.00245, 0.00255)]
    public void The_last_printed_digit_sets_the_tolerance(string printed, double low, double high)
    {
        var hair = (high - low) * 1e-5;
        Assert.Equal(
            [false, true, true, false],
            new[] { low - hair, low, high, high + hair }.Select(value =>
                Blank.Compare(printed, value).Verdict == "reproduced"
            )
        );
    }

    [Theory]
    [InlineData("3.21", 3.2192, true)]
    [InlineData("3.21", 3.2099, false)]
    [InlineData("3.21", 3.22, false)]
    [InlineData("-3.21", -3.2192, true)]
    [InlineData("0.8", 0.1 + 0.7, true)]
    public void A_truncated_number_is_met_from_itself_up_to_the_next(string printed, double computed, bool met) =>
        Assert.Equal(met, Blank.Compare(printed, computed, Rounding.Truncated).Verdict == "reproduced");

    [Fact]
    public void A_number_meets_its_own_rounding_and_not_a_neighbour()
    {
        var random = new Random(1);
        for (var i = 0; i < 500; i++)
        {
            var value = (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-2, 6));
            var decimals = random.Next(6);
            var printed = PrintedNumber.Parse(
                value.ToString($"N{decimals}", System.Globalization.CultureInfo.InvariantCulture)
            );
            Assert.True(printed.IsMetBy(value, Rounding.Nearest));
            Assert.False(printed.IsMetBy(value + 1.001 * Math.Pow(10, -decimals), Rounding.Nearest));
        }
    }

    [Theory]
    [InlineData("about 2")]
    [InlineData("1,06")]
    [InlineData("")]
    public void What_is_not_a_printed_number_is_refused(string printed) =>
        Assert.Contains("not a number", Refusal(() => Blank.Compare(printed, 1)));
}
