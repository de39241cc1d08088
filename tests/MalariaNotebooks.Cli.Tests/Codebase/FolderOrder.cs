using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MalariaNotebooks.Cli.Tests.Codebase;

/// <summary>A project's folders in rows, from the top. Each may use only those in the rows beneath it.</summary>
internal sealed class FolderOrder(IEnumerable<string> rows)
{
    private const string Page = "docs/architecture.md";
    private const string LooseFiles = "*.cs";

    private readonly Dictionary<string, int> depths = rows.Index()
        .SelectMany(row => Names(row.Item).Select(name => (name, row.Index)))
        .ToDictionary();

    /// <summary>The indented rows under the project's name in the manual's drawing.</summary>
    public static FolderOrder DrawnFor(string project) =>
        new(
            File.ReadLines(Path.Combine(Scratch.Repository.Root, Page))
                .SkipWhile(line => line != $"src/{project}/")
                .Skip(1)
                .TakeWhile(line => line.StartsWith(' '))
        );

    /// <summary>Each way in which the code departs from this order, with its remedy.</summary>
    public List<string> Breaches(CSharpCompilation project)
    {
        var files = project.SyntaxTrees.Where(file => file.FilePath != "").ToList();
        var folders = files.Select(FolderOf).Distinct().ToList();
        var upward = files
            .AsParallel()
            .AsOrdered()
            .SelectMany(file => Uses(project.GetSemanticModel(file)))
            .Where(use => use.From != use.To && depths.ContainsKey(use.From) && depths.ContainsKey(use.To))
            .Where(use => depths[use.From] >= depths[use.To])
            .DistinctBy(use => (use.From, use.To, use.Name));
        return
        [
            .. folders
                .Except(depths.Keys)
                .Select(folder => $"{folder} is not drawn in {Page}. Add it to a row above all that it uses."),
            .. depths.Keys.Except(folders).Select(folder => $"{folder} has no code. Take it out of {Page}."),
            .. upward.Select(use =>
                $"{use.Place} uses {use.Name}, but {use.To} is not beneath {use.From}. Move what both need to a lower "
                + $"folder, or pass it in. If {use.To} needs nothing of {use.From}, draw it lower in {Page}."
            ),
        ];
    }

    // A row's names end where its description begins.
    private static string[] Names(string row) => row.Split('|')[0].Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private IEnumerable<Use> Uses(SemanticModel file)
    {
        foreach (var name in file.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>())
        {
            var symbol = name.IsVar ? null : file.GetSymbolInfo(name).Symbol;
            if (symbol is null or INamespaceSymbol)
                continue;
            // A partial class may lie in several folders. It is its members that belong to one.
            var homes = symbol.Locations.Where(place => place.IsInSource).Select(place => FolderOf(place.SourceTree!));
            if (homes.Distinct().ToList() is [var home])
                yield return new(FolderOf(file.SyntaxTree), home, symbol.Name, SourceProject.Place(name.GetLocation()));
        }
    }

    /// <summary>A folder's subfolders count as part of it, and a loose file may be drawn by its own name.</summary>
    private string FolderOf(SyntaxTree file) =>
        file.FilePath.Split('/') switch
        {
            [var name] => depths.ContainsKey(name) ? name : LooseFiles,
            var parts => parts[0],
        };

    private sealed record Use(string From, string To, string Name, string Place);
}
