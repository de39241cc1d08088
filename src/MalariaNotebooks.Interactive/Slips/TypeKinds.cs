using Microsoft.CodeAnalysis;

namespace MalariaNotebooks.Interactive;

/// <summary>The kinds of type that slips turn on. A nullable number counts as that number.</summary>
internal static class TypeKinds
{
    public static bool IsWhole(this ITypeSymbol? type) =>
        Special(type) is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    public static bool IsReal(this ITypeSymbol? type) =>
        Special(type) is SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Decimal;

    public static bool IsNumber(this ITypeSymbol? type) => type.IsWhole() || type.IsReal();

    public static bool IsText(this ITypeSymbol? type) => Special(type) == SpecialType.System_String;

    public static bool IsFormula(this ITypeSymbol? type) => type is { Name: nameof(Expr) } && type.IsOurs();

    /// <summary>Whether it comes from the library or its outputs.</summary>
    public static bool IsOurs(this ISymbol symbol) => symbol.IsFrom(nameof(MalariaNotebooks));

    public static bool IsFrom(this ISymbol symbol, string assemblyPrefix) =>
        symbol.ContainingAssembly?.Name.StartsWith(assemblyPrefix, StringComparison.Ordinal) == true;

    /// <summary>What a list holds; null for anything else, and for text.</summary>
    public static ITypeSymbol? Item(this ITypeSymbol? type) =>
        type switch
        {
            IArrayTypeSymbol array => array.ElementType,
            INamedTypeSymbol { Name: "Span" or "ReadOnlySpan", TypeArguments: [var item] } => item,
            INamedTypeSymbol named when !type.IsText() => named
                .AllInterfaces.Prepend(named)
                .FirstOrDefault(face =>
                    face.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T
                )
                ?.TypeArguments[0],
            _ => null,
        };

    private static SpecialType? Special(ITypeSymbol? type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0].SpecialType
            : type?.SpecialType;
}
