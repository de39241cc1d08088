using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MalariaNotebooks.Interactive;

internal static class WholeValues
{
    /// <summary>A whole number's value, where the code alone settles it.</summary>
    public static double? Known(this CellCode cell, IOperation? number, int depth = 0)
    {
        if (number is null || depth > 12 || !number.Type.IsWhole())
            return null;
        if (number.ConstantValue is { HasValue: true, Value: IConvertible constant })
            return constant.ToDouble(CultureInfo.InvariantCulture);
        if (number is IConversionOperation { IsImplicit: true } widened)
            return cell.Known(widened.Operand, depth + 1);
        if (number is not IBinaryOperation sum)
            return cell.Known(cell.OnlyValueOf(number), depth + 1);
        var left = cell.Known(sum.LeftOperand, depth + 1);
        var right = cell.Known(sum.RightOperand, depth + 1);
        return sum.OperatorKind switch
        {
            BinaryOperatorKind.Add => left + right,
            BinaryOperatorKind.Subtract => left - right,
            BinaryOperatorKind.Multiply => left * right,
            _ => null,
        };
    }
}
