using System.Globalization;
using MalariaNotebooks.Data;

namespace MalariaNotebooks.Tests.Data;

public class ShortDecimalTests
{
    [Fact]
    public void A_number_is_written_as_the_framework_writes_it_or_left_to_it()
    {
        var random = new Random(1);
        double[] numbers =
        [
            .. (double[])[0, -0.5, 1e-3, 1e5, 99_999.9999999999, 100, 0.1 + 0.2, double.NaN, double.PositiveInfinity],
            .. Enumerable
                .Range(0, 20_000)
                .Select(_ => Math.Round(Math.Pow(10, 10 * random.NextDouble() - 4), random.Next(14))),
        ];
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
}
