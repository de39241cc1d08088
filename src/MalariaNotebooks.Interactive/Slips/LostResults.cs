using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace MalariaNotebooks.Interactive;

/// <summary>Finds work that goes nowhere, such as <c>x &lt;- 3</c> and a chart before a semicolon.</summary>
internal static class LostResults
{
    private const int DeepestCall = 5;

    public static IEnumerable<Advice> Find(CellCode cell) =>
        from statement in cell.Operations.OfType<IExpressionStatementOperation>()
        where statement.Syntax is ExpressionStatementSyntax
        let work = statement.Operation
        let message = Arrow(cell, work) ?? Unawaited(work) ?? UnusedCopy(cell, work) ?? Hidden(cell, work)
        where message is not null
        select new Advice(work.Syntax.GetLocation(), message);

    private static string? Arrow(CellCode cell, IOperation work)
    {
        if (work.Syntax is not BinaryExpressionSyntax { OperatorToken: var less } comparison)
            return null;
        var minus = less.GetNextToken();
        var isArrow =
            less.Text is "<" or "<<" && minus.IsKind(SyntaxKind.MinusToken) && minus.SpanStart == less.Span.End;
        if (!isArrow)
            return null;
        // An arrow that does not compile is explained with its error.
        if (cell.Model.GetDiagnostics(comparison.Span).Any(problem => problem.Severity == DiagnosticSeverity.Error))
            return null;
        var name = comparison.Left;
        var value = comparison.Right.ToString()[1..].Trim();
        return $"{Advice.Quote(comparison)} does not change {Advice.Quote(name)}: C# reads it as "
            + $"{Advice.Quote($"{name} {less.Text} -{value}")}. Write {Advice.Quote($"{name} = {value};")}";
    }

    private static string? Unawaited(IOperation work) =>
        work is IInvocationOperation { Type.Name: nameof(Task) or nameof(ValueTask) } && !work.Type.IsOurs()
            ? $"The cell does not wait for {Advice.Quote(work.Syntax)}, so its result or its failure may come too "
                + "late to be shown. Put `await` in front of it."
            : null;

    private static string? UnusedCopy(CellCode cell, IOperation work)
    {
        if (work is not IInvocationOperation { Type: { Name: nameof(Model) or "Figure" } type } || !type.IsOurs())
            return null;
        if (IsShown(cell, work) || work.Syntax.Parent?.Parent?.Parent is TryStatementSyntax)
            return null;
        var receiver = work;
        while (receiver is IInvocationOperation call && call.TargetMethod.IsOurs())
            receiver = call.Instance ?? call.Arguments.FirstOrDefault()?.Value;
        if (CellCode.Variable(receiver) is not { } variable || !type.Equals(receiver!.Type, Same))
            return null;
        var orShow = work.Syntax.Parent == cell.Last ? ", or remove the final semicolon to see it" : "";
        return $"{Advice.Quote(work.Syntax)} makes a new {type.Name.ToLowerInvariant()} and leaves `{variable.Name}` "
            + $"as it was. Put `{variable.Name} =` in front to keep it{orShow}.";
    }

    private static SymbolEqualityComparer Same => SymbolEqualityComparer.Default;

    private static bool IsShown(CellCode cell, IOperation work) =>
        work.Syntax.Parent == cell.Last && cell.Last!.SemicolonToken.IsMissing;

    private static string? Hidden(CellCode cell, IOperation work) =>
        work.Syntax.Parent == cell.Last && !IsShown(cell, work) && IsOnlyForItsValue(cell, work, depth: 0)
            ? $"The final semicolon hides the result of {Advice.Quote(work.Syntax)}. Remove it to see the result."
            : null;

    private static bool IsOnlyForItsValue(CellCode cell, IOperation work, int depth)
    {
        if (work.Type is not { SpecialType: not SpecialType.System_Void, TypeKind: not TypeKind.Error } type)
            return false;
        if (work is not (IInvocationOperation or IObjectCreationOperation))
            return false;
        if (type.Name is nameof(IOutput) or "GenericChart" || type.AllInterfaces.Any(IsOutput))
            return true;
        if (work is not IInvocationOperation { TargetMethod: var method } call)
            return false;
        if (method.MethodKind == MethodKind.DelegateInvoke)
            return call.Instance is { } function && ChangesNothing(cell, cell.OnlyValueOf(function), depth);
        if (cell.BodyOf(method) is { } body)
            return ChangesNothing(cell, body, depth);
        return OnlyComputes(call) && call.Arguments.All(argument => ChangesNothing(cell, argument, depth));
    }

    private static bool IsOutput(INamedTypeSymbol face) => face.Name == nameof(IOutput) && face.IsOurs();

    // A builder's methods declare things, and give a result only in passing.
    private static bool OnlyComputes(IInvocationOperation call)
    {
        var method = call.TargetMethod;
        if (!method.IsOurs())
        {
            return method.ContainingType.Name is nameof(Math) or nameof(Enumerable) or nameof(String) or "Statistics"
                || method.Name is nameof(ToString) or "Head" or "Tail" or "Description" or "Info";
        }
        var receiver = call.Instance?.Type ?? method.Parameters.FirstOrDefault()?.Type;
        return receiver?.Name != nameof(ModelBuilder) || method.Name == nameof(ModelBuilder.Build);
    }

    /// <summary>Whether some code surely neither prints nor alters anything outside itself.</summary>
    private static bool ChangesNothing(CellCode cell, IOperation? code, int depth) =>
        code is not null
        && depth < DeepestCall
        && code.Descendants()
            .All(part =>
                part switch
                {
                    IAssignmentOperation { Parent: IAnonymousObjectCreationOperation } => true,
                    IAssignmentOperation assignment => assignment.Target is ILocalReferenceOperation,
                    IIncrementOrDecrementOperation step => step.Target is ILocalReferenceOperation,
                    IThrowOperation => false,
                    IInvocationOperation => IsOnlyForItsValue(cell, part, depth + 1),
                    _ => true,
                }
            );
}
