using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace MalariaNotebooks.Interactive.Tests.Slips;

/// <summary>Cells that are compiled and never run, below one that sets up a model.</summary>
internal static class Compiled
{
    /// <summary>Stands between two cells.</summary>
    public const string Break = "\n---\n";

    private static readonly Script Top = CSharpScript.Create(
        """
        using System;
        using System.Collections.Generic;
        using System.Linq;
        using System.Threading.Tasks;
        using MalariaNotebooks;
        using MalariaNotebooks.Interactive;
        using static System.Math;
        var model = Symbiont.Model;
        var run = model.Simulate(10);
        int Count() => 7;
        """,
        ScriptOptions.Default.AddReferences(
            typeof(Model).Assembly,
            typeof(Show).Assembly,
            typeof(Microsoft.Data.Analysis.DataFrame).Assembly
        )
    );

    /// <summary>The last of some cells.</summary>
    public static Compilation Cell(string cells)
    {
        var parts = cells.Split(Break);
        var above = parts[..^1].Aggregate(Top, (script, code) => script.ContinueWith(code));
        return CellAdvice.After(above.GetCompilation(), parts[^1]);
    }

    public static IEnumerable<Diagnostic> Errors(this Compilation cell) =>
        cell.GetDiagnostics().Where(problem => problem.Severity == DiagnosticSeverity.Error);
}
