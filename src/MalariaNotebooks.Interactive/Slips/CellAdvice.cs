using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MalariaNotebooks.Interactive;

/// <summary>Reads a cell as someone who knows R or Python may have meant it. Every host asks here.</summary>
internal static class CellAdvice
{
    private const int MostShown = 5;

    public static readonly CSharpParseOptions Syntax = new(
        LanguageVersion.Latest,
        DocumentationMode.None,
        SourceCodeKind.Script
    );

    /// <summary>A cell as the compiler would see it after the one that a kernel ran last.</summary>
    public static CSharpCompilation After(Compilation previous, string code)
    {
        // CreateScriptCompilation would check the whole of the previous cell again.
        var last = (CSharpCompilation)previous;
        return last.RemoveAllSyntaxTrees()
            .WithAssemblyName("Advised")
            .WithOptions(last.Options.WithScriptClassName("Advised"))
            .WithScriptCompilationInfo(last.ScriptCompilationInfo!.WithPreviousScriptCompilation(last))
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(code, Syntax));
    }

    /// <summary>Code that is valid C#, and probably not what its writer meant.</summary>
    public static IReadOnlyList<Advice> Slips(Compilation compilation)
    {
        // What the parser makes of a broken line is no guide to what was meant.
        if (compilation.SyntaxTrees.Single().GetDiagnostics().Any(IsError))
            return [];
        var cell = new CellCode(compilation);
        return FirstFew([
            .. WholeDivision.Find(cell),
            .. Overflows.Find(cell),
            .. Carets.Find(cell),
            .. JoinedFormulas.Find(cell),
            .. DecimalCommas.Find(cell),
            .. LostResults.Find(cell),
        ]);
    }

    /// <summary>In plain words, those of a cell's errors that are commonly made. At most one for each line.</summary>
    public static IReadOnlyList<Advice> Explain(Compilation compilation)
    {
        var cell = new CellCode(compilation);
        var errors = cell.Model.GetDiagnostics().Where(error => IsError(error) && error.Location.IsInSource).ToList();
        var habits = ForeignSyntax.Find(cell, errors).ToList();
        var unparsed = cell.Root.GetDiagnostics().Where(IsError).ToList();
        // One broken line brings errors that go when it is mended, so only the surest cause is explained.
        var explained =
            habits.Count > 0 ? habits
            : unparsed.Count > 0 ? unparsed.Select(Punctuation.Explain).OfType<Advice>().Take(1)
            : errors.Select(error => UnknownNames.Explain(cell, error) ?? WrongTypes.Explain(cell, error));
        return FirstFew(explained.OfType<Advice>().DistinctBy(advice => advice.Line));
    }

    /// <summary>Half-typed code takes endless forms, and a fault in reading one must not cost a cell its run.</summary>
    public static List<T> OrNone<T>(Func<IEnumerable<T>> advise)
    {
        try
        {
            return [.. advise()];
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return [];
        }
    }

    private static bool IsError(Diagnostic problem) => problem.Severity == DiagnosticSeverity.Error;

    private static List<Advice> FirstFew(IEnumerable<Advice> found) =>
        [
            .. found
                .OrderBy(advice => advice.Place.SourceSpan.Start)
                .DistinctBy(advice => advice.Message)
                .Take(MostShown),
        ];
}
