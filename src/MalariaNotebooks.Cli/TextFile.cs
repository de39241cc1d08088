using System.Text;

namespace MalariaNotebooks.Cli;

internal static class TextFile
{
    private static readonly UTF8Encoding Strict = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    /// <summary>
    /// Reads UTF-8, or what a byte-order mark names. Guessing at a legacy code page would garble accents.
    /// </summary>
    public static string Read(string path)
    {
        try
        {
            return BusyFile.Retry(path, () => File.ReadAllText(path, Strict));
        }
        catch (DecoderFallbackException e)
        {
            throw new InputException($"'{path}' is not UTF-8 text. Save it again with that encoding.", e);
        }
    }
}
