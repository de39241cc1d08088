using MalariaNotebooks.Tests.Data;

namespace MalariaNotebooks.Tests.Papers;

public sealed class ShippedDataTests
{
    [Fact]
    public void A_parameter_table_saved_by_a_French_spreadsheet_reads_as_the_built_in_one()
    {
        using var files = new ScratchFiles();
        var builtIn = ShippedData.Rows("symbiont/parameters");
        var lines = builtIn
            .Select(row =>
                row.Cells.Values.Select(cell =>
                    cell is [>= '0' and <= '9', ..] ? cell.Replace('.', ',') : $"\"{cell}\""
                )
            )
            .Prepend(builtIn[0].Cells.Keys)
            .Select(cells => string.Join(';', cells));
        var edited = ShippedData.ReadEdited(files.Text(string.Join("\r\n", lines)));
        Assert.Equal(builtIn.Select(row => row.ToString()), edited.Select(row => row.ToString()));
    }
}
