using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MalariaNotebooks.Interactive;

/// <summary>A cell as the compiler understands it, and what it and the cells above put in their variables.</summary>
internal sealed class CellCode
{
    /// <summary>This cell's tree, then those of the cells above from the nearest.</summary>
    private readonly List<(SyntaxTree Tree, Lazy<SemanticModel> Model)> cells = [];
    private readonly Dictionary<ISymbol, List<IOperation>> values = new(SymbolEqualityComparer.Default);

    public CellCode(Compilation compilation)
    {
        for (var cell = compilation; cell is not null; cell = cell.ScriptCompilationInfo?.PreviousScriptCompilation)
        {
            var owner = cell;
            foreach (var tree in cell.SyntaxTrees)
                cells.Add((tree, new(() => owner.GetSemanticModel(tree))));
        }
    }

    public SemanticModel Model => cells[0].Model.Value;

    public CompilationUnitSyntax Root => cells[0].Tree.GetCompilationUnitRoot();

    /// <summary>Everything that the cell computes, with the conversions that the compiler adds.</summary>
    public IReadOnlyList<IOperation> Operations =>
        field ??= [
            .. Root.DescendantNodes(node => Model.GetOperation(node) is null)
                .SelectMany(node => Model.GetOperation(node).DescendantsAndSelf()),
        ];

    /// <summary>The statement that ends the cell, if it is an expression, with a semicolon or without.</summary>
    public ExpressionStatementSyntax? Last =>
        (Root.Members.LastOrDefault() as GlobalStatementSyntax)?.Statement as ExpressionStatementSyntax;

    /// <summary>The variable that an expression merely reads, if any.</summary>
    public static ISymbol? Variable(IOperation? operation) =>
        operation switch
        {
            ILocalReferenceOperation local => local.Local,
            IParameterReferenceOperation parameter => parameter.Parameter,
            IFieldReferenceOperation member => member.Field,
            _ => null,
        };

    /// <summary>An expression as it was written, without the conversions that the compiler put around it.</summary>
    public static IOperation AsWritten(IOperation operation) =>
        operation is IConversionOperation { IsImplicit: true } conversion ? AsWritten(conversion.Operand) : operation;

    public IOperation? OperationAt(SyntaxNode? node)
    {
        while (node is ParenthesizedExpressionSyntax brackets)
            node = brackets.Expression;
        return node is null ? null : cells.Find(cell => cell.Tree == node.SyntaxTree).Model?.Value.GetOperation(node);
    }

    /// <summary>What a variable is first given, and every later assignment to it or change of it.</summary>
    public List<IOperation> ValuesOf(ISymbol variable)
    {
        if (values.TryGetValue(variable, out var known))
            return known;
        if (variable.DeclaringSyntaxReferences is not [var declared])
            return [];
        var first = OperationAt((declared.GetSyntax() as VariableDeclaratorSyntax)?.Initializer?.Value);
        var later =
            from cell in cells.Take(cells.FindIndex(cell => cell.Tree == declared.SyntaxTree) + 1)
            from name in cell.Tree.GetRoot().DescendantNodes().OfType<IdentifierNameSyntax>()
            where name.Identifier.ValueText == variable.Name && IsWrittenTo(name)
            where SymbolEqualityComparer.Default.Equals(Variable(OperationAt(name)), variable)
            select OperationAt(name.Parent) ?? OperationAt(name);
        return values[variable] = [.. later.Prepend(first).OfType<IOperation>()];
    }

    /// <summary>The only value that a variable ever has; null if it has others, or is no variable.</summary>
    public IOperation? OnlyValueOf(IOperation operation) =>
        Variable(operation) is { } variable
        && ValuesOf(variable) is [{ Syntax.SpanStart: var start } only]
        && variable.DeclaringSyntaxReferences[0] is var declared
        && declared.SyntaxTree == only.Syntax.SyntaxTree
        && declared.Span.Contains(start)
            ? only
            : null;

    /// <summary>The body of a function that a cell declares; null for a library's.</summary>
    public IOperation? BodyOf(IMethodSymbol method) =>
        method.OriginalDefinition.DeclaringSyntaxReferences is [var declared, ..]
            ? OperationAt(declared.GetSyntax())
            : null;

    private static bool IsWrittenTo(IdentifierNameSyntax name) =>
        name.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Left == name,
            ArgumentSyntax argument => !argument.RefKindKeyword.IsKind(SyntaxKind.None)
                || argument.Parent is TupleExpressionSyntax { Parent: AssignmentExpressionSyntax to } tuple
                    && to.Left == tuple,
            var other => other?.Kind()
                is SyntaxKind.PreIncrementExpression
                    or SyntaxKind.PostIncrementExpression
                    or SyntaxKind.PreDecrementExpression
                    or SyntaxKind.PostDecrementExpression,
        };
}
