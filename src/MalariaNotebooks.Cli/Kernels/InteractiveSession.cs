using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using MalariaNotebooks.Interactive;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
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

    // The compiler shares what it has read of a library for as long as some compilation holds it.
    private static readonly StrongBox<Compilation> LastCompilation = new();
    private static ScriptOptions? firstOptions;

    private readonly CSharpKernel csharp = new CSharpKernel().UseKernelHelpers();
    private readonly CompositeKernel kernel;
    private readonly List<ScriptState> afterEachCell = [];

    public InteractiveSession()
    {
        kernel = new CompositeKernel { csharp };
        kernel.DefaultKernelName = Language;
        JupyterAdvice.Exempt(csharp);

        // Every session starts from the same references. The kernel keeps these resolvers until a cell changes folder.
        var folder = WorkingDirectory(csharp) = Directory.GetCurrentDirectory();
        ref var options = ref Options(csharp);
        options = (firstOptions ??= options)
            .WithMetadataResolver(new SharedLibraries(folder))
            .WithSourceResolver(new SourceFileResolver([], folder));
    }

    // The compiler's own list of variables leaves out the private ones.
    public IEnumerable<object?> Scripts =>
        csharp.ScriptState is { } state
            ? ((object?[])Hidden(Hidden(state, "<ExecutionState>k__BackingField"), "_submissionStates")).Skip(1)
            : [];

    public async Task EndCellAsync() => afterEachCell.Add(await StateAsync());

    public void Rewind(int cells)
    {
        afterEachCell.RemoveRange(cells, afterEachCell.Count - cells);
        SetScriptState(csharp, afterEachCell[^1]);
    }

    public async Task<CSharpCompilation> CompileAsync(string code) =>
        CellAdvice.After((await StateAsync()).Script.GetCompilation(), code);

    public async Task<Exception?> RunAsync(string code, Action<KernelReply> send)
    {
        using var subscription = kernel.KernelEvents.Subscribe(e => DisplayCapture.Forward(e, send));
        return (await AskAsync<CommandFailed>(new SubmitCode(code))).FirstOrDefault() switch
        {
            null => null,
            { Exception: null or CodeSubmissionCompilationErrorException } failure => new CompileException(
                failure.Message
            ),
            var failure => failure.Exception,
        };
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

    public string? FindShipped(string name) =>
        Path.Combine(Installation.Folder, name) is var path && File.Exists(path) ? path : null;

    public void Dispose()
    {
        if (csharp.ScriptState is { } state)
            LastCompilation.Value = state.Script.GetCompilation();
        kernel.Dispose();
    }

    // The kernel offers no way back, though the compiler's states allow one. Its version is pinned.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_ScriptState")]
    private static extern void SetScriptState(CSharpKernel kernel, ScriptState state);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_scriptOptions")]
    private static extern ref ScriptOptions Options(CSharpKernel kernel);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_workingDirectory")]
    private static extern ref string WorkingDirectory(CSharpKernel kernel);

    private static object Hidden(object owner, string field) =>
        (owner is ScriptState ? typeof(ScriptState) : owner.GetType())
            .GetField(field, BindingFlags.Instance | BindingFlags.NonPublic)!
            .GetValue(owner)!;

    // The kernel has no state until it has run something.
    private async Task<ScriptState> StateAsync()
    {
        if (csharp.ScriptState is null)
            await kernel.SendAsync(new SubmitCode(";"));
        return csharp.ScriptState!;
    }

    private async Task<IEnumerable<T>> AskAsync<T>(KernelCommand command) =>
        (await kernel.SendAsync(command)).Events.OfType<T>();
}
