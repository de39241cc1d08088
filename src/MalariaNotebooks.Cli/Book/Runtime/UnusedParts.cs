using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace MalariaNotebooks.Cli.Book;

/// <summary>
/// Blanks the parts of an assembly that a page cannot use, so that they pack to nothing. Nothing moves, so the rest
/// of the file stays valid.
/// </summary>
internal static class UnusedParts
{
    /// <summary>The compiler lets methods share a body that is shorter than this.</summary>
    private const int ShortestOwnBody = 65;

    // F#'s data for its own compiler, the trimmer's instructions, and Plotly's script, which the page has already.
    private static readonly string[] Resources =
    [
        "FSharpSignature",
        "FSharpOptimization",
        "ILLink.",
        "Plotly.NET.plotly",
    ];

    // Spreadsheets and the formatters need XML's reader and its trees, but not XSLT or its serialiser.
    private static readonly string[] XmlNamespaces = ["System.Xml.Xsl", "System.Xml.Serialization"];

    /// <summary>A method's header for two bytes of code, and <c>throw null</c>.</summary>
    private static ReadOnlySpan<byte> Throw => [0x0A, 0x14, 0x7A];

    public static void Blank(byte[] assembly)
    {
        using var image = new PEReader([.. assembly]);
        var signature = image.PEHeaders.PEHeader!.CertificateTableDirectory;
        assembly.AsSpan(signature.RelativeVirtualAddress, signature.Size).Clear();
        BlankResources(image, assembly);
        var metadata = image.GetMetadataReader();
        if (metadata.StringComparer.Equals(metadata.GetAssemblyDefinition().Name, "System.Private.Xml"))
            BlankMethods(image, assembly, XmlNamespaces);
    }

    private static void BlankResources(PEReader image, byte[] assembly)
    {
        var metadata = image.GetMetadataReader();
        image.PEHeaders.TryGetDirectoryOffset(image.PEHeaders.CorHeader!.ResourcesDirectory, out var start);
        foreach (var resource in metadata.ManifestResources.Select(metadata.GetManifestResource))
        {
            if (!Resources.Any(name => metadata.StringComparer.StartsWith(resource.Name, name)))
                continue;
            var at = start + (int)resource.Offset;
            assembly.AsSpan(at + sizeof(int), BitConverter.ToInt32(assembly, at)).Clear();
        }
    }

    private static void BlankMethods(PEReader image, byte[] assembly, string[] namespaces)
    {
        var metadata = image.GetMetadataReader();
        var addresses = metadata
            .TypeDefinitions.Select(metadata.GetTypeDefinition)
            .Where(type => namespaces.Any(name => metadata.StringComparer.StartsWith(type.Namespace, name)))
            .SelectMany(type => type.GetMethods())
            .Select(method => metadata.GetMethodDefinition(method).RelativeVirtualAddress)
            .Where(address => address != 0);
        foreach (var address in addresses)
        {
            var size = image.GetMethodBody(address).Size;
            if (size < ShortestOwnBody || !image.PEHeaders.TryGetDirectoryOffset(new(address, size), out var at))
                continue;
            assembly.AsSpan(at, size).Clear();
            Throw.CopyTo(assembly.AsSpan(at));
        }
    }
}
