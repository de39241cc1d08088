using System.Reflection;
using System.Runtime.Loader;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Kernels;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace MalariaNotebooks.Cli.Browser;

/// <summary>
/// One notebook's variables in a browser, where .NET Interactive's C# kernel cannot run. Each cell is compiled as a
/// script that follows the one before, and loaded as an assembly of its own.
/// </summary>
[SupportedOSPlatform("browser")]
internal sealed partial class ScriptSession : ICellSession
{
    private const int DeepestImport = 20;

    private static readonly Dictionary<string, Assembly> Loaded = [];

    /// <summary>
    /// The set-up, which every session begins with. Keeping it keeps the compiler's index of the libraries.
    /// </summary>
    private static Script? first;

    private readonly List<CSharpCompilation?> afterEachCell = [];
    private CSharpCompilation? previous;

    /// <summary>The compiler's own way to share variables: each script puts itself in the next place here.</summary>
    private object?[] scripts = [];

    static ScriptSession() =>
        AssemblyLoadContext.Default.Resolving += (_, name) => Loaded.GetValueOrDefault(name.Name!);

    public IEnumerable<object?> Scripts => scripts.Take(previous is null ? 0 : ScriptCompiler.Count(previous) + 1);

    public void Rewind(int cells)
    {
        afterEachCell.RemoveRange(cells, afterEachCell.Count - cells);
        previous = afterEachCell[^1];
    }

    public async Task RunAsync(string code, Action<KernelReply> send)
    {
        if (await DisplayCapture.RunAsync(code, show => RunWithImportsAsync(code, show, depth: 0), send))
            afterEachCell.Add(previous);
    }

    public Task<JsonNode?> CompleteAsync(string code, int line, int column) =>
        Task.FromResult(KernelWire.List(new ScriptHelp(Compile(code)).Completions(line, column)));

    public Task<JsonNode?> HoverAsync(string code, int line, int column) =>
        Task.FromResult(KernelWire.List(new ScriptHelp(Compile(code)).Describe(line, column)));

    public Task<JsonNode?> DiagnoseAsync(string code) =>
        Task.FromResult(KernelWire.List(new ScriptHelp(Compile(code)).Problems()));

    public void Dispose() => scripts = [];

    private CSharpCompilation Compile(string code) => ScriptCompiler.Next(Import().Replace(code, ""), previous);

    private async Task RunWithImportsAsync(string code, Action<object> show, int depth)
    {
        if (depth > DeepestImport)
            throw new InputException("A script imports itself. Remove that #!import.");
        var done = 0;
        foreach (Match import in Import().Matches(code))
        {
            await RunPartAsync(import.Index);
            if (import.Groups["path"] is { Success: true, Value: var path })
                await RunWithImportsAsync(ReadImport(path), show, depth + 1);
            done = import.Index + import.Length;
        }
        await RunPartAsync(code.Length);

        // Blank lines stand for what has run, so that an error names the line that the reader sees.
        async Task RunPartAsync(int end)
        {
            var part = new string('\n', code.AsSpan(0, done).Count('\n')) + code[done..end];
            if (!string.IsNullOrWhiteSpace(part) && await RunScriptAsync(part) is { } value)
                show(value);
        }
    }

    private static string ReadImport(string path) =>
        File.Exists(path) ? File.ReadAllText(path)
        : Path.GetFileName(path) == "setup.csx" ? File.ReadAllText(Workspaces.Workspace.Find().Setup)
        : throw new InputException(
            $"This page has no script '{path}'. Open the notebook on the page that it came from."
        );

    private async Task<object?> RunScriptAsync(string code)
    {
        if (previous is null && first?.Code != code)
            first = Load(code);
        var script = previous is null ? first! : Load(code);
        Array.Resize(ref scripts, Math.Max(scripts.Length, ScriptCompiler.Count(script.Compilation) + 1));
        var value = await script.Run(scripts);
        previous = script.Compilation;
        return value;
    }

    private Script Load(string code)
    {
        var compilation = Compile(code);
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

    // The second form only names the language, which can be no other here.
    [GeneratedRegex("""^#!(?:import +"?(?<path>[^"\r\n]*?)"?|csharp|c#)[ \t\r]*$""", RegexOptions.Multiline)]
    private static partial Regex Import();

    private sealed record Script(string Code, CSharpCompilation Compilation, Func<object?[], Task<object?>> Run);
}
