using System.Globalization;
using System.Xml;

namespace MalariaNotebooks.Data;

/// <summary>The rows of one sheet of a workbook. Cells and rows that hold only formatting cost nothing.</summary>
internal sealed class SheetRows : RawRows
{
    private readonly Workbook book;
    private readonly XmlReader xml;
    private readonly List<SheetCell> cells = [];

    /// <summary>The cells that are merged with those below them, and the last row that each covers.</summary>
    private readonly Dictionary<(int Row, int Column), int> mergedDown = [];
    private readonly Dictionary<int, (SheetCell Cell, int LastRow)> carried = [];
    private bool skipped;
    private int storedRow;

    /// <param name="merged">Ranges such as A4:A5.</param>
    public SheetRows(Workbook book, XmlReader xml, List<string> merged)
    {
        this.book = book;
        this.xml = xml;
        foreach (var ends in merged.Select(range => range.Split(':')))
        {
            var (first, last) = Workbook.Guard(book.Name, () => (Place(ends[0]), Place(ends[^1])));
            if (last.Row > first.Row)
                mergedDown[first] = last.Row;
        }
    }

    public override bool EndsAtLastValue => true;

    public override bool Read() => Workbook.Guard(book.Name, ReadRow);

    public override ReadOnlySpan<char> Cell(int index) => index < cells.Count ? cells[index].Text : "";

    public override bool IsTyped(int index) => index < cells.Count && cells[index].IsNumber;

    public override bool IsMerged(int index) => index < cells.Count && cells[index].IsMerged;

    public override void Dispose() => xml.Dispose();

    private static (int Row, int Column) Place(string reference)
    {
        var letters = reference.AsSpan().IndexOfAnyInRange('0', '9');
        var column = 0;
        foreach (var letter in reference.AsSpan(0, letters))
            column = checked(26 * column + char.ToUpperInvariant(letter) - 'A' + 1);
        return (int.Parse(reference.AsSpan(letters), CultureInfo.InvariantCulture), column - 1);
    }

    private bool ReadRow()
    {
        cells.Clear();
        Count = 0;
        if (!skipped)
        {
            do
            {
                if (!xml.Read())
                    return false;
            } while (xml is not { NodeType: XmlNodeType.Element, LocalName: "row" });
            storedRow = xml.GetAttribute("r") is { } number ? XmlConvert.ToInt32(number) : Row + 1;
        }

        // One empty row stands for all that the file leaves out, since a gap helps to find the header.
        skipped = !skipped && storedRow > Row + 1;
        Row = skipped ? Row + 1 : storedRow;
        if (skipped)
            return true;

        var depth = xml.Depth;
        var column = -1;
        var hasCells = !xml.IsEmptyElement;
        while (hasCells && xml.Read() && xml.Depth > depth)
        {
            if (xml is not { NodeType: XmlNodeType.Element, LocalName: "c" })
                continue;
            column = xml.GetAttribute("r") is { } reference ? Place(reference).Column : column + 1;
            if (ReadCell() is not { Text: not "" } cell)
                continue;
            Put(column, cell);
            if (mergedDown.TryGetValue((Row, column), out var lastRow))
                carried[column] = (cell with { IsMerged = true }, lastRow);
        }
        foreach (var (place, (cell, lastRow)) in carried)
        {
            if (Row <= lastRow && cells.Count > 0)
                Put(place, cell);
        }
        Count = cells.Count;
        return true;
    }

    private void Put(int column, SheetCell cell)
    {
        if (column >= TableSource.MostColumns)
        {
            throw new InputException(
                $"{book.Name}, row {Row} has more than the limit of {TableSource.MostColumns} columns. "
                    + "Keep only those you need."
            );
        }
        while (cells.Count <= column)
            cells.Add(new(""));
        cells[column] = cell;
    }

    /// <summary>Reads a cell, and stops on its last node.</summary>
    private SheetCell ReadCell()
    {
        if (xml.IsEmptyElement)
            return new("");
        var type = xml.GetAttribute("t");
        var style = XmlConvert.ToInt32(xml.GetAttribute("s") ?? "0");
        var depth = xml.Depth;
        var hasFormula = false;
        string? value = null;
        xml.Read();
        while (xml.Depth > depth)
        {
            hasFormula |= xml.LocalName == "f";
            if (xml.LocalName == "v")
                value = xml.ReadElementContentAsString();
            else if (xml.LocalName == "is")
                value = Workbook.ReadText(xml);
            else
                xml.Skip();
        }
        return (type, value) switch
        {
            ("str", "") => new(""),
            (_, null or "") => new(hasFormula || type == "e" ? NumberText.Uncalculated : ""),
            ("s", _) => new(book.Strings[XmlConvert.ToInt32(value)].Trim()),
            ("b", _) => new(value is "1" or "true" ? "True" : "False"),
            (null or "n", _) => Number(XmlConvert.ToDouble(value), book.Formats.ElementAtOrDefault(style)),
            _ => new(value.Trim()),
        };
    }

    // A percentage is kept as it is shown, or 27% under the heading "Prevalence (%)" would be taken for 0.27 percent.
    private SheetCell Number(double value, CellFormat format)
    {
        if (format == CellFormat.Date && value is >= 0 and < 2_900_000)
        {
            var date = DateTime.FromOADate(book.CountsFrom1904 ? value + 1462 : value);
            var pattern = date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss";
            return new(date.ToString(pattern, CultureInfo.InvariantCulture));
        }
        var text = format switch
        {
            CellFormat.Percent when Math.Abs(value) < 1e9 => FormattableString.Invariant(
                $"{100 * (decimal)value:G29}%"
            ),
            CellFormat.PercentSign => FormattableString.Invariant($"{value}%"),
            _ => value.ToString(CultureInfo.InvariantCulture),
        };
        return new(text, IsNumber: true);
    }

    private readonly record struct SheetCell(string Text, bool IsNumber = false, bool IsMerged = false);
}
