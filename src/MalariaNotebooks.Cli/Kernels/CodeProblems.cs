using MalariaNotebooks.Interactive;
using Microsoft.CodeAnalysis;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>What the editor underlines: the compiler's errors and warnings, and the slips.</summary>
internal static class CodeProblems
{
    public static IEnumerable<CodeProblem> In(Compilation cell)
    {
        var problems = cell.GetSemanticModel(cell.SyntaxTrees.Single())
            .GetDiagnostics()
            .Where(problem => problem.Severity >= DiagnosticSeverity.Warning && problem.Location.IsInSource)
            .ToList();
        var explanations = problems.Exists(IsError) ? CellAdvice.Explain(cell) : [];
        foreach (var problem in problems)
        {
            var line = problem.Location.GetLineSpan().StartLinePosition.Line;
            var plain = IsError(problem) ? explanations.FirstOrDefault(advice => advice.Line == line) : null;
            yield return At(problem.Location, IsError(problem), $"{plain?.Message}\n{problem}".TrimStart());
        }
        foreach (var slip in CellAdvice.Slips(cell))
            yield return At(slip.Place, isError: false, slip.Message);
    }

    private static bool IsError(Diagnostic problem) => problem.Severity == DiagnosticSeverity.Error;

    private static CodeProblem At(Location place, bool isError, string message)
    {
        var span = place.GetLineSpan().Span;
        return new(span.Start.Line, span.Start.Character, span.End.Line, span.End.Character, isError, message);
    }
}
