using System.Globalization;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive.Tests;

public class LongFormulaTests
{
    private const string Sum = "a*b*c + b*c*f + c*f*g + f*g*h + g*h*k + h*k*m + k*m*n + m*n*p";
    private const double PhoneWidthInEm = 24;

    [Theory]
    [InlineData("(S) / (a + 1)", @"\frac{1}{a + 1} \cdot (S)")]
    [InlineData("2 * ((S) / 3)", @"2 \cdot \frac{1}{3} \cdot (S)")]
    [InlineData("(a - b) / (S)", @"\left(a - b\right) \cdot (S)^{-1}")]
    [InlineData("x - (S) / (S)", @"x - (S) \cdot (S)^{-1}")]
    [InlineData("sqrt(S)", "(S)^{1/2}")]
    [InlineData("sqrt(S)^3", @"\bigl((S)^{1/2}\bigr)^{3}")]
    [InlineData("(a + b) / sqrt(c)", @"\frac{a + b}{\sqrt{c}}")]
    public void A_long_fraction_or_root_is_written_so_that_it_wraps(string formula, string expected)
    {
        var given = Hypotheses.Assume([.. "abcfghkmnpx".Select(letter => $"{letter} > 0")]);
        var html = StepCard.Summary(given.Prove($"{formula} = {formula}".Replace("S", Sum)));

        Assert.Contains($"\"{expected} = ", html.Replace($@"\bigl({Sum.Replace("*", @"\,")}\bigr)", "(S)"));
        var widths = Regex.Matches(html, "(?<=<svg width=\")[0-9.]+");
        Assert.InRange(widths.Max(width => double.Parse(width.Value, CultureInfo.InvariantCulture)), 1, PhoneWidthInEm);
    }
}
