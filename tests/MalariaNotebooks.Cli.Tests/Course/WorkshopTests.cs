using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace MalariaNotebooks.Cli.Tests.Course;

/// <summary>Answers the workshop's exercises in a real kernel, as participants do.</summary>
[Trait("Category", "Slow")]
public sealed class WorkshopTests : IDisposable
{
    private static readonly IReadOnlyList<Entry> Lessons = Contents.Read(Scratch.Repository, "workshop/").Entries;

    private readonly KernelProcess kernel = new();

    public void Dispose() => kernel.Dispose();

    [Fact]
    public async Task Every_solution_is_explained_and_every_listed_mistake_gets_its_hint()
    {
        List<string> problems = [];
        foreach (var lesson in Lessons)
        {
            var solved = await SolveAsync(lesson);
            problems.AddRange(
                solved
                    .CodeCells.Where(cell => cell.IsExercise())
                    .Select(cell => Text(cell.Outputs))
                    .Where(card => !card.Contains("\nWhy: ", StringComparison.Ordinal) || IsStopped(card))
            );
            var mistakes = Mistakes(lesson).ToList();
            var cards = await CardsAsync(mistakes.Select(mistake => mistake.Call));
            problems.AddRange(
                from trial in mistakes.Zip(cards)
                let verdict = trial.Second.Split('\n')[0]
                where !verdict.Contains(trial.First.Hint, StringComparison.Ordinal) || IsStopped(trial.Second)
                select $"{trial.First.Call} should get \"{trial.First.Hint}\", and got: {verdict}"
            );
        }
        Assert.True(problems.Count == 0, string.Join('\n', problems));
    }

    [Fact]
    public async Task A_model_passes_only_if_its_threshold_is_the_right_one()
    {
        const string Models = """
            passed "S!I:new - f*new", "S>P:new*f", "I>S:I*r", "P>S:P*w"
            passed "S!I:0.5*(1-f)*new", "S!I:0.5*(1-f)*new", "S>P:f*new", "I>S:r*I", "P>S:w*P"
            wrong "S>I:(1-f)*new", "S>P:f*new", "I>S:r*I", "P>S:w*P"
            wrong "S!I:new", "I>P:f*new", "I>S:r*I", "P>S:w*P"
            wrong "S!I:0.7*new", "S>P:0.3*new", "I>S:r*I", "P>S:w*P"
            wrong "S!I:(1-f)*a*a*Z/N*S", "S>P:f*new", "I>S:r*I", "P>S:w*P"
            wrong "S!I:(1-f)*a*b*Z/1000*S", "S>P:f*new", "I>S:r*I", "P>S:w*P"
            wrong "S!I:0.5*(1-f)*new", "S>I:0.5*(1-f)*new", "S>P:f*new", "I>S:r*I", "P>S:w*P"
            """;
        var rows = Models.Split('\n').Select(row => row.Trim().Split(' ', 2)).ToList();
        await SolveAsync(Lessons.Single(lesson => lesson.Path.Contains("/09-", StringComparison.Ordinal)));

        var models = await CardsAsync(rows.Select(row => $"Check_9_1(Flows({row[1]}))"));
        var thresholds = await CardsAsync(rows.Select(row => $"Check_9_2(R, Flows({row[1]}))"));

        Assert.Equal(rows.Select(row => $"[{row[0]}]"), models.Select(card => card.Split(' ')[0]));
        Assert.DoesNotContain(models, IsStopped);
        Assert.All(thresholds, card => Assert.StartsWith("[passed]", card));
    }

    private static bool IsStopped(string card) => card.Contains("stopped with", StringComparison.Ordinal);

    private static string Text(IEnumerable<JsonObject> outputs) =>
        string.Concat(outputs.Select(output => output.StreamText() ?? output.Data("text/plain")));

    /// <summary>Each hint in a lesson's file of checks, with the call that should bring it up.</summary>
    private static IEnumerable<(string Call, string Hint)> Mistakes(Entry lesson)
    {
        var file = Path.Combine(
            Path.GetDirectoryName(lesson.File)!,
            $"{Path.GetFileName(lesson.File)[..2]}-checks.csx"
        );
        var script = CSharpSyntaxTree.ParseText(File.ReadAllText(file), new(kind: SourceCodeKind.Script)).GetRoot();
        foreach (var check in script.ChildNodes().OfType<MethodDeclarationSyntax>())
        {
            var hints = check
                .DescendantNodes()
                .OfType<InvocationExpressionSyntax>()
                .Where(call => call.Expression is MemberAccessExpressionSyntax { Name.Identifier.Text: "Mistake" })
                .Select(call => call.ArgumentList.Arguments[^1])
                .OrderBy(hint => hint.SpanStart)
                .Select(hint => string.Concat(hint.DescendantTokens().Where(IsText).Select(token => token.ValueText)))
                .ToList();
            var name = check.Identifier.Text;
            var answers = WrongAnswers.ByCheck.GetValueOrDefault(name, []);
            Assert.True(
                hints.Count == answers.Length,
                $"{name} lists {hints.Count} mistakes. Give an answer for each."
            );
            foreach (var (answer, hint) in answers.Zip(hints))
                yield return ($"{name}({answer})", hint);
        }

        static bool IsText(SyntaxToken token) => token.IsKind(SyntaxKind.StringLiteralToken);
    }

    private async Task<Notebook> SolveAsync(Entry lesson)
    {
        var notebook = Notebook.Read(lesson.File);
        await NotebookRunner.RunAsync(kernel, notebook, lesson.File, Tool.Patience, finished: null, default);
        if (lesson.Path.Contains("/09-", StringComparison.Ordinal))
            Assert.Null((await kernel.RunAsync(WrongAnswers.ModelOfFlows, Tool.Patience)).Error);
        return notebook;
    }

    private async Task<string[]> CardsAsync(IEnumerable<string> calls)
    {
        var cards = calls.Select(call => $"Console.Write({call}.ToText() + '\\f');").ToList();
        var outputs = await kernel.RunAsync(string.Join('\n', cards), Tool.Patience);
        Assert.Null(outputs.Error);
        var texts = Text(outputs.Items).Split('\f')[..^1];
        Assert.Equal(cards.Count, texts.Length);
        return texts;
    }
}
