using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// KaTeX's Computer Modern fonts, taken from the resources of the RaTeX.Avalonia package.
/// </summary>
internal static class MathFonts
{
    private static readonly Lazy<SortedDictionary<string, byte[]>> Files = new(Extract);

    /// <summary>TrueType files by name, such as Main-Regular.</summary>
    public static IReadOnlyDictionary<string, byte[]> All => Files.Value;

    public static string FileName(string font) => $"fonts/KaTeX_{font}.ttf";

    /// <summary>The style rules for one font, which is either inside them or in a file beside them.</summary>
    public static string Css(string font, bool inline)
    {
        var url = inline ? $"data:font/ttf;base64,{Convert.ToBase64String(All[font])}" : FileName(font);
        // Declared so that a program that ignores embedded fonts still slants its substitute.
        var style = font.EndsWith("Italic", StringComparison.Ordinal) ? "italic" : "normal";
        return $"@font-face{{font-family:mf-{font};font-style:{style};src:url({url})}}\n"
            + $".mf-{font}{{font-family:mf-{font},serif;font-style:"
            + $"{style};font-weight:400;font-variant-ligatures:none}}\n";
    }

    private static SortedDictionary<string, byte[]> Extract()
    {
        using var assembly = new PEReader(typeof(MathFonts).Assembly.GetManifestResourceStream("fonts.dll")!);
        var metadata = assembly.GetMetadataReader();
        var resource = metadata
            .ManifestResources.Select(metadata.GetManifestResource)
            .Single(candidate => metadata.StringComparer.Equals(candidate.Name, "!AvaloniaResources"));
        var section = assembly.GetSectionData(assembly.PEHeaders.CorHeader!.ResourcesDirectory.RelativeVirtualAddress);
        var bytes = section.GetContent().AsSpan()[((int)resource.Offset + sizeof(int))..].ToArray();

        // Avalonia's archive: the index's length, a version, a count, a (path, offset, size) for each file, then the
        // files.
        using var index = new BinaryReader(new MemoryStream(bytes));
        var start = sizeof(int) + index.ReadInt32();
        index.ReadInt32();
        var fonts = new SortedDictionary<string, byte[]>(StringComparer.Ordinal);
        for (var left = index.ReadInt32(); left > 0; left--)
        {
            var path = index.ReadString();
            var offset = index.ReadInt32();
            var size = index.ReadInt32();
            if (path.EndsWith(".ttf", StringComparison.Ordinal))
            {
                fonts[Path.GetFileNameWithoutExtension(path)["KaTeX_".Length..]] = bytes
                    .AsSpan(start + offset, size)
                    .ToArray();
            }
        }
        return fonts;
    }
}
