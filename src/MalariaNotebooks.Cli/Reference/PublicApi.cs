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
    private readonly Dictionary<ISymbol, (string Page, string Anchor)> addresses = new(SymbolEqualityComparer.Default);
    private readonly ILookup<ISymbol?, IMethodSymbol> extensions;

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
        foreach (var type in Types)
            AddAddresses(type);
        extensions = Types
            .SelectMany(type => type.GetMembers().OfType<IMethodSymbol>())
            .Where(method => method.IsExtensionMethod && addresses.ContainsKey(method))
            .ToLookup(method => method.Parameters[0].Type.OriginalDefinition, SymbolEqualityComparer.Default);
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
        extensions[type].DistinctBy(method => method.Name).OrderBy(method => method.Name, StringComparer.Ordinal);

    /// <summary>A symbol's page, from the top of the book, and its anchor there; null if it has no entry.</summary>
    public (string Page, string Anchor)? Address(ISymbol symbol) =>
        addresses.TryGetValue(symbol.OriginalDefinition, out var address) ? address : null;

    public void Dispose() => opened.ForEach(metadata => metadata.Dispose());

    private void AddAddresses(INamedTypeSymbol type)
    {
        var page = Topics.Of(type).Page;
        var anchor = type.MetadataName.Replace('`', '-');
        addresses[type] = (page, anchor);
        // One class may add a method of one name to several types, and each of those is an entry.
        foreach (var namesakes in Members(type).GroupBy(entry => entry.First().MetadataName.TrimStart('.')))
        {
            foreach (var (place, entry) in namesakes.Index())
            {
                foreach (var member in entry)
                    addresses[member] = (page, $"{anchor}.{namesakes.Key}{(place == 0 ? "" : $"-{place + 1}")}");
            }
        }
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
