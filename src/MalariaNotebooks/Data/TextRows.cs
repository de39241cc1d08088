using System.Runtime.CompilerServices;
using System.Text;
using CsvHelper;

namespace MalariaNotebooks.Data;

/// <summary>The rows of delimited text, parsed by CsvHelper without allocating.</summary>
internal sealed class TextRows : RawRows
{
    /// <summary>The separator of a file with one column: a control character that tables do not hold.</summary>
    public const char NoSeparator = '\u001f';

    private readonly CsvReader reader;
    private readonly string name;
    private readonly char separator;
    private readonly bool spaced;
    private readonly List<Range> cells = [];
    private char[] text = new char[256];
    private bool malformed;

    /// <param name="separator">A space stands for any run of spaces.</param>
    public TextRows(Stream stream, string name, Encoding encoding, char separator)
    {
        this.name = name;
        this.separator = separator;
        spaced = separator == ' ';
        reader = CsvReader.Create(
            TextEncoding.Reader(stream, encoding),
            new CsvReaderOptions
            {
                Separator = separator,
                HasHeader = false,
                SkipEmptyLines = false,
                TrimWhitespace = !spaced,
                TrackLineNumbers = true,
                MaxRecordSize = 4_000_000,
                OnMalformedRecord = _ => malformed = true,
            }
        );
    }

    public override bool Read()
    {
        malformed = false;
        try
        {
            if (!reader.Read())
                return false;
        }
        catch (CsvFormatException e)
        {
            throw new InputException(
                $"{name}, row {Row + 1}: a quotation mark is never closed. Close it or remove it.",
                e
            );
        }
        if (text.Length < reader.RawRecord.Length)
            text = new char[2 * reader.RawRecord.Length];
        cells.Clear();
        if (spaced || reader.RawRecord.Contains((byte)'"'))
            DecodeCells();
        else
            SplitCells();
        Row = (int)reader.LineNumber;
        Count = cells.Count;
        HasStrayQuote = malformed;
        if (Count > TableSource.MostColumns && !spaced)
        {
            throw new InputException(
                $"{name}, row {Row} has more than the limit of {TableSource.MostColumns} columns. "
                    + "Keep only those you need."
            );
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<char> Cell(int index) => text.AsSpan(cells[index]).Trim();

    public override void Dispose() => reader.Dispose();

    private void DecodeCells()
    {
        var end = 0;
        for (var i = 0; i < reader.FieldCount; i++)
        {
            if (spaced && reader.GetRawSpan(i).IsEmpty)
                continue;
            var start = end;
            end += Encoding.UTF8.GetChars(reader.GetSpan(i), text.AsSpan(start));
            cells.Add(start..end);
        }
    }

    /// <summary>Decodes a row without quotation marks all at once, which is quicker.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SplitCells()
    {
        var row = text.AsSpan(0, Encoding.UTF8.GetChars(reader.RawRecord, text));
        var start = 0;
        for (var i = 0; i < row.Length; i++)
        {
            if (row[i] != separator)
                continue;
            cells.Add(start..i);
            start = i + 1;
        }
        cells.Add(start..row.Length);
    }
}
