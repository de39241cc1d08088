using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace MalariaNotebooks.Interactive;

/// <summary>Finds <c>people * bites</c> where both are whole and their product is known not to fit.</summary>
internal static class Overflows
{
    public static IEnumerable<Advice> Find(CellCode cell) =>
        from product in cell.Operations.OfType<IBinaryOperation>()
        where product is { OperatorKind: BinaryOperatorKind.Multiply, Type.SpecialType: SpecialType.System_Int32 }
        where !product.IsChecked && IsTooLarge(cell, product) && !IsTooLarge(cell, product.LeftOperand)
        where !product.Syntax.Ancestors().Any(IsUnchecked)
        select new Advice(
            product.Syntax.GetLocation(),
            $"{Advice.Quote(product.Syntax)} passes 2.1 billion, the largest `int`, and wraps round to a wrong number. "
                + "Declare its factors as `double`."
        );

    private static bool IsTooLarge(CellCode cell, IOperation number) =>
        cell.Known(number) is > int.MaxValue or < int.MinValue;

    private static bool IsUnchecked(SyntaxNode node) =>
        node.Kind() is SyntaxKind.UncheckedExpression or SyntaxKind.UncheckedStatement;
}
