using System.Text.Json.Nodes;
using Microsoft.CodeAnalysis.CSharp;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>One notebook's variables, and the compiler that knows them. Lines and columns count from 0.</summary>
internal interface ICellSession : IDisposable
{
    /// <summary>The objects that the compiler has made of the cells so far, whose fields are the variables.</summary>
    IEnumerable<object?> Scripts { get; }

    /// <summary>Marks the end of a cell that has succeeded, as a place to go back to.</summary>
    Task EndCellAsync();

    /// <summary>
    /// Goes back to just after a cell, so that one run again cannot see a variable declared further down.
    /// </summary>
    void Rewind(int cells);

    /// <summary>Some C# as the compiler would see it if it ran next.</summary>
    Task<CSharpCompilation> CompileAsync(string code);

    /// <summary>Runs some C#, sending each output as it appears.</summary>
    /// <returns>Why it failed, or null. A <see cref="CompileException"/> means that none of it ran.</returns>
    Task<Exception?> RunAsync(string code, Action<KernelReply> send);

    Task<JsonNode?> CompleteAsync(string code, int line, int column);

    /// <summary>Markdown that describes the name at a position.</summary>
    Task<JsonNode?> HoverAsync(string code, int line, int column);

    /// <summary>The path of a file that came with the tool; null if there is none.</summary>
    string? FindShipped(string name);
}
