using System.IO.Compression;
using System.Text.Json;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Pages;

namespace MalariaNotebooks.Cli.Book;

/// <summary>
/// Files gzipped into a script, which is the only kind of file that a page opened from disk may read.
/// Web/workbench/packs.js undoes it.
/// </summary>
internal static class Pack
{
    /// <summary>Nearly all that the highest level, 9, would save, in a fraction of its time.</summary>
    private const int Effort = 7;

    public static string Of(IEnumerable<(string Name, byte[] Bytes)> files)
    {
        using var packed = new MemoryStream();
        List<Part> parts = [];
        using (var gzip = new GZipStream(packed, new ZLibCompressionOptions { CompressionLevel = Effort }))
        {
            foreach (var (name, bytes) in files)
            {
                gzip.Write(bytes);
                parts.Add(new(name, bytes.Length));
            }
        }
        var index = JsonSerializer.Serialize(parts, KernelWire.Json);
        return Fragments.ValueScript($"{{\"parts\":{index},\"data\":\"{Convert.ToBase64String(packed.ToArray())}\"}}");
    }

    private sealed record Part(string Name, int Size);
}
