namespace MalariaNotebooks;

/// <summary>
/// Gaussian elimination with complete pivoting, which finds a rank far sooner than MathNet's SVD does.
/// </summary>
internal static class Elimination
{
    /// <summary>A basis of the vectors that a matrix annuls. The rows are overwritten.</summary>
    /// <param name="negligible">A pivot below this counts as 0.</param>
    public static List<double[]> NullSpace(double[][] rows, int width, double negligible)
    {
        var free = Enumerable.Range(0, width).ToList();
        var pivots = new List<int>();
        while (pivots.Count < rows.Length)
        {
            var (row, column, size) = Largest(rows, pivots.Count);
            if (size <= negligible || double.IsNaN(size))
                break;
            var rank = pivots.Count;
            (rows[rank], rows[row]) = (rows[row], rows[rank]);
            var pivot = rows[rank];
            foreach (var other in rows.Skip(rank + 1))
            {
                var factor = other[column] / pivot[column];
                for (var k = 0; k < width && factor != 0; k++)
                    other[k] -= factor * pivot[k];
                other[column] = 0;
            }
            pivots.Add(column);
            free.Remove(column);
        }
        return free.ConvertAll(column =>
        {
            var vector = new double[width];
            vector[column] = 1;
            for (var rank = pivots.Count - 1; rank >= 0; rank--)
            {
                var sum = 0.0;
                for (var k = 0; k < width; k++)
                    sum += rows[rank][k] * vector[k];
                vector[pivots[rank]] = -sum / rows[rank][pivots[rank]];
            }
            return vector;
        });
    }

    private static (int Row, int Column, double Size) Largest(double[][] rows, int firstRow)
    {
        var largest = (Row: firstRow, Column: 0, Size: 0.0);
        for (var row = firstRow; row < rows.Length; row++)
        {
            var entries = rows[row];
            for (var column = 0; column < entries.Length; column++)
            {
                if (Math.Abs(entries[column]) > largest.Size)
                    largest = (row, column, Math.Abs(entries[column]));
            }
        }
        return largest;
    }
}
