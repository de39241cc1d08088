using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Scripting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>One notebook's variables, in a .NET Interactive C# kernel.</summary>
internal sealed class InteractiveSession : ICellSession
{
    private const string Language = "csharp";

    private readonly CSharpKernel csharp = new CSharpKernel().UseKernelHelpers();
    private readonly CompositeKernel kernel;
    private readonly List<ScriptState> afterEachCell = [];

    public InteractiveSession()
    {
        kernel = new CompositeKernel { csharp }.UseImportMagicCommand();
        kernel.DefaultKernelName = Language;
    }

    // The compiler's own list of variables leaves out the private ones.
    public IEnumerable<object?> Scripts =>
        csharp.ScriptState is { } state
            ? ((object?[])Hidden(Hidden(state, "<ExecutionState>k__BackingField"), "_submissionStates")).Skip(1)
            : [];

    public void Rewind(int cells)
    {
        afterEachCell.RemoveRange(cells, afterEachCell.Count - cells);
        SetScriptState(csharp, afterEachCell[^1]);
    }

    public async Task RunAsync(string code, Action<KernelReply> send)
    {
        using var subscription = kernel.KernelEvents.Subscribe(e => DisplayCapture.Forward(e, send));
        var (setup, remainder) = SetupScript.Split(code);
        foreach (var part in new[] { setup, remainder }.Where(part => !string.IsNullOrWhiteSpace(part)))
        {
            var result = await kernel.SendAsync(new SubmitCode(part!));
            if (result.Events.OfType<CommandFailed>().FirstOrDefault() is not { } failure)
                continue;
            send(new(DisplayCapture.ToError(failure.Exception, failure.Message)));
            return;
        }
        afterEachCell.Add(csharp.ScriptState);
    }

    public async Task<JsonNode?> CompleteAsync(string code, int line, int column)
    {
        var found = await AskAsync<CompletionsProduced>(new RequestCompletions(code, new(line, column), Language));
        return KernelWire.List(
            found.SelectMany(e => e.Completions).Select(c => new Completion(c.DisplayText, c.Kind, c.InsertText))
        );
    }

    public async Task<JsonNode?> HoverAsync(string code, int line, int column)
    {
        var found = await AskAsync<HoverTextProduced>(new RequestHoverText(code, new(line, column), Language));
        return KernelWire.List(found.SelectMany(e => e.Content).Select(content => content.Value));
    }

    public async Task<JsonNode?> DiagnoseAsync(string code)
    {
        var found = await AskAsync<DiagnosticsProduced>(
            new RequestDiagnostics(SetupScript.Split(code).Remainder, Language)
        );
        return KernelWire.List(
            from problem in found.SelectMany(e => e.Diagnostics)
            where problem.Severity >= DiagnosticSeverity.Warning
            let span = problem.LinePositionSpan
            select new CodeProblem(
                span.Start.Line,
                span.Start.Character,
                span.End.Line,
                span.End.Character,
                problem.Severity == DiagnosticSeverity.Error,
                problem.Message
            )
        );
    }

    public void Dispose() => kernel.Dispose();

    // The kernel offers no way back, though the compiler's states allow one. Its version is pinned.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_ScriptState")]
    private static extern void SetScriptState(CSharpKernel kernel, ScriptState state);

    private static object Hidden(object owner, string field) =>
        (owner is ScriptState ? typeof(ScriptState) : owner.GetType())
            .GetField(field, BindingFlags.Instance | BindingFlags.NonPublic)!
            .GetValue(owner)!;

    private async Task<IEnumerable<T>> AskAsync<T>(KernelCommand command) =>
        (await kernel.SendAsync(command)).Events.OfType<T>();
}
