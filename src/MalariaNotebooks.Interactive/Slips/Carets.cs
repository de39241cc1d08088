using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MalariaNotebooks.Interactive;

/// <summary>Finds <c>10^3</c>, which is 9.</summary>
internal static class Carets
{
    public static IEnumerable<Advice> Find(CellCode cell) =>
        from caret in cell.Operations.OfType<IBinaryOperation>()
        where caret.OperatorKind == BinaryOperatorKind.ExclusiveOr && caret.Type.IsWhole()
        where caret.Syntax is BinaryExpressionSyntax && !WorksOnBits(caret)
        let value = caret.ConstantValue.HasValue ? $", and gives {caret.ConstantValue.Value}" : ""
        select new Advice(
            caret.Syntax.GetLocation(),
            $"{Advice.Quote(caret.Syntax)} is not a power: in C#, `^` compares the bits of whole numbers{value}. "
                + $"Write {AsPow((BinaryExpressionSyntax)caret.Syntax)}."
        );

    /// <summary>The power that was meant. C# reads <c>2 * x^3 + 1</c> as <c>(2 * x) ^ (3 + 1)</c>.</summary>
    public static string AsPow(BinaryExpressionSyntax caret)
    {
        var value = caret.Left;
        var exponent = caret.Right;
        while (value is BinaryExpressionSyntax before)
            value = before.Right;
        while (exponent is BinaryExpressionSyntax after)
            exponent = after.Left;
        if (value is PrefixUnaryExpressionSyntax signed)
            value = signed.Operand;
        return Advice.Quote($"Pow({Bare(value)}, {Bare(exponent)})");
    }

    private static ExpressionSyntax Bare(ExpressionSyntax term) =>
        term is ParenthesizedExpressionSyntax brackets ? brackets.Expression : term;

    // Masks, shifts, hashes and unsigned numbers show that the writer knows what the operator does.
    private static bool WorksOnBits(IBinaryOperation caret)
    {
        IOperation whole = caret;
        while (whole.Parent is IBinaryOperation outer && outer.Type.IsWhole())
            whole = outer;
        return whole.DescendantsAndSelf().Any(IsAboutBits);
    }

    private static bool IsAboutBits(IOperation part) =>
        part.Type?.SpecialType
            is SpecialType.System_Byte
                or SpecialType.System_Char
                or SpecialType.System_UInt32
                or SpecialType.System_UInt64
        || part is IInvocationOperation { TargetMethod.Name: nameof(GetHashCode) }
        || part is ILiteralOperation && part.Syntax.ToString() is ['0', 'x' or 'X' or 'b' or 'B', ..]
        || part.Syntax.Kind()
            is SyntaxKind.LeftShiftExpression
                or SyntaxKind.RightShiftExpression
                or SyntaxKind.UnsignedRightShiftExpression
                or SyntaxKind.BitwiseAndExpression
                or SyntaxKind.BitwiseOrExpression
                or SyntaxKind.BitwiseNotExpression;
}
