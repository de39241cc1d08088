using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// Finds <c>1 / 14</c>. From each place that takes a whole number as a real one, it traces the number back through
/// arithmetic, variables, lists and the reader's functions, in this cell and those above.
/// </summary>
internal sealed partial class WholeDivision(CellCode cell)
{
    private const int DeepestTrace = 100;
    private const int LongestRewritten = 45;

    private readonly HashSet<(SyntaxNode, OperationKind, bool)> traced = [];
    private readonly Dictionary<SyntaxNode, Advice> found = [];

    public static IEnumerable<Advice> Find(CellCode cell)
    {
        var search = new WholeDivision(cell);
        foreach (var operation in cell.Operations)
            search.StartFrom(operation);
        return search.found.Values;
    }

    private void StartFrom(IOperation operation)
    {
        switch (operation)
        {
            case IConversionOperation { Operand: var number } when number.Type.IsWhole():
                if (operation.Type.IsReal() || operation.Type.IsFormula())
                    Trace(number, new(number.Syntax));
                else if (operation.Type?.SpecialType == SpecialType.System_Object)
                    Trace(number, new(number.Syntax, OnlyIfZero: true));
                break;
            case IInterpolationOperation { Expression: var number } hole when number.Type.IsWhole():
                var hasDecimals = RealFormat().IsMatch($"{hole.FormatString?.ConstantValue.Value}");
                var isInFormula = hole.Parent?.Parent?.Type.IsFormula() == true;
                Trace(number, new(number.Syntax, OnlyIfZero: !hasDecimals && !isInFormula));
                break;
            case ISimpleAssignmentOperation { Parent: IAnonymousObjectCreationOperation, Value: var column }:
                Trace(column, new(column.Syntax, OnlyIfZero: true));
                break;
            case IInvocationOperation { TargetMethod.Name: "Average", Arguments: [.., var numbers] }:
                Trace(numbers.Value, new(operation.Syntax));
                break;
            case IForEachLoopOperation { Locals: [var item], Collection: var numbers } when item.Type.IsReal():
                Trace(numbers, new(numbers.Syntax));
                break;
            case IExpressionStatementOperation { Operation: var shown } when operation.Syntax == cell.Last:
                if (cell.Last.SemicolonToken.IsMissing)
                    Trace(shown, new(shown.Syntax, OnlyIfZero: true));
                break;
            // Wherever it goes, nobody writes 1 / 14 to mean 0.
            case IBinaryOperation { LeftOperand.Syntax: LiteralExpressionSyntax, ConstantValue.HasValue: true } sum:
                if (sum.RightOperand.Syntax is LiteralExpressionSyntax && !IsCastToWhole(sum))
                    Trace(sum, new(sum.Syntax, OnlyIfZero: true));
                break;
        }
    }

