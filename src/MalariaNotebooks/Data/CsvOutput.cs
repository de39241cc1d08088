using System.Buffers;
using System.Globalization;

namespace MalariaNotebooks.Data;

/// <summary>Writes CSV with numbers at full precision, and text that a spreadsheet cannot take for a formula.</summary>
internal sealed class CsvOutput(TextWriter writer)
{
    // Semicolons and tabs too: a spreadsheet set to split on them would otherwise start a new cell inside the text.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private bool rowStarted;

    public static string ToText(IEnumerable<IEnumerable<object?>> rows)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var csv = new CsvOutput(text);
        foreach (var row in rows)
            csv.WriteRow(row);
        return text.ToString();
    }

    public void WriteRow(IEnumerable<object?> cells)
    {
        foreach (var cell in cells)
        {
            if (cell is double or float or int or long or decimal)
                Write(Convert.ToDouble(cell, CultureInfo.InvariantCulture));
            else
                Write(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "");
        }
        EndRow();
    }

    /// <summary>Writes a number without allocating. NaN is an empty cell.</summary>
    public void Write(double number)
    {
        StartCell();
        if (double.IsNaN(number))
            return;
        Span<char> digits = stackalloc char[32];
        if (!ShortDecimal.TryFormat(number, digits, out var length))
            number.TryFormat(digits, out length, provider: CultureInfo.InvariantCulture);
        writer.Write(digits[..length]);
    }

    public void Write(string text)
    {
        StartCell();
        text = Disarm(text);
        writer.Write(
            text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text
        );
    }

    public void EndRow()
    {
        writer.Write('\n');
        rowStarted = false;
    }

    /// <summary>
    /// Puts an apostrophe before a formula's first character, wherever a spreadsheet might begin a cell.
    /// </summary>
    private static string Disarm(string text)
    {
        for (var i = text.Length - 1; i >= 0; i--)
        {
            if (text[i] is not ('=' or '+' or '-' or '@'))
                continue;
            var before = text.AsSpan(0, i).TrimEnd(" \"");
            if (before.IsWhiteSpace() || before[^1] is ';' or '\t' or '\r' or '\n')
                text = text.Insert(i, "'");
        }
        return text;
    }

    private void StartCell()
    {
        if (rowStarted)
            writer.Write(',');
        rowStarted = true;
    }
}
