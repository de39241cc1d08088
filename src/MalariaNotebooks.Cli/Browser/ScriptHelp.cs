using System.Runtime.Versioning;
using MalariaNotebooks.Cli.Kernels;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MalariaNotebooks.Cli.Browser;

/// <summary>
/// Completion and hover text from the compiler alone. Its editor services would add 5 MB to the download.
/// </summary>
[SupportedOSPlatform("browser")]
internal sealed class ScriptHelp(CSharpCompilation cell)
{
    private static readonly string[] Keywords =
    [
        .. "var double int string bool new return if else for foreach in while true false null record".Split(' '),
    ];

    private readonly SyntaxTree tree = cell.SyntaxTrees[0];
    private readonly SemanticModel model = cell.GetSemanticModel(cell.SyntaxTrees[0]);

    public IEnumerable<Completion> Completions(int line, int column)
    {
        var position = tree.PositionOf(line, column);
        var before = Math.Max(0, position - 1);
        var token = tree.GetRoot().FindToken(before);
        var isComment = tree.GetRoot().FindTrivia(before).IsKind(SyntaxKind.SingleLineCommentTrivia);
        if (isComment || token.Parent is LiteralExpressionSyntax or InterpolatedStringTextSyntax)
            return [];
        var dot = token.IsKind(SyntaxKind.DotToken) ? token : token.GetPreviousToken();
        var owner =
            !dot.IsKind(SyntaxKind.DotToken) || position > token.Span.End && dot != token
                ? null
                : dot.Parent switch
                {
                    MemberAccessExpressionSyntax access => access.Expression,
                    QualifiedNameSyntax name => name.Left,
                    _ => dot.Parent?.FirstAncestorOrSelf<ConditionalAccessExpressionSyntax>()?.Expression,
                };
        var symbols = owner is null ? model.LookupSymbols(position) : Members(owner, dot.SpanStart);
        return symbols
            .Where(symbol => symbol.CanBeReferencedByName)
            .DistinctBy(symbol => symbol.Name)
            .Select(symbol => new Completion(symbol.Name, KindOf(symbol), symbol.Name))
            .Concat(owner is null ? Keywords.Select(word => new Completion(word, "Keyword", word)) : []);
    }

    /// <summary>The declaration of the name at a position, and under it the summary from its documentation.</summary>
    public IEnumerable<string> Describe(int line, int column)
    {
        var token = tree.GetRoot().FindToken(tree.PositionOf(line, column));
        if (!token.IsKind(SyntaxKind.IdentifierToken) || token.Parent is not { } node)
            return [];
        var found = model.GetSymbolInfo(node);
        var symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault() ?? model.GetDeclaredSymbol(node);
        if (symbol is null)
            return [];
        var summary = new MemberDocs(symbol, Worker.Find).Summary;
        return [$"{symbol.ToMinimalDisplayString(model, token.SpanStart)}\n{summary}"];
    }

    private static string KindOf(ISymbol symbol) => symbol is ITypeSymbol type ? $"{type.TypeKind}" : $"{symbol.Kind}";

    private IEnumerable<ISymbol> Members(ExpressionSyntax owner, int position)
    {
        // An unfinished "model." parses as the start of a type's name, so it is bound again as an expression.
        var again = SyntaxFactory.ParseExpression(owner.ToString());
        const SpeculativeBindingOption AsExpression = SpeculativeBindingOption.BindAsExpression;
        var isName = owner.Parent is QualifiedNameSyntax;
        var symbol = isName
            ? model.GetSpeculativeSymbolInfo(position, again, AsExpression)
            : model.GetSymbolInfo(owner);
        if (symbol.Symbol is INamespaceOrTypeSymbol container)
            return model.LookupStaticMembers(position, container);
        var type = isName ? model.GetSpeculativeTypeInfo(position, again, AsExpression) : model.GetTypeInfo(owner);
        return type.Type is null
            ? []
            : model
                .LookupSymbols(position, type.Type, includeReducedExtensionMethods: true)
                .Where(member => !member.IsStatic && member is not ITypeSymbol);
    }
}
