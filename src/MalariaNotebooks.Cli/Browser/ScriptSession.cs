using System.Reflection;
using System.Runtime.Loader;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Kernels;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MalariaNotebooks.Cli.Browser;

/// <summary>
/// One notebook's variables in a browser, where .NET Interactive's C# kernel cannot run. Each cell is compiled as a
/// script that follows the one before, and loaded as an assembly of its own.
/// </summary>
[SupportedOSPlatform("browser")]
internal sealed class ScriptSession : ICellSession
{
    private static readonly Dictionary<string, Assembly> Loaded = [];

    /// <summary>
    /// The set-up, which every session begins with. Keeping it keeps the compiler's index of the libraries.
    /// </summary>
    private static Script? first;

    private readonly List<CSharpCompilation?> afterEachCell = [];
    private CSharpCompilation? previous;

    /// <summary>The code that was compiled last, so that advice and the run share one compilation.</summary>
    private (string Code, CSharpCompilation? After, CSharpCompilation Compilation)? latest;

    /// <summary>The compiler's own way to share variables: each script puts itself in the next place here.</summary>
    private object?[] scripts = [];

    static ScriptSession() =>
        AssemblyLoadContext.Default.Resolving += (_, name) => Loaded.GetValueOrDefault(name.Name!);

    // Going back leaves later cells' objects in the array.
    public IEnumerable<object?> Scripts =>
        scripts.IntersectBy(ScriptCompiler.Chain(previous).Select(cell => cell.Options.ScriptClassName), script =>
            script?.GetType().Name
        );

    public Task EndCellAsync()
    {
        afterEachCell.Add(previous);
        return Task.CompletedTask;
    }

    public void Rewind(int cells)
    {
        afterEachCell.RemoveRange(cells, afterEachCell.Count - cells);
        previous = afterEachCell[^1];
    }

    public Task<CSharpCompilation> CompileAsync(string code) => Task.FromResult(Compile(code));

    public Task<Exception?> RunAsync(string code, Action<KernelReply> send) =>
        DisplayCapture.RunAsync(
            code,
            async show =>
            {
                if (await RunScriptAsync(code) is { } value)
                    show(value);
            },
            send
        );

    public Task<JsonNode?> CompleteAsync(string code, int line, int column) =>
        Task.FromResult(KernelWire.List(new ScriptHelp(Compile(code)).Completions(line, column)));

    public Task<JsonNode?> HoverAsync(string code, int line, int column) =>
        Task.FromResult(KernelWire.List(new ScriptHelp(Compile(code)).Describe(line, column)));

    public string? FindShipped(string name) => Worker.Find(name);

    public void Dispose() => scripts = [];

    private CSharpCompilation Compile(string code)
    {
        if (latest is not { } last || last.Code != code || last.After != previous)
            latest = (code, previous, ScriptCompiler.Next(code, previous));
        return latest.Value.Compilation;
    }

    private async Task<object?> RunScriptAsync(string code)
    {
        if (previous is null && first?.Code != code)
            first = Load(code);
        var script = previous is null ? first! : Load(code);
        Array.Resize(ref scripts, Math.Max(scripts.Length, ScriptCompiler.Chain(script.Compilation).Count() + 1));
        var value = await script.Run(scripts);
        previous = script.Compilation;
        return value;
    }

    private Script Load(string code)
    {
        var compilation = Compile(code);
        // Each run needs an assembly with a name of its own.
        latest = null;
        using var image = new MemoryStream();
        if (compilation.Emit(image) is { Success: false } result)
        {
            var errors = result.Diagnostics.Where(problem => problem.Severity == DiagnosticSeverity.Error);
            throw new CompileException(string.Join('\n', errors));
        }
        image.Position = 0;
        var assembly = Loaded[compilation.AssemblyName!] = AssemblyLoadContext.Default.LoadFromStream(image);
        var run = assembly
            .GetType(compilation.Options.ScriptClassName!, throwOnError: true)!
            .GetMethod("<Factory>")!
            .CreateDelegate<Func<object?[], Task<object?>>>();
        return new(code, compilation, run);
    }

    private sealed record Script(string Code, CSharpCompilation Compilation, Func<object?[], Task<object?>> Run);
}
