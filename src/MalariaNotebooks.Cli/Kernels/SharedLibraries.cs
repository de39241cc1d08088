using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>
/// Gives every notebook in a process the same references to .NET and the tool's own libraries, so that the compiler
/// reads each once. A reader's own library may be rebuilt, so each notebook reads that afresh.
/// </summary>
/// <param name="folder">Where the notebook's relative paths start.</param>
internal sealed class SharedLibraries(string folder) : MetadataReferenceResolver
{
    private static readonly ConcurrentDictionary<object, ImmutableArray<PortableExecutableReference>> Shared = [];

    private readonly ConcurrentDictionary<object, ImmutableArray<PortableExecutableReference>> own = [];
    private readonly ScriptMetadataResolver files = ScriptMetadataResolver.Default.WithBaseDirectory(folder);

    public override bool ResolveMissingAssemblies => true;

    public override ImmutableArray<PortableExecutableReference> ResolveReference(
        string reference,
        string? baseFilePath,
        MetadataReferenceProperties properties
    ) =>
        Remembered((reference, baseFilePath, properties), () =>
            [.. files.ResolveReference(reference, baseFilePath, properties).Select(Documented)]
        );

    public override PortableExecutableReference? ResolveMissingAssembly(
        MetadataReference definition,
        AssemblyIdentity referenceIdentity
    ) =>
        Remembered(referenceIdentity, () =>
                files.ResolveMissingAssembly(definition, referenceIdentity) is { } found ? [Documented(found)] : []
            )
            .FirstOrDefault();

    public override bool Equals(object? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => files.GetHashCode();

    /// <summary>The library with the comments that the editor shows, if they lie beside it.</summary>
    private static PortableExecutableReference Documented(PortableExecutableReference library) =>
        Path.ChangeExtension(library.FilePath, ".xml") is var comments && File.Exists(comments)
            ? MetadataReference.CreateFromFile(
                library.FilePath!,
                library.Properties,
                XmlDocumentationProvider.CreateFromFile(comments)
            )
            : library;

    private static bool IsInstalled(PortableExecutableReference library) =>
        Path.GetDirectoryName(library.FilePath) + Path.DirectorySeparatorChar is var home
        && (home == Installation.Folder || home == RuntimeEnvironment.GetRuntimeDirectory());

    private ImmutableArray<PortableExecutableReference> Remembered(
        object request,
        Func<ImmutableArray<PortableExecutableReference>> find
    )
    {
        if (Shared.TryGetValue(request, out var found) || own.TryGetValue(request, out found))
            return found;
        found = find();
        return found.IsEmpty ? found : (found.All(IsInstalled) ? Shared : own).GetOrAdd(request, found);
    }
}
