using MalariaNotebooks.Data;

namespace MalariaNotebooks.Tests.Data;

public sealed class NumberRowsTests : IDisposable
{
    private readonly ScratchFiles files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void What_is_written_as_csv_streams_back_exactly()
    {
        var random = new Random(3);
        double Draw() => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-20, 20));
        var written = Enumerable.Range(0, 5000).Select(_ => new[] { Draw(), Draw() }).ToList();
        using var rows = NumberRows.Open(
            files.Text(
                CsvOutput.ToText([
                    ["a", "b"],
                    .. written.Select(row => row.Cast<object?>()),
                ])
            )
        );
        Assert.Equal(["a", "b"], rows.Columns);
        Assert.Equal(written.Count, rows.RowCount);
        Assert.Equal(written, ReadAll(rows));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(100)]
    public void Rows_and_their_numbers_are_the_same_whether_or_not_they_fit_in_memory(int mostKept)
    {
        using var rows = NumberRows.Open(files.Text("a,b\n1,0.5\n\n1.234,2\n5%,1/4\n"), mostKept: mostKept);
        List<(int, double, double)> read = [];
        var values = new double[2];
        while (rows.Read(values))
            read.Add((rows.Row, values[0], values[1]));
        Assert.Equal([(2, 1, 0.5), (4, 1.234, 2), (5, 0.05, 0.25)], read);
    }

    [Fact]
    public void A_late_cell_settles_the_decimal_mark_of_early_ones()
    {
        using var rows = NumberRows.Open(
            files.Text("a;b\n" + string.Concat(Enumerable.Repeat("1,234;2\n", 500)) + "0,5;3\n")
        );
        Assert.Equal([1.234, 2], ReadAll(rows)[0]);
    }

    [Fact]
    public void A_bad_cell_is_refused_before_any_row_is_read()
    {
        var path = files.Text("a,b\n" + string.Concat(Enumerable.Repeat("1,2\n", 500)) + "1,two\n");
        Assert.Contains(
            "row 502, column 'b': 'two'",
            Assert.Throws<InputException>(() => NumberRows.Open(path)).Message
        );
    }

    [Theory]
    [InlineData("eta\n0.25\n\n0.5\n")]
    [InlineData("My samples\neta\n25%\n1/2\n")]
    [InlineData("eta\n0,25\n0,5\n")]
    public void A_single_column_needs_no_separator(string text)
    {
        using var rows = NumberRows.Open(files.Text(text));
        Assert.Equal(["eta"], rows.Columns);
        Assert.Equal(
            [
                [0.25],
                [0.5],
            ],
            ReadAll(rows)
        );
    }

    private static List<double[]> ReadAll(NumberRows rows)
    {
        List<double[]> all = [];
        var values = new double[rows.Columns.Count];
        while (rows.Read(values))
            all.Add([.. values]);
        return all;
    }
}
