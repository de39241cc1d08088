using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// Makes Plotly.NET's <c>Show()</c> draw under its cell. Left alone it writes a file that needs the internet and
/// opens another window on it, and it offers no hook.
/// </summary>
internal static class ChartsInPlace
{
    /// <summary>The cell with those calls changed and every line where it was; null if it has none.</summary>
    public static string? Rewrite(Compilation cell)
    {
        var tree = cell.SyntaxTrees.Single();
        var model = cell.GetSemanticModel(tree);
        var changes = (
            from call in tree.GetRoot().DescendantNodes().OfType<InvocationExpressionSyntax>()
            let name = call.Expression.GetLastToken()
            where name.ValueText is "Show" or "show"
            let method = model.GetSymbolInfo(call).Symbol as IMethodSymbol
            where method is { ReturnsVoid: true } && method.IsFrom("Plotly.NET")
            orderby name.SpanStart
            select method.Parameters.IsEmpty
                ? new TextChange(name.Span, "Display")
                : new TextChange(call.Expression.Span, "display")
        ).ToList();
        return changes.Count == 0 ? null : tree.GetText().WithChanges(changes).ToString();
    }
}
