using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace MalariaNotebooks.Data;

/// <summary>Finds a text file's encoding, and refuses one that it would have to guess.</summary>
internal static class TextEncoding
{
    private const int LongestLine = 1_000_000;

    public static Encoding Detect(Stream stream, string name)
    {
        Span<byte> start = stackalloc byte[4];
        stream.Position = 0;
        Encoding? wide = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)] switch
        {
            [0xFF, 0xFE, 0, 0] => new UTF32Encoding(
                bigEndian: false,
                byteOrderMark: true,
                throwOnInvalidCharacters: true
            ),
            [0xFF, 0xFE, ..] or [> 0, 0, > 0, 0] => new UnicodeEncoding(
                bigEndian: false,
                byteOrderMark: true,
                throwOnInvalidBytes: true
            ),
            [0xFE, 0xFF, ..] or [0, > 0, 0, > 0] => new UnicodeEncoding(
                bigEndian: true,
                byteOrderMark: true,
                throwOnInvalidBytes: true
            ),
            _ => null,
        };
        var encoding = wide ?? new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);
        try
        {
            return CheckLines(stream, name, encoding);
        }
        catch (DecoderFallbackException e)
        {
            if (wide is not null)
                throw new InputException($"{name} is damaged or cut short. Save it again as CSV UTF-8.", e);
            var western = CheckLines(stream, name, Western());
            CheckWestern(stream, name);
            return western;
        }
    }

    public static StreamReader Reader(Stream stream, Encoding encoding)
    {
        stream.Position = 0;
        return new(stream, encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 14, leaveOpen: true);
    }

    // Kept apart, so that a browser fetches the code pages only for a file that needs one.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Encoding Western() => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Decodes the whole file once, refusing binary data and lines too long for a table.</summary>
    private static Encoding CheckLines(Stream stream, string name, Encoding encoding)
    {
        using var reader = Reader(stream, encoding);
        var block = new char[1 << 14];
        var row = 1;
        var lineLength = 0;
        int length;
        while ((length = reader.Read(block)) > 0)
        {
            var text = block.AsSpan(0, length);
            if (text.IndexOf('\0') is >= 0 and var nul)
            {
                throw new InputException(
                    $"{name}, row {row + text[..nul].Count('\n')}: "
                        + "a NUL character shows that this is not plain text. Save it as CSV or xlsx."
                );
            }
            lineLength = text.LastIndexOfAny('\r', '\n') is >= 0 and var end ? length - end : lineLength + length;
            if (lineLength > LongestLine)
                throw new InputException($"{name}, row {row} is longer than the limit of a million characters.");
            row += text.Count('\n');
        }
        return encoding;
    }

    // A run of accents; bytes that are unused or rare, but common in Japanese; Mac Roman's é and ô within a word.
    private static bool IsNotWestern(ReadOnlySpan<byte> bytes) =>
        bytes
            is [> 0x80 and not 0xA0, > 0x80 and not 0xA0, > 0x80 and not 0xA0, ..]
                or [0x81 or 0x83 or 0x88 or 0x8D or 0x8F or 0x90 or 0x98 or 0x9D, ..]
                or [>= (byte)'a' and <= (byte)'z', 0x8E, ..]
                or [>= (byte)'A' and <= (byte)'z', 0x8E or 0x99, >= (byte)'a' and <= (byte)'z', ..];

    /// <summary>
    /// Western European text has its accents singly or in pairs. Other code pages, and part-UTF-8 files, do not.
    /// </summary>
    private static void CheckWestern(Stream stream, string name)
    {
        using var reader = Reader(stream, Encoding.Latin1);
        int? firstForeign = null;
        var row = 0;
        var hasUtf8 = false;
        while (reader.ReadLine() is { } line)
        {
            row++;
            if (Ascii.IsValid(line))
                continue;
            var bytes = Encoding.Latin1.GetBytes(line);
            if (System.Text.Unicode.Utf8.IsValid(bytes))
                hasUtf8 = true;
            else
                firstForeign ??= row;
            for (var i = 0; i < bytes.Length; i++)
            {
                // The lead bytes of UTF-8's accented letters and punctuation.
                hasUtf8 |=
                    bytes[i] is 0xC2 or 0xC3 or 0xE2
                    && Rune.DecodeFromUtf8(bytes.AsSpan(i), out _, out _) == OperationStatus.Done;
                if (!hasUtf8 && firstForeign is not null && IsNotWestern(bytes.AsSpan(i)))
                {
                    throw new InputException(
                        $"{name}, row {row}: its encoding is neither UTF-8 nor Windows-1252. Save it as CSV UTF-8."
                    );
                }
            }
        }
        if (hasUtf8)
        {
            throw new InputException(
                $"{name}, row {firstForeign}: a letter is not in the file's UTF-8 encoding. "
                    + "Retype it and save as CSV UTF-8."
            );
        }
    }
}
