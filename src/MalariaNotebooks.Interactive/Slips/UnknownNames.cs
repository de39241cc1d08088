using System.Collections.Immutable;
using Fastenshtein;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MalariaNotebooks.Interactive;

/// <summary>Explains a name that the compiler does not know.</summary>
internal static class UnknownNames
{
    public static Advice? Explain(CellCode cell, Diagnostic error)
    {
        var token = cell.Root.FindToken(error.Location.SourceSpan.Start);
        if (token.Parent is not SimpleNameSyntax name)
            return null;
        var message = error.Id switch
        {
            "CS0103" => Alone(cell, name),
            "CS1061" or "CS0117" when name.Parent is MemberAccessExpressionSyntax access => Member(cell, access),
            "CS0246" => Suggest(token.ValueText, cell.Model.LookupNamespacesAndTypes(name.SpanStart)),
            "CS1739" when name.Parent?.Parent?.Parent?.Parent is { } call => ByPairs(cell, call)
                ?? Argument(cell, token.ValueText, call),
            _ => null,
        };
        return message is null ? null : new(error.Location, message);
    }

    private static string Alone(CellCode cell, SimpleNameSyntax node)
    {
        var name = node.Identifier.ValueText;
        if (node.Parent is AssignmentExpressionSyntax { OperatorToken.Text: "=" } to && to.Left == node)
        {
            return to.Parent is ArgumentSyntax { Parent.Parent: { } call }
                ? ByPairs(cell, call)
                    ?? $"An argument is named with a colon. Write {Advice.Quote($"{name}: {to.Right}")}."
                : $"A new variable needs `var` in front. Write {Advice.Quote($"var {to};")}";
        }
        var isCalled = node.Parent is InvocationExpressionSyntax;
        if (ForeignNames.Alone(name, isCalled) is { } remedy)
            return $"C# has no `{name}`. {remedy}";
        var visible = cell.Model.LookupSymbols(node.SpanStart);
        var fitting = visible.Where(symbol => isCalled ? symbol is not ITypeSymbol : symbol is not IMethodSymbol);
        return Suggest(name, fitting)
            ?? (
                IsGivenToLibrary(cell, node)
                    ? $"There is no variable `{name}`. If it is a name in the model, put it in quotes: `\"{name}\"`."
                    : $"Nothing is called `{name}` here. Check its spelling, or declare it above this line."
            );
    }

    /// <summary>The call that <c>With(eta = 0.2)</c> or <c>With(eta: 0.2)</c> stands for.</summary>
    private static string? ByPairs(CellCode cell, SyntaxNode node)
    {
        var method = Candidates(cell, node)
            .FirstOrDefault(each => each.Name is nameof(Model.With) or nameof(Model.StartingAt) && each.IsOurs());
        if (method is null || node is not InvocationExpressionSyntax call)
            return null;
        if (call.ArgumentList.Arguments.Any(argument => cell.Model.GetTypeInfo(argument.Expression).Type.IsText()))
            return null;
        var pairs = call
            .ArgumentList.Arguments.Select(argument =>
                argument switch
                {
                    { NameColon.Name: { } id } => $"(\"{id}\", {argument.Expression})",
                    { Expression: AssignmentExpressionSyntax to } => $"(\"{to.Left}\", {to.Right})",
                    _ => $"{argument}",
                }
            )
            .ToList();
        var arguments = pairs is [var only] ? only : $"({string.Join(", ", pairs)})";
        return $"A name in the model goes in quotes, before its value. Write {Advice.Quote(method.Name + arguments)}.";
    }

    private static bool IsGivenToLibrary(CellCode cell, SyntaxNode node)
    {
        var call = node.FirstAncestorOrSelf<ArgumentSyntax>()?.Parent?.Parent;
        return call is not null && Candidates(cell, call).Any(candidate => candidate.IsOurs());
    }

    private static ImmutableArray<ISymbol> Candidates(CellCode cell, SyntaxNode call)
    {
        var found = cell.Model.GetSymbolInfo(call);
        return found.Symbol is { } only ? [only] : found.CandidateSymbols;
    }

    private static string? Member(CellCode cell, MemberAccessExpressionSyntax access)
    {
        var name = access.Name.Identifier.ValueText;
        if (cell.Model.GetTypeInfo(access.Expression).Type is not { } owner)
            return null;
        var members = cell.Model.LookupSymbols(access.SpanStart, owner, includeReducedExtensionMethods: true);
        if (ForeignNames.Member(name) is { } remedy && (owner.Item() is not null || remedy.Contains("display")))
            return $"{Advice.Quote(access.Expression)} has no `{name}`. {remedy}";
        var isByName = access.Parent is not InvocationExpressionSyntax && owner.IsOurs() && HasIndexer(owner);
        return Suggest(name, members)
            ?? (isByName ? $"A name in the model goes in brackets: {Advice.Quote(Indexed(access))}." : null);
    }

    private static string Indexed(MemberAccessExpressionSyntax access) => $"{access.Expression}[\"{access.Name}\"]";

    private static bool HasIndexer(ITypeSymbol type) =>
        type.GetMembers().Any(member => member is IPropertySymbol { IsIndexer: true });

    private static string? Argument(CellCode cell, string name, SyntaxNode call)
    {
        var known = Candidates(cell, call).OfType<IMethodSymbol>().SelectMany(method => method.Parameters);
        var names = known.Select(parameter => $"`{parameter.Name}`").Distinct().ToList();
        return names.Count == 0 ? null : $"No argument is called `{name}`. Choose from {string.Join(", ", names)}.";
    }

    private static string? Suggest(string typed, IEnumerable<ISymbol> symbols)
    {
        var known = symbols.Where(symbol => symbol.CanBeReferencedByName).Select(symbol => symbol.Name).Distinct();
        var allowed = Math.Min(2, (typed.Length - 1) / 3);
        var (nearest, distance) = known
            .Where(name => name != typed)
            .Select(name => (name, Distance: Levenshtein.Distance(Folded(typed), Folded(name))))
            .OrderBy(candidate => candidate.Distance)
            .ThenBy(candidate => Levenshtein.Distance(typed, candidate.name))
            .FirstOrDefault();
        if (nearest is null || distance > allowed && !AreSwapped(Folded(typed), Folded(nearest)))
            return null;
        return nearest.Equals(typed, StringComparison.OrdinalIgnoreCase)
            ? $"Capital letters matter in C#. Write `{nearest}`, not `{typed}`."
            : $"Nothing is called `{typed}` here. Did you mean `{nearest}`?";
    }

    private static bool AreSwapped(string typed, string name) =>
        typed.Length > 3 && typed.Order().SequenceEqual(name.Order());

    private static string Folded(string name) => name.Replace("_", "", StringComparison.Ordinal).ToUpperInvariant();
}
