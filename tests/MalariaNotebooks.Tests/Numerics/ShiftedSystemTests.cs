using System.Numerics;

namespace MalariaNotebooks.Tests.Numerics;

public class ShiftedSystemTests
{
    [Fact]
    public void Random_sparse_systems_are_solved()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 40; trial++)
        {
            var size = 1 + random.Next(140);
            var matrix = new Dictionary<(int Row, int Column), double>();
            for (var k = 0; k < 3 * size; k++)
                matrix[(random.Next(size), random.Next(size))] = random.NextDouble() - 0.5;
            var pattern = new SparsePattern(size, matrix.Keys);
            var entries = new double[pattern.Columns.Length];
            foreach (var ((row, column), value) in matrix)
                entries[pattern.PositionOf(row, column)] = value;

            var shift = new Complex(3, 2);
            Complex[] solution = [.. Enumerable.Range(0, size).Select(_ => new Complex(random.NextDouble(), 1))];
            var values = Array.ConvertAll(solution, value => shift * value);
            foreach (var ((row, column), value) in matrix)
                values[row] -= value * solution[column];
            var system = new ShiftedSystem<Complex>(pattern);
            system.Factor(shift, entries);
            system.Solve(values);
            Assert.All(values.Zip(solution), pair => Assert.InRange((pair.First - pair.Second).Magnitude, 0, 1e-13));
        }
    }

    [Fact]
    public void A_hub_is_eliminated_last_so_that_nothing_fills_in()
    {
        var spokes = Enumerable.Range(1, 99).SelectMany(i => ((int, int)[])[(0, i), (i, 0)]);
        Assert.Equal(100 + 2 * 99, new SparsePattern(100, spokes).Columns.Length);
    }
}
