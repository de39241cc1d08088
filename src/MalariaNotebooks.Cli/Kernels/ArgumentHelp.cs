using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>One way to call a function.</summary>
/// <param name="Current">The parameter that is being typed; their count if it is none of them.</param>
/// <param name="Fits">It is the one that best suits the arguments so far.</param>
internal sealed record Signature(string Label, string Summary, SignaturePart[] Parameters, int Current, bool Fits);

/// <summary>A parameter, by its place in the label.</summary>
internal sealed record SignaturePart(int Start, int End, string Summary);

/// <summary>Describes the call whose arguments are being typed, from the compiler alone.</summary>
internal sealed class ArgumentHelp(CSharpCompilation cell, Func<string, string?> findShipped)
{
    private static readonly SymbolDisplayFormat Short = SymbolDisplayFormat.MinimallyQualifiedFormat;

    private readonly SyntaxTree tree = cell.SyntaxTrees[0];
    private readonly SemanticModel model = cell.GetSemanticModel(cell.SyntaxTrees[0]);

    /// <summary>Empty outside the brackets of a call. Lines and columns count from 0.</summary>
    public List<Signature> At(int line, int column)
    {
        var position = tree.PositionOf(line, column);
        var around = tree.GetRoot()
            .FindToken(Math.Max(0, position - 1))
            .Parent!.AncestorsAndSelf()
            .Concat(tree.GetRoot().GetLastToken().Parent?.AncestorsAndSelf() ?? [])
            .OfType<ArgumentListSyntax>()
            .FirstOrDefault(list => Holds(list, position));
        if (around is null)
            return [];
        var index = around.Arguments.GetSeparators().Count(comma => comma.Span.End <= position);
        var overloads = Overloads(around.Parent!).OrderBy(method => method.Parameters.Length).ToList();
        var best = overloads.MaxBy(method => Suitability(method, around, index));
        return
        [
            .. overloads.Select(method =>
                Describe(method, Place(method, around, index), ReferenceEquals(method, best))
            ),
        ];
    }

    // A bracket that is not closed yet reaches over the blank space after it.
    private static bool Holds(ArgumentListSyntax list, int position) =>
        position >= list.OpenParenToken.Span.End
        && position <= (list.CloseParenToken.IsMissing ? ReachOf(list) : list.CloseParenToken.SpanStart);

    private static int ReachOf(ArgumentListSyntax unclosed) =>
        unclosed.GetLastToken().GetNextToken() is { RawKind: not 0 } next ? next.SpanStart : int.MaxValue;

    private IEnumerable<IMethodSymbol> Overloads(SyntaxNode call)
    {
        if (call is not InvocationExpressionSyntax { Expression: var function })
        {
            var made = model.GetTypeInfo(call).Type as INamedTypeSymbol;
            return made?.InstanceConstructors.Where(way => model.IsAccessible(call.SpanStart, way)) ?? [];
        }
        var group = model.GetMemberGroup(function).OfType<IMethodSymbol>().ToList();
        return
            group.Count == 0 && model.GetTypeInfo(function).Type is INamedTypeSymbol { DelegateInvokeMethod: { } run }
            ? [run]
            : group;
    }

    /// <summary>The parameter that takes an argument; their count if none does.</summary>
    private static int Place(IMethodSymbol method, ArgumentListSyntax list, int index)
    {
        var parameters = method.Parameters;
        if (list.Arguments.ElementAtOrDefault(index)?.NameColon?.Name.Identifier.ValueText is { } name)
            return parameters.FirstOrDefault(parameter => parameter.Name == name)?.Ordinal ?? parameters.Length;
        return Math.Min(index, parameters is [.., { IsParams: true }] ? parameters.Length - 1 : parameters.Length);
    }

    private (bool HasRoom, int Accepted) Suitability(IMethodSymbol method, ArgumentListSyntax list, int index)
    {
        var places = Enumerable.Range(0, Math.Max(index + 1, list.Arguments.Count)).Select(i => Place(method, list, i));
        var accepted = list
            .Arguments.Zip(places)
            .Count(given =>
                method.Parameters.ElementAtOrDefault(given.Second) is { } parameter
                && Accepts(parameter, given.First.Expression)
            );
        return (places.All(place => place < method.Parameters.Length), accepted);
    }

    private bool Accepts(IParameterSymbol parameter, ExpressionSyntax argument)
    {
        var item = parameter is { IsParams: true, Type: IArrayTypeSymbol list } ? list.ElementType : parameter.Type;
        return !argument.IsMissing
            && new[] { parameter.Type, item }.Any(type => model.ClassifyConversion(argument, type).IsImplicit);
    }

    private Signature Describe(IMethodSymbol method, int current, bool fits)
    {
        var docs = new MemberDocs(method, findShipped);
        var isMaker = method.MethodKind == MethodKind.Constructor;
        var label = isMaker ? $"new {method.ContainingType.Name}(" : $"{method.Name}(";
        List<SignaturePart> parts = [];
        foreach (var parameter in method.Parameters)
        {
            label += parts.Count == 0 ? "" : ", ";
            var start = label.Length;
            label += parameter.ToDisplayString(Short);
            parts.Add(new(start, label.Length, docs.Parameter(parameter.Name)));
        }
        label += isMaker || method.ReturnsVoid ? ")" : $") → {method.ReturnType.ToDisplayString(Short)}";
        return new(label, docs.Summary, [.. parts], current, fits);
    }
}
