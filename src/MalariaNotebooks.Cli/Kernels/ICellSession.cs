using System.Text.Json.Nodes;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>One notebook's variables, and the compiler that knows them. Lines and columns count from 0.</summary>
internal interface ICellSession : IDisposable
{
    /// <summary>The objects that the compiler has made of the cells so far, whose fields are the variables.</summary>
    IEnumerable<object?> Scripts { get; }

    /// <summary>
    /// Goes back to just after a cell, so that one run again cannot see a variable declared further down.
    /// </summary>
    void Rewind(int cells);

    /// <summary>Runs a cell, sending each output as it appears. A failure is its last output.</summary>
    Task RunAsync(string code, Action<KernelReply> send);

    Task<JsonNode?> CompleteAsync(string code, int line, int column);

    /// <summary>Markdown that describes the name at a position.</summary>
    Task<JsonNode?> HoverAsync(string code, int line, int column);

    Task<JsonNode?> DiagnoseAsync(string code);
}
