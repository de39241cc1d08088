using System.Collections.Immutable;
using System.Runtime.Versioning;
using MalariaNotebooks.Interactive;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MalariaNotebooks.Cli.Browser;

/// <summary>Sets up the C# compiler as .NET Interactive does, over the assemblies that came with the book.</summary>
[SupportedOSPlatform("browser")]
internal static class ScriptCompiler
{
    private static readonly Dictionary<string, PortableExecutableReference?> Files = [];

    // What a cell can use without `#r`. Each costs time at the first run.
    private static readonly string[] Referenced =
    [
        "System.Private.CoreLib",
        "System.Runtime",
        "System.Collections",
        "System.Collections.Concurrent",
        "System.Collections.Immutable",
        "System.Console",
        "System.Linq",
        "System.Linq.Expressions",
        "System.Linq.Parallel",
        "System.Memory",
        "System.ObjectModel",
        "System.Private.Uri",
        "System.Runtime.Numerics",
        "System.Numerics.Vectors",
        "System.Text.Json",
        "System.Text.RegularExpressions",
        "System.Threading",
        "System.Threading.Tasks.Parallel",
        "netstandard",
        "Microsoft.CSharp",
        "Microsoft.DotNet.Interactive",
        "Microsoft.DotNet.Interactive.Formatting",
    ];

    private static readonly CSharpCompilationOptions Options = new(
        OutputKind.DynamicallyLinkedLibrary,
        optimizationLevel: OptimizationLevel.Release,
        allowUnsafe: true,
        concurrentBuild: false,
        metadataReferenceResolver: new Resolver(),
        // These two say only that a library was built for an older .NET.
        specificDiagnosticOptions: [new("CS1701", ReportDiagnostic.Suppress), new("CS1702", ReportDiagnostic.Suppress)]
    );

    private static readonly string[] Usings =
    [
        "System",
        "System.Collections",
        "System.Collections.Generic",
        "System.Linq",
        "System.Text",
        "System.Threading.Tasks",
        "Microsoft.DotNet.Interactive.Kernel",
    ];

    private static int made;

    public static CSharpCompilation Next(string code, CSharpCompilation? previous)
    {
        var name = $"Cell{++made}";
        return CSharpCompilation.CreateScriptCompilation(
            name,
            CSharpSyntaxTree.ParseText(code, CellAdvice.Syntax),
            previous is null ? Referenced.Select(assembly => Reference($"{assembly}.dll")!) : null,
            Options.WithScriptClassName($"Script{made}").WithUsings(previous is null ? Usings : []),
            previous
        );
    }

    /// <summary>A script and all those before it.</summary>
    public static IEnumerable<CSharpCompilation> Chain(CSharpCompilation? last)
    {
        for (var script = last; script is not null; script = script.ScriptCompilationInfo?.PreviousScriptCompilation)
            yield return script;
    }

    private static PortableExecutableReference? Reference(string file)
    {
        if (!Files.TryGetValue(file, out var reference))
            Files[file] = reference = Worker.Find(file) is { } path ? MetadataReference.CreateFromFile(path) : null;
        return reference;
    }

    /// <summary>Finds what <c>#r</c> names among the book's assemblies, whatever folder it gives.</summary>
    private sealed class Resolver : MetadataReferenceResolver
    {
        public override ImmutableArray<PortableExecutableReference> ResolveReference(
            string reference,
            string? baseFilePath,
            MetadataReferenceProperties properties
        ) => (Reference(Path.GetFileName(reference)) ?? Reference($"{reference}.dll")) is { } found ? [found] : [];

        public override bool Equals(object? other) => other is Resolver;

        public override int GetHashCode() => 0;
    }
}
