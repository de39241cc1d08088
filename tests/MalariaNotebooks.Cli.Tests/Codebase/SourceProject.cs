using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MalariaNotebooks.Cli.Tests.Codebase;

/// <summary>A project under src/ as the compiler reads it, for the tests that hold the code's own rules.</summary>
internal static class SourceProject
{
    public const string Library = "MalariaNotebooks";
    public const string Outputs = "MalariaNotebooks.Interactive";
    public const string Tool = "MalariaNotebooks.Cli";

    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly CSharpParseOptions Options = new(documentationMode: DocumentationMode.Parse);
    private static readonly ConcurrentDictionary<string, Lazy<CSharpCompilation>> Compiled = [];

    public static CSharpCompilation Named(string project) =>
        Compiled.GetOrAdd(project, name => new(() => Compile(name, Read($"src/{name}")))).Value;

    /// <summary>The C# files under a folder of the repository, each with its path from that folder.</summary>
    public static IEnumerable<SyntaxTree> Read(string folder)
    {
        var root = Path.Combine(Scratch.Repository.Root, folder);
        return Folders
            .Files(root)
            .Where(file => Path.GetExtension(file) == ".cs" && !file.Split('/').Any(part => part is "bin" or "obj"))
            .Select(file => Parse(file, File.ReadAllText(Path.Combine(root, file))));
    }

    public static SyntaxTree Parse(string path, string code) => CSharpSyntaxTree.ParseText(code, Options, path);

    public static CSharpCompilation Compile(string name, IEnumerable<SyntaxTree> files)
    {
        var references = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != name)
            .Select(path => MetadataReference.CreateFromFile(path));
        return CSharpCompilation.Create(
            name,
            [.. files, Parse("", ImplicitUsings)],
            references,
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
    }

    /// <summary>The file and line, as an editor would go to them.</summary>
    public static string Place(Location location) =>
        $"{location.SourceTree!.FilePath}:{location.GetLineSpan().StartLinePosition.Line + 1}";
}
