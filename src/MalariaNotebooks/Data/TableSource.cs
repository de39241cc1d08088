using System.Globalization;

namespace MalariaNotebooks.Data;

/// <summary>
/// An open table file whose format and header have been found. Its data rows can be read any number of times.
/// </summary>
internal sealed class TableSource : IDisposable
{
    public const int MostColumns = 1000;

    /// <summary>The most that is held in memory: a whole table, or what comes through a pipe.</summary>
    public const long MostBytesInMemory = 50_000_000;

    private readonly Stream stream;
    private readonly Workbook? book;
    private readonly Func<RawRows> open;
    private readonly Header header;

    /// <summary>Takes over a stream that can seek.</summary>
    public TableSource(Stream stream, string name, string? sheet = null)
    {
        this.stream = stream;
        Name = name;
        if (Workbook.IsWorkbook(stream, name))
        {
            book = Workbook.Open(stream, name);
            open = book.Choose(sheet);
            header = Header.Find(Header.Sample(open)) ?? throw NoHeader();
            return;
        }
        var encoding = TextEncoding.Detect(stream, name);
        (Separator, header) = Header.FindInText(separator => new TextRows(stream, name, encoding, separator))
            ?? throw NoHeader();
        open = () => new TextRows(stream, name, encoding, Separator.Value);
    }

    public string Name { get; }

    /// <summary>Null for a workbook.</summary>
    public char? Separator { get; }

    /// <summary>The headings as written.</summary>
    public IReadOnlyList<string> Columns => header.Names;

    /// <summary>Where each of the <see cref="Columns"/> is in a raw row.</summary>
    public int[] Positions => header.Positions;

    public int HeaderRow => header.Row;

    /// <summary>What was left out around the header.</summary>
    public IReadOnlyList<string> Notes => header.Notes;

    public static TableSource Open(string path, long mostBytes, string? sheet)
    {
        var stream = OpenFile(path);
        try
        {
            return stream.Length <= mostBytes ? new(stream, path, sheet) : throw TooLarge(path, mostBytes);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>A cell or heading, short and on one line, for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{string.Concat(text[..Math.Min(text.Length, 40)].ToArray().Select(c => char.IsControl(c) ? ' ' : c))}"
        + $"{(text.Length > 40 ? "…" : "")}'";

    /// <summary>
    /// Steps through the rows below the header that are not empty, checking the shape of each. One pass at a time.
    /// </summary>
    public IEnumerable<RawRows> DataRows()
    {
        using var rows = open();
        var count = 0;
        while (rows.Read())
        {
            if (rows.Row <= header.LastRow || rows.IsBlank)
                continue;
            CheckShape(rows);
            count++;
            yield return rows;
        }
        if (count == 0)
            throw new InputException($"{Name} has no data below its header in row {header.Row}. Add at least one row.");
    }

    public InputException Problem(int row, int column, string cause) =>
        new($"{Name}, row {row}, column {Quote(Columns[column])}: {cause}");

    public void Dispose()
    {
        book?.Dispose();
        stream.Dispose();
    }

    public static Stream OpenFile(string path)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder. Name a CSV, text or xlsx file.");
        try
        {
            // Shared, because the file is often still open in a spreadsheet.
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            if (file.CanSeek)
                return file;
            using (file)
            {
                var copy = new MemoryStream();
                var block = new byte[1 << 16];
                int length;
                while (copy.Length <= MostBytesInMemory && (length = file.Read(block)) > 0)
                    copy.Write(block, 0, length);
                return copy.Length <= MostBytesInMemory ? copy : throw TooLarge(path, MostBytesInMemory);
            }
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(
                $"There is no file '{path}'. Check its name; a relative path starts in {Environment.CurrentDirectory}.",
                e
            );
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read. {e.Message}", e);
        }
    }

    private static InputException TooLarge(string path, long mostBytes) =>
        new(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{path} is larger than the limit of {mostBytes / 1_000_000:N0} MB. Split it."
            )
        );

    private void CheckShape(RawRows rows)
    {
        if (rows.HasStrayQuote)
        {
            throw Problem(
                rows.Row,
                "its quotation marks do not pair up. Put the whole cell in quotes, and double those within it."
            );
        }

        if (rows.Count <= Positions[^1] && !rows.EndsAtLastValue)
        {
            throw Problem(
                rows.Row,
                Array.FindIndex(Positions, position => position >= rows.Count),
                "the row ends before this column. Complete the row, or delete it if it is a note."
            );
        }
        for (var i = 0; (rows.Count > Positions.Length || rows.EndsAtLastValue) && i < rows.Count; i++)
        {
            if (rows.Cell(i).IsEmpty || Array.BinarySearch(Positions, i) >= 0)
                continue;
            throw new InputException(
                $"{Name}, row {rows.Row}, column {i + 1}: {Quote(rows.Cell(i))} has no heading in row {header.Row}. "
                    + "Add one, or put quotes around a value that contains the separator."
            );
        }
    }

    private InputException Problem(int row, string cause) => new($"{Name}, row {row}: {cause}");

    private InputException NoHeader() =>
        new($"{Name} is empty or has no header. Put a row of column names above the data.");
}
