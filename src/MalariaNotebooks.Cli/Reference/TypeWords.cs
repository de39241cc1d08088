using MalariaNotebooks.Interactive;
using Microsoft.CodeAnalysis;

namespace MalariaNotebooks.Cli.Reference;

/// <summary>Says a C# type in plain words, as HTML: <c>IEnumerable&lt;double&gt;</c> is "a list of numbers".</summary>
/// <param name="link">Links some HTML to a symbol's entry, if it has one.</param>
internal sealed class TypeWords(Func<ISymbol, string, string> link)
{
    private static readonly Dictionary<string, (string One, string Many)> Known = new()
    {
        [nameof(Double)] = ("a number", "numbers"),
        [nameof(Int32)] = ("a whole number", "whole numbers"),
        [nameof(Int64)] = ("a whole number", "whole numbers"),
        [nameof(Boolean)] = ("true or false", "true or false values"),
        [nameof(String)] = ("text", "texts"),
        [nameof(Object)] = ("any value", "values"),
        [nameof(DateOnly)] = ("a date", "dates"),
        [nameof(DateTime)] = ("a date", "dates"),
        [nameof(Expr)] = ("a formula", "formulas"),
        [nameof(IOutput)] = ("something to show", "things to show"),
        ["Complex"] = ("a complex number", "complex numbers"),
        ["DataFrame"] = ("a data frame", "data frames"),
        ["Matrix"] = ("a matrix", "matrices"),
        ["Vector"] = ("a vector", "vectors"),
    };

    private static readonly string[] Lists = ["IEnumerable", "IReadOnlyList", "IReadOnlyCollection", "List"];

    public string One(ITypeSymbol type) => Say(type, many: false);

    public string Many(ITypeSymbol type) => Say(type, many: true);

    /// <summary>What a list holds; null for any other type.</summary>
    public static ITypeSymbol? Item(ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol { Rank: 1 } array => array.ElementType,
            INamedTypeSymbol { TypeArguments: [var item] } when Lists.Contains(type.Name) => item,
            _ => null,
        };

    private string Say(ITypeSymbol type, bool many)
    {
        string Noun(string noun) => many ? $"{noun}s" : $"a {noun}";
        return type switch
        {
            ITypeParameterSymbol => many ? "values" : "any value",
            INamedTypeSymbol { Name: nameof(Nullable), TypeArguments: [var value] } => Say(value, many),
            _ when Known.TryGetValue(type.Name, out var words) => link(type, many ? words.Many : words.One),
            _ when Item(type) is { } item => $"{Noun("list")} of {Many(item)}",
            INamedTypeSymbol { IsTupleType: true } tuple =>
                $"{Noun(tuple.TupleElements.Length == 2 ? "pair" : "group")} "
                    + $"({string.Join(", ", tuple.TupleElements.Select(Part))})",
            INamedTypeSymbol { Name: "IReadOnlyDictionary" or "Dictionary", TypeArguments: [var key, var value] } =>
                $"{Many(value)} looked up by {(key.Name == nameof(String) ? "name" : One(key))}",
            INamedTypeSymbol { Name: "Func", TypeArguments: [var result] } =>
                $"{Noun("function")} that gives {One(result)}",
            INamedTypeSymbol { Name: "Func", TypeArguments: [.. var inputs, var result] } =>
                $"{Noun("function")} from {string.Join(" and ", inputs.Select(One))} to {One(result)}",
            _ => Named(type, many),
        };
    }

    private string Part(IFieldSymbol part) =>
        part.IsExplicitlyNamedTupleElement ? $"<code>{part.Name}</code>: {One(part.Type)}" : One(part.Type);

    private string Named(ITypeSymbol type, bool many)
    {
        var name = Usage.TypeName(type.WithNullableAnnotation(NullableAnnotation.NotAnnotated));
        var html = link(type, $"<code>{Html.Escape(name)}</code>");
        return many ? $"{html} values" : $"{("AEIOU".Contains(name[0]) ? "an" : "a")} {html}";
    }
}
