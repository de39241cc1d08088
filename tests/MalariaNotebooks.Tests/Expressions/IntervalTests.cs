namespace MalariaNotebooks.Tests;

public class IntervalTests
{
    [Fact]
    public void Every_operation_encloses_its_values_at_random_points()
    {
        var random = new Random(1);
        double End() => random.Next(3) == 0 ? random.Next(-3, 4) : 12 * random.NextDouble() - 6;
        Interval Draw() =>
            (End(), End(), random.Next(3)) switch
            {
                (var point, _, 0) => new(point, point),
                var (first, second, _) => new(Math.Min(first, second), Math.Max(first, second)),
            };
        double Within(Interval range) =>
            Math.Clamp(range.Low + (range.High - range.Low) * (1.4 * random.NextDouble() - 0.2), range.Low, range.High);

        foreach (
            var operation in Enum.GetValues<Operation>()
                .Where(known => known is >= Operation.Add and <= Operation.IfPositive)
        )
        {
            var bounded = 0;
            for (var trial = 0; trial < 5000; trial++)
            {
                var a = Draw();
                var b = Draw();
                var c = Draw();
                var bounds = Interval.Apply(operation, a, b, c);
                var value = Arithmetic.Apply(operation, Within(a), Within(b), Within(c));
                bounded += double.IsFinite(bounds.Magnitude) ? 1 : 0;

                // A negative base has a power only at isolated exponents, which take no time to pass.
                if (!double.IsFinite(value) || (operation == Operation.Power && a.Low < 0 && b.Low != b.High))
                    continue;
                var slack = 1e-12 * Math.Abs(value);
                Assert.True(
                    bounds.Low <= value + slack && value - slack <= bounds.High,
                    $"{operation} of {a}, {b}: {value} is outside {bounds}."
                );
            }
            Assert.True(bounded > 1000, $"{operation} is seldom bounded.");
        }
    }
}
