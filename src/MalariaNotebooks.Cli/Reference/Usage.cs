using System.Globalization;
using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MalariaNotebooks.Cli.Reference;

/// <summary>Writes a member as a cell would use it, such as <c>model.Simulate(days)</c>.</summary>
internal static class Usage
{
    private const string Operators = "operators";

    private static readonly SymbolDisplayFormat Declared = SymbolDisplayFormat
        .MinimallyQualifiedFormat.RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeContainingType)
        .AddMemberOptions(SymbolDisplayMemberOptions.IncludeModifiers)
        .AddParameterOptions(SymbolDisplayParameterOptions.IncludeExtensionThis);

    /// <summary>The use without its arguments, which overloads share.</summary>
    public static string Name(ISymbol member) =>
        member switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor } => $"new {TypeName(member.ContainingType)}",
            IMethodSymbol { MethodKind: MethodKind.UserDefinedOperator or MethodKind.Conversion } =>
                $"{member.ContainingType.Name} {Operators}",
            IPropertySymbol { IsIndexer: true } => $"{Owner(member)}[…]",
            _ => $"{Owner(member)}.{member.Name}",
        };

    /// <summary>The use with the arguments that must be given.</summary>
    public static string Call(ISymbol member)
    {
        var arguments = Arguments(member);
        var names = arguments
            .Where(argument => !argument.IsOptional)
            .Select(argument => argument.RefKind == RefKind.Out ? $"out var {argument.Name}" : argument.Name)
            .Concat(arguments.Any(argument => argument.IsOptional || argument.IsParams) ? ["…"] : []);
        var list = string.Join(", ", names);
        return member switch
        {
            IMethodSymbol { MethodKind: MethodKind.Conversion } conversion =>
                $"{TypeName(conversion.ReturnType)} converted = {list}",
            IMethodSymbol { MethodKind: MethodKind.UserDefinedOperator } => arguments is [var left, var right]
                ? $"{left.Name} {Sign(member)} {right.Name}"
                : $"{Sign(member)}{list}",
            IMethodSymbol => $"{Name(member)}({list})",
            IPropertySymbol { IsIndexer: true } => $"{Owner(member)}[{list}]",
            _ => Name(member),
        };
    }

    /// <summary>The parameters that stand between the brackets.</summary>
    public static IReadOnlyList<IParameterSymbol> Arguments(ISymbol member) =>
        member switch
        {
            IMethodSymbol method => method.Parameters[(method.IsExtensionMethod ? 1 : 0)..],
            IPropertySymbol property => property.Parameters,
            _ => [],
        };

    /// <summary>The value of an argument that is left out; null if that is nothing in particular.</summary>
    public static string? Default(IParameterSymbol argument) =>
        argument is { HasExplicitDefaultValue: true, ExplicitDefaultValue: { } value }
            ? argument.Type.TypeKind == TypeKind.Enum
                ? argument
                    .Type.GetMembers()
                    .OfType<IFieldSymbol>()
                    .Where(field => value.Equals(field.ConstantValue))
                    .Select(Name)
                    .FirstOrDefault()
                : value is double number
                    ? number.ToString(CultureInfo.InvariantCulture).ToLowerInvariant().Replace("e-0", "e-")
                    : SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false)
            : null;

    public static string Declaration(ISymbol member) => member.ToDisplayString(Declared);

    public static string TypeName(ITypeSymbol type) =>
        type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    private static string Sign(ISymbol member) => SyntaxFacts.GetText(SyntaxFacts.GetOperatorKind(member.Name));

    private static string Owner(ISymbol member) =>
        member switch
        {
            IMethodSymbol { IsExtensionMethod: true } method => method.Parameters[0].Name,
            { IsStatic: true } => member.ContainingType.Name,
            _ => JsonNamingPolicy.CamelCase.ConvertName(member.ContainingType.Name),
        };
}