    private void Trace(IOperation? number, Use use)
    {
        if (number is null || use.Depth > DeepestTrace || !traced.Add((number.Syntax, number.Kind, use.OnlyIfZero)))
            return;
        if (number.Type is { } type && !HoldsWholeNumbers(type))
            return;
        if (number is IBinaryOperation { OperatorKind: BinaryOperatorKind.Divide, OperatorMethod: null } division)
            Report(division, division.LeftOperand, division.RightOperand, use);
        if (number is ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Divide } halving)
            Report(halving, halving.Target, halving.Value, use);
        var onward = use with { Depth = use.Depth + 1, OnlyIfZero = use.OnlyIfZero || IsDeclaredWhole(number) };
        foreach (var source in Sources(number))
            Trace(source, onward);
    }

    private IEnumerable<IOperation?> Sources(IOperation number) =>
        number switch
        {
            IBinaryOperation rounding when RoundsToMultiple(rounding) => [],
            IBinaryOperation
            {
                OperatorKind: BinaryOperatorKind.Add
                    or BinaryOperatorKind.Subtract
                    or BinaryOperatorKind.Multiply
                    or BinaryOperatorKind.Divide
            } => number.ChildOperations,
            IConversionOperation { IsImplicit: true } or IUnaryOperation or ITupleOperation => number.ChildOperations,
            IDelegateCreationOperation or IArrayInitializerOperation => number.ChildOperations,
            ICollectionExpressionOperation or ISpreadOperation or ITranslatedQueryOperation => number.ChildOperations,
            IAssignmentOperation assignment => [assignment.Value],
            IConditionalOperation choice => [choice.WhenTrue, choice.WhenFalse],
            ISwitchExpressionOperation choice => choice.Arms.Select(arm => arm.Value),
            IArrayCreationOperation list => [list.Initializer],
            IArrayElementReferenceOperation item => [item.ArrayReference],
            IPropertyReferenceOperation { Property.IsIndexer: true } item => [item.Instance],
            IAnonymousFunctionOperation function => Returned(function),
            IInvocationOperation call => Sources(call),
            _ when CellCode.Variable(number) is { } variable => Sources(variable),
            _ => [],
        };

    private IEnumerable<IOperation?> Sources(IInvocationOperation call) =>
        (call.TargetMethod.ContainingType.Name, call.TargetMethod.Name) switch
        {
            _ when cell.BodyOf(call.TargetMethod) is { } body => Returned(body),
            (_, "Invoke") => [call.Instance],
            (nameof(Math), "Abs" or "Min" or "Max") => call.Arguments.Select(argument => argument.Value),
            (nameof(Enumerable), "Select" or "Sum" or "Min" or "Max") => [call.Arguments[^1].Value],
            (nameof(Enumerable), "ToArray" or "ToList" or "Where" or "First" or "Last") => [call.Arguments[0].Value],
            _ => [],
        };

    private IEnumerable<IOperation?> Sources(ISymbol variable) =>
        variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
        {
            ForEachStatementSyntax loop => new[] { cell.OperationAt(loop.Expression) },
            SingleVariableDesignationSyntax part => new[] { cell.OperationAt(PartOfTuple(part)) },
            ParameterSyntax { Parent: SimpleLambdaExpressionSyntax lambda } => new[] { ListGivenTo(lambda) },
            _ => cell.ValuesOf(variable),
        };

    private IOperation? ListGivenTo(SimpleLambdaExpressionSyntax lambda) =>
        cell.OperationAt(lambda.Parent?.Parent?.Parent)
            is IInvocationOperation { TargetMethod.ContainingType.Name: nameof(Enumerable), Arguments: [var list, _] }
            ? list.Value
            : null;

    private static ExpressionSyntax? PartOfTuple(SingleVariableDesignationSyntax part) =>
        part.Parent is ParenthesizedVariableDesignationSyntax names
        && names.Parent?.Parent is AssignmentExpressionSyntax { Right: TupleExpressionSyntax tuple }
            ? tuple.Arguments.ElementAtOrDefault(names.Variables.IndexOf(part))?.Expression
            : null;

    private static IEnumerable<IOperation?> Returned(IOperation function) =>
        function.Descendants().OfType<IReturnOperation>().Select(exit => exit.ReturnedValue);

    private static bool HoldsWholeNumbers(ITypeSymbol type) =>
        type.IsWhole()
        || type.Item().IsWhole()
        || type is INamedTypeSymbol { DelegateInvokeMethod.ReturnType: var result } && result.IsWhole();

    // 7 * (day / 7) is the first day of the week.
    private static bool RoundsToMultiple(IBinaryOperation product)
    {
        bool Undoes(IOperation factor, IOperation other) =>
            other is IBinaryOperation { OperatorKind: BinaryOperatorKind.Divide } division
            && division.RightOperand.Syntax.IsEquivalentTo(factor.Syntax, topLevel: false);
        return product.OperatorKind == BinaryOperatorKind.Multiply
            && (Undoes(product.LeftOperand, product.RightOperand) || Undoes(product.RightOperand, product.LeftOperand));
    }

    private static bool IsCastToWhole(IOperation number) =>
        number.Parent is IConversionOperation { IsImplicit: false } cast && cast.Type.IsWhole();

    // Whoever writes `int weeks = days / 7` has asked for a whole number.
    private static bool IsDeclaredWhole(IOperation number)
    {
        var symbol = CellCode.Variable(number) ?? (number as IInvocationOperation)?.TargetMethod;
        return symbol?.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax()
            is VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax { Type.IsVar: false } }
                or MethodDeclarationSyntax
                or LocalFunctionStatementSyntax;
    }

    private void Report(IOperation division, IOperation top, IOperation bottom, Use use)
    {
        var dividend = cell.Known(top);
        var divisor = cell.Known(bottom);
        var quotient = divisor is 0 ? null : dividend / divisor;
        var whole = quotient is { } exact ? Math.Truncate(exact) + 0 : (double?)null;
        var isExact = quotient is not null && quotient == whole;
        if (isExact || divisor is 1 or -1 || use.OnlyIfZero && whole is not 0)
            return;
        var isHere = division.Syntax.SyntaxTree == cell.Root.SyntaxTree;
        var subject = isHere
            ? Advice.Quote(division.Syntax)
            : $"{Advice.Quote(use.Place)} comes from {Advice.Quote(division.Syntax)} in a cell above, which";
        var outcome = whole is null
            ? "the remainder is dropped"
            : string.Create(CultureInfo.InvariantCulture, $"it gives {whole}, not {quotient:0.####}");
        found.TryAdd(
            division.Syntax,
            new(
                (isHere ? division.Syntax : use.Place).GetLocation(),
                $"{subject} divides whole numbers, so {outcome}. {Remedy(division.Syntax)}"
            )
        );
    }

    private static string Remedy(SyntaxNode division)
    {
        if (division is not BinaryExpressionSyntax { Left: var top, Right: var bottom })
            return "Declare the variable as `double`.";
        if (division.Span.Length > LongestRewritten)
            return "Put `(double)` in front of it. If you do want a whole number, wrap it in `(int)(…)`.";
        var real =
            IsPlainNumber(top) ? $"{top}.0 / {bottom}"
            : IsPlainNumber(bottom) ? $"{top} / {bottom}.0"
            : $"(double){top} / {bottom}";
        var whole = $"(int)({division})";
        return $"Write {Advice.Quote(real)}. If you do want a whole number, write {Advice.Quote(whole)}.";
    }

    private static bool IsPlainNumber(ExpressionSyntax number) =>
        number.ToString().TrimStart('-').All(char.IsAsciiDigit);

    [GeneratedRegex(@"^[PpEeFf]$|^[PpEe]\d|^[FfNn][1-9]|[.%]")]
    private static partial Regex RealFormat();

    /// <summary>Where the number is used.</summary>
    /// <param name="OnlyIfZero">A whole number may be meant there, so only a fraction lost entirely counts.</param>
    private sealed record Use(SyntaxNode Place, bool OnlyIfZero = false, int Depth = 0);
}
