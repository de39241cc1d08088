using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MalariaNotebooks.Interactive;

/// <summary>Explains a value that is used as something that it is not.</summary>
internal static class WrongTypes
{
    public static Advice? Explain(CellCode cell, Diagnostic error)
    {
        var node = cell.Root.FindNode(error.Location.SourceSpan, getInnermostNodeForTie: true);
        var message = error.Id switch
        {
            "CS0019" when node is BinaryExpressionSyntax operation => Operator(cell, operation),
            "CS1501" or "CS1503" or "CS1729" or "CS0029" or "CS0266" or "CS0020" => DecimalComma(node)
                ?? Conversion(cell, node),
            "CS0201" => $"{Advice.Quote(node)} does nothing here. To see a value, end the cell with it and no "
                + $"semicolon, or write {Advice.Quote($"display({node});")}",
            "CS9176" => "A list needs its type in place of `var`, as in `double[] rates = [0.1, 0.2];`",
            "CS0820" => "A list is written `double[] rates = [0.1, 0.2];`",
            "CS0102" or "CS0128" => "This cell has already declared that name. To change it, leave out the `var`.",
            "CS0200" when node is ElementAccessExpressionSyntax part && IsModel(cell, part.Expression) =>
                "A model never changes. Make a new one with "
                    + $"{Advice.Quote($"{part.Expression}.With({part.ArgumentList.Arguments}, …)")}.",
            "CS1955" or "CS0149" => NotAFunction(cell, node),
            "CS0428" or "CS0119" or "CS8917" when cell.Model.GetMemberGroup(Whole(node)).Length > 0 =>
                $"{Advice.Quote(node)} is a function. Put brackets after it, with its arguments if it has any.",
            "CS8917" => "Say what the function takes, as in `var square = (double x) => x * x;`",
            "CS0121" when node.Parent is InvocationExpressionSyntax { ArgumentList.Arguments: [var first, ..] } =>
                TypeOf(cell, first.Expression).IsWhole()
                    ? $"{Advice.Quote(first)} is a whole number already. In a division, write `7.0 / 2` for `7 / 2`."
                    : null,
            _ => null,
        };
        return message is null ? null : new(error.Location, message);
    }

    private static ITypeSymbol? TypeOf(CellCode cell, SyntaxNode node) => cell.Model.GetTypeInfo(node).Type;

    private static bool IsModel(CellCode cell, SyntaxNode node) => TypeOf(cell, node) is { Name: nameof(Model) };

    private static SyntaxNode Whole(SyntaxNode name) =>
        name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;

    private static string? Operator(CellCode cell, BinaryExpressionSyntax operation)
    {
        ITypeSymbol?[] types = [TypeOf(cell, operation.Left), TypeOf(cell, operation.Right)];
        if (operation.IsKind(SyntaxKind.ExclusiveOrExpression) && types.Any(type => type.IsFormula()))
            return $"`^` is a power only inside quotes. Write `Expr.{Carets.AsPow(operation)[1..]}.";
        if (operation.IsKind(SyntaxKind.ExclusiveOrExpression) && !types.Any(type => type.IsText()))
            return $"`^` is not a power in C#, except inside a quoted formula. Write {Carets.AsPow(operation)}.";
        if (types.Any(type => type.Item().IsNumber()))
            return "Arithmetic does not apply to a whole list at once. Write `list.Select(x => x * 2).ToArray()`.";
        if (types.Any(type => type.IsText()) && operation.OperatorToken.Text is "-" or "*" or "/" or "^")
        {
            return "C# cannot calculate with text. Put the whole formula inside the quotes, or declare it as `Expr`, "
                + "not as `var` or `string`. For its value, write `model[formula]`.";
        }
        if (types.Any(type => type.IsText()) && types.Any(type => type?.SpecialType == SpecialType.System_Char))
            return "Text goes in double quotes, even when it is one letter.";
        return operation.Left is BinaryExpressionSyntax { OperatorToken.Text: "<" or "<=" or ">" or ">=" } first
            ? $"Compare two at a time: {Advice.Quote(InTwoSteps(first, operation))}."
            : null;
    }

    private static string InTwoSteps(BinaryExpressionSyntax first, BinaryExpressionSyntax second) =>
        $"{first} && {first.Right} {second.OperatorToken} {second.Right}";

    private static string? DecimalComma(SyntaxNode node)
    {
        var call = node.AncestorsAndSelf().FirstOrDefault(outer => outer.ChildNodes().Any(IsArguments)) ?? node;
        var comma = call.DescendantTokens()
            .Where(token => token.IsKind(SyntaxKind.CommaToken))
            .Select(token => (Whole: token.GetPreviousToken(), Part: token.GetNextToken()))
            .FirstOrDefault(pair =>
                pair is { Whole.Value: int, Part.Value: int } && pair.Part.SpanStart == pair.Whole.Span.End + 1
            );
        return comma.Part.Value is null
            ? null
            : $"`{comma.Whole},{comma.Part}` is two numbers. For one, write `{comma.Whole}.{comma.Part}`.";
    }

    private static bool IsArguments(SyntaxNode node) => node is ArgumentListSyntax;

    private static string? Conversion(CellCode cell, SyntaxNode node)
    {
        if (node.IsKind(SyntaxKind.CharacterLiteralExpression))
            return $"Text goes in double quotes: {Advice.Quote($"\"{node.GetFirstToken().ValueText}\"")}.";
        if (
            node is TupleExpressionSyntax { Arguments.Count: 3, Parent.Parent.Parent: { } call }
            && TakesRanges(cell, call)
        )
        {
            return $"Name the ranges, and list them in square brackets: {Advice.Quote($"ranges: [{node}]")}.";
        }
        if (node is AssignmentExpressionSyntax { Parent: IfStatementSyntax or WhileStatementSyntax })
            return "`=` changes a variable. To compare, write `==`.";
        var assignment = node as AssignmentExpressionSyntax ?? node.Parent as AssignmentExpressionSyntax;
        if (
            assignment is not null
            && TypeOf(cell, assignment.Left).IsWhole()
            && TypeOf(cell, assignment.Right).IsReal()
        )
        {
            return $"{Advice.Quote(assignment.Left)} was first given a whole number, so it can hold no other kind. "
                + "Declare it with `double` in place of `var` or `int`.";
        }
        return TypeOf(cell, node).IsReal() && cell.Model.GetTypeInfo(node).ConvertedType.IsWhole()
            ? $"A whole number is needed here. Write {Advice.Quote($"(int)Round({node})")}, or declare a `double`."
            : null;
    }

    private static bool TakesRanges(CellCode cell, SyntaxNode call) =>
        cell
            .Model.GetSymbolInfo(call)
            .CandidateSymbols.OfType<IMethodSymbol>()
            .Any(method => method.IsOurs() && method.Parameters.Any(parameter => parameter.Name == "ranges"));

    private static string? NotAFunction(CellCode cell, SyntaxNode node)
    {
        var found = cell.Model.GetSymbolInfo(Whole(node));
        return (found.Symbol ?? found.CandidateSymbols.FirstOrDefault()) switch
        {
            ITypeSymbol type => $"Put `new` in front to make one: `new {type.Name}(…)`.",
            IPropertySymbol property => $"`{property.Name}` is a value, not a function. Leave out the brackets.",
            _ => $"{Advice.Quote(node)} is not a function. Write `*` for a product, or square brackets for an item.",
        };
    }
}
