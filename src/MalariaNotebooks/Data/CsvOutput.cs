using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace MalariaNotebooks.Data;

/// <summary>Writes CSV with numbers at full precision, and text that a spreadsheet cannot take for a formula.</summary>
internal sealed class CsvOutput(TextWriter writer)
{
    private const int LongestNumber = 32;

    // Semicolons and tabs too: a spreadsheet set to split on them would otherwise start a new cell inside the text.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private readonly char[] digits = new char[16 * LongestNumber];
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

    /// <summary>Writes numbers without allocating. NaN is an empty cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(params ReadOnlySpan<double> numbers)
    {
        var end = 0;
        foreach (var number in numbers)
        {
            if (end >= digits.Length - LongestNumber)
            {
                writer.Write(digits, 0, end);
                end = 0;
            }
            if (rowStarted)
                digits[end++] = ',';
            rowStarted = true;
            if (!ShortDecimal.TryFormat(number, digits.AsSpan(end), out var length) && !double.IsNaN(number))
                number.TryFormat(digits.AsSpan(end), out length, provider: CultureInfo.InvariantCulture);
            end += length;
        }
        writer.Write(digits, 0, end);
    }

    public void Write(string text)
    {
        if (rowStarted)
            writer.Write(',');
        rowStarted = true;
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
}
