using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// Finds <c>"eta / 10" + 1</c>, which is "eta / 101". Labels such as <c>"day " + 3</c> and names such as
/// <c>"beta * I_" + i</c> are joined on purpose.
/// </summary>
internal static partial class JoinedFormulas
{
    public static IEnumerable<Advice> Find(CellCode cell)
    {
        foreach (var sum in cell.Operations.Where(operation => operation.Type.IsText()))
        {
            if (Terms(sum) is not var (left, right))
                continue;
            var isTextFirst = left.Type.IsText();
            var (formula, number) = isTextFirst ? (left, right) : (right, left);
            if (!number.Type.IsNumber())
                continue;
            var text = TextOf(cell, formula);
            if (!IsSlip(text, number, isTextFirst, isUsedAsFormula: sum.Parent is { } use && use.Type.IsFormula()))
                continue;
            var joined = isTextFirst ? $"{text}{number.Syntax}" : $"{number.Syntax}{text}";
            var outcome = text is not null && number is ILiteralOperation ? $", and gives {Quoted(joined)}" : "";
            var remedy = CellCode.Variable(formula) is { } variable
                ? $"Declare `{variable.Name}` as `Expr`, not as `var` or `string`."
                : $"Put the whole sum inside the quotes, or write {Advice.Quote($"(Expr){formula.Syntax}")}.";
            yield return new(
                sum.Syntax.GetLocation(),
                $"{Advice.Quote(sum.Syntax)} joins a number to text instead of adding it{outcome}. {remedy}"
            );
        }
    }

    private static string Quoted(string text) => Advice.Quote($"\"{text}\"");

    private static (IOperation, IOperation)? Terms(IOperation sum) =>
        sum switch
        {
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } plus => (
                CellCode.AsWritten(plus.LeftOperand),
                CellCode.AsWritten(plus.RightOperand)
            ),
            ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Add } plus => (
                plus.Target,
                CellCode.AsWritten(plus.Value)
            ),
            _ => null,
        };

    private static bool IsSlip(string? text, IOperation number, bool isTextFirst, bool isUsedAsFormula)
    {
        var isCounter = number.Type.IsWhole() && number is not ILiteralOperation;
        if (text is null)
            return isUsedAsFormula && number is ILiteralOperation && isTextFirst;
        if (!isUsedAsFormula && !(Formula().IsMatch(text) && SureOperator().IsMatch(text)))
        {
            // "eta/10" could as well be the start of a path, but then the number would not be written out.
            return !isCounter && Formula().IsMatch(text) && TightFormula().IsMatch(text);
        }
        return isTextFirst
            ? EndsInNumber().IsMatch(text) || !isCounter && text is [.., var last] && char.IsLetterOrDigit(last)
            : text is [var first, ..] && (char.IsLetterOrDigit(first) || first == '(');
    }

    /// <summary>The text as it was first written, with a 0 for anything computed; null if none is known.</summary>
    private static string? TextOf(CellCode cell, IOperation? text, int depth = 0) =>
        text switch
        {
            null => null,
            _ when depth > 12 => null,
            { ConstantValue: { HasValue: true, Value: string constant } } => constant,
            IInterpolatedStringOperation pieces => string.Concat(
                pieces.Parts.Select(part => (part as IInterpolatedStringTextOperation)?.Text.ConstantValue.Value ?? 0)
            ),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.Add } sum => (
                TextOf(cell, sum.LeftOperand, depth + 1) ?? "x"
            ) + (TextOf(cell, sum.RightOperand, depth + 1) ?? "x"),
            _ when CellCode.Variable(text) is { } variable => TextOf(
                cell,
                cell.ValuesOf(variable)
                    .Select(value => (value as ISimpleAssignmentOperation)?.Value ?? value)
                    .FirstOrDefault(value => value.ConstantValue is not { HasValue: true, Value: null }),
                depth + 1
            ),
            _ => null,
        };

    // Names, numbers, brackets and operators, with a letter among them and no two words in a row.
    [GeneratedRegex(@"^(?=.*\p{L})(?!.*\w\s+[\w(])[\w\s.,+\-*/^()]+$")]
    private static partial Regex Formula();

    [GeneratedRegex(@"[\w)] [-+/] [\w(]|[\w)] ?[*^] ?[-\w(]")]
    private static partial Regex SureOperator();

    [GeneratedRegex(@"^[\w(].*[-+/(].*[\p{L}\d)]$")]
    private static partial Regex TightFormula();

    [GeneratedRegex(@"(?:(?<![\w.])[\d.]*\d|\))$")]
    private static partial Regex EndsInNumber();
}
