using System.ComponentModel;
using System.Reflection;
using MalariaNotebooks.Interactive;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MalariaNotebooks.Cli.Reference;

/// <summary>What a cell can use of the library and the outputs, as the compiler sees it.</summary>
internal sealed class PublicApi : IDisposable
{
    // Every record, list or exception has these, and they tell a reader nothing about the type.
    private static readonly HashSet<string> Plumbing =
    [
        .. "Equals GetHashCode ToString Deconstruct <Clone>$ GetEnumerator StackTrace".Split(' '),
        WellKnownMemberNames.EqualityOperatorName,
        WellKnownMemberNames.InequalityOperatorName,
    ];

    private readonly List<AssemblyMetadata> opened;

    public PublicApi()
    {
        opened = Assemblies
            .Concat(Assemblies.SelectMany(assembly => assembly.GetReferencedAssemblies()).Select(Assembly.Load))
            .Append(typeof(object).Assembly)
            .Distinct()
            .Select(assembly => AssemblyMetadata.CreateFromFile(assembly.Location))
            .ToList();
        var references = opened.ConvertAll(metadata => metadata.GetReference());
        Compilation = CSharpCompilation.Create(null, references: references);
        Types =
        [
            .. references
                .Take(Assemblies.Count)
                .Select(reference => (IAssemblySymbol)Compilation.GetAssemblyOrModuleSymbol(reference)!)
                .SelectMany(assembly => TypesIn(assembly.GlobalNamespace))
                .OrderBy(type => Topics.Of(type).PlaceOf(type) ?? int.MaxValue)
                .ThenBy(type => type.MetadataName, StringComparer.Ordinal),
        ];
    }

    public static IReadOnlyList<Assembly> Assemblies { get; } = [typeof(Model).Assembly, typeof(Figure).Assembly];

    public Compilation Compilation { get; }

    /// <summary>In reading order within each topic.</summary>
    public IReadOnlyList<INamedTypeSymbol> Types { get; }

    /// <summary>A type's members, with those that are written alike together: constructors, then by name.</summary>
    public static IEnumerable<IGrouping<string, ISymbol>> Members(INamedTypeSymbol type) =>
        type.GetMembers()
            .Where(member => IsShown(member) && !Plumbing.Contains(member.Name))
            .Where(member => member is not (ITypeSymbol or IMethodSymbol { AssociatedSymbol: not null }))
            .Where(member => !(type.IsValueType && member is IMethodSymbol { Name: ".ctor", Parameters: [] }))
            .GroupBy(Usage.Name)
            .OrderBy(group => group.First().Name != WellKnownMemberNames.InstanceConstructorName)
            .ThenBy(group => type.TypeKind == TypeKind.Enum ? "" : group.First().Name, StringComparer.Ordinal);

    /// <summary>The methods that other types add to this one.</summary>
    public IEnumerable<IMethodSymbol> Extensions(INamedTypeSymbol type) =>
        Types
            .SelectMany(other => other.GetMembers().OfType<IMethodSymbol>())
            .Where(method => method.IsExtensionMethod && IsShown(method))
            .Where(method => SymbolEqualityComparer.Default.Equals(method.Parameters[0].Type.OriginalDefinition, type))
            .DistinctBy(method => method.Name)
            .OrderBy(method => method.Name, StringComparer.Ordinal);

    /// <summary>A symbol's page, from the top of the book, and its anchor there; null if it has no entry.</summary>
    public (string Page, string Anchor)? Address(ISymbol symbol)
    {
        var type = (symbol as INamedTypeSymbol ?? symbol.ContainingType)?.OriginalDefinition;
        if (type is null || !Types.Contains(type, SymbolEqualityComparer.Default))
            return null;
        var anchor = type.MetadataName.Replace('`', '-');
        var entry = Members(type)
            .FirstOrDefault(group => group.Contains(symbol.OriginalDefinition, SymbolEqualityComparer.Default));
        return (Topics.Of(type).Page, entry is null ? anchor : $"{anchor}.{AnchorOf(entry)}");
    }

    public void Dispose() => opened.ForEach(metadata => metadata.Dispose());

    // One class may add a method of one name to several types, and each of those is an entry.
    private static string AnchorOf(IGrouping<string, ISymbol> entry)
    {
        var first = entry.First();
        var namesakes = Members(first.ContainingType).Where(other => other.First().Name == first.Name).ToList();
        var place = namesakes.FindIndex(other => other.Key == entry.Key);
        return first.MetadataName.TrimStart('.') + (place == 0 ? "" : $"-{place + 1}");
    }

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) =>
        container
            .GetMembers()
            .OfType<INamespaceOrTypeSymbol>()
            .Where(member => member.IsNamespace || (IsShown(member) && member.CanBeReferencedByName))
            .SelectMany(member => member is INamedTypeSymbol type ? TypesIn(type).Prepend(type) : TypesIn(member));

    private static bool IsShown(ISymbol symbol) =>
        symbol.DeclaredAccessibility == Accessibility.Public
        && !symbol
            .GetAttributes()
            .Any(attribute =>
                attribute.AttributeClass?.Name == nameof(EditorBrowsableAttribute)
                && attribute.ConstructorArguments is [{ Value: (int)EditorBrowsableState.Never }]
            );
}
