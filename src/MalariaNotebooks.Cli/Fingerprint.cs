using System.Security.Cryptography;
using System.Text;

namespace MalariaNotebooks.Cli;

/// <summary>Short keys that change whenever their content does.</summary>
internal static class Fingerprint
{
    private const long LargeFile = 5_000_000;

    public static string Of(params IEnumerable<string?> parts) => Of(Encoding.UTF8.GetBytes(string.Join('\0', parts)));

    public static string Of(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 16);

    /// <summary>
    /// By content, so that a copied workspace keeps its cache; by size and date where reading would be slow.
    /// </summary>
    public static string OfFile(string path) =>
        new FileInfo(path) switch
        {
            { Exists: false } or { Length: 0 } => "",
            { Length: > LargeFile } file => $"{file.Length}@{file.LastWriteTimeUtc.Ticks}",
            _ => Of(FileInUse.Read(path)),
        };
}
