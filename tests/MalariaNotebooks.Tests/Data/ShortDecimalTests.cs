using System.Globalization;
using MalariaNotebooks.Data;

namespace MalariaNotebooks.Tests.Data;

public class ShortDecimalTests
{
    [Fact]
    public void A_number_is_written_as_the_framework_writes_it_or_left_to_it()
    {
        double[] numbers = [0, -0.5, double.NaN, double.PositiveInfinity, .. Numbers()];
        var text = new char[32];
        var written = 0;
        foreach (var number in numbers)
        {
            if (!ShortDecimal.TryFormat(number, text, out var length))
                continue;
            written++;
            Assert.Equal(number.ToString(CultureInfo.InvariantCulture), new string(text, 0, length));
        }
        Assert.InRange(written, numbers.Length / 2, numbers.Length);
    }

    [Fact]
    public void A_number_is_read_as_the_framework_reads_it_or_left_to_it()
    {
        string[] texts = [.. Numbers().Select(number => number.ToString(CultureInfo.InvariantCulture))];
        var read = 0;
        foreach (var text in texts)
        {
            if (!ShortDecimal.TryParse(text, out var number, out _))
                continue;
            read++;
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), number);
        }
        Assert.InRange(read, texts.Length / 10, texts.Length);
    }

    [Theory]
    [InlineData("")]
    [InlineData(".")]
    [InlineData("1.2.3")]
    [InlineData("1,5")]
    [InlineData("-1")]
    [InlineData("1e3")]
    [InlineData("\u0663")]
    [InlineData("9007199254740993")]
    [InlineData("0.00000000000000000000000001")]
    public void Other_text_is_left_to_the_framework(string text) =>
        Assert.False(ShortDecimal.TryParse(text, out _, out _));

    /// <summary>Numbers of every length, powers of two and of ten, and the doubles on each side of them all.</summary>
    private static IEnumerable<double> Numbers()
    {
        var random = new Random(1);
        double[] middles =
        [
            .. Enumerable.Range(-20, 75).Select(power => Math.Pow(2, power)),
            .. Enumerable.Range(-6, 23).Select(power => Math.Pow(10, power)),
            .. Enumerable.Range(0, 20_000).Select(_ => Math.ScaleB(random.Next(1 << 20), -random.Next(36))),
            .. Enumerable
                .Range(0, 40_000)
                .Select(_ => Math.Round(Math.Pow(10, 21 * random.NextDouble() - 5), random.Next(16))),
        ];
        return middles.SelectMany(number => (double[])[Math.BitDecrement(number), number, Math.BitIncrement(number)]);
    }
}
