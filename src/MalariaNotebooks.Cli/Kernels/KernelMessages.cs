using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace MalariaNotebooks.Cli.Kernels;

internal enum KernelAction
{
    /// <summary>Forget every variable and move to the folder in <c>Text</c>.</summary>
    Reset,

    /// <summary>
    /// Go back to just after the first <c>Line</c> cells. Answers false if they must run again to get there.
    /// </summary>
    Rewind,
    Run,
    Complete,
    Hover,
    Diagnose,

    /// <summary>Redraw the sliders <c>Text</c> at <c>Values</c>. Their cell is number <c>Line</c>, from 1.</summary>
    Slide,

    /// <summary>Describe the call whose brackets hold the position.</summary>
    Arguments,
}

/// <summary>One request to a kernel process. Lines and columns count from 0.</summary>
internal sealed record KernelRequest(
    KernelAction Action,
    string Text,
    int Line = 0,
    int Column = 0,
    double[]? Values = null,
    bool IsUnseen = false
);

/// <summary>An output of the running cell or, when <c>Output</c> is null, the answer that ends a request.</summary>
/// <param name="DisplayId">Names an output that a later one may replace.</param>
internal sealed record KernelReply(JsonObject? Output = null, string? DisplayId = null, JsonNode? Answer = null);

/// <summary>A compiler error or warning, placed in its cell. Lines and columns count from 0.</summary>
internal sealed record CodeProblem(int Line, int Column, int EndLine, int EndColumn, bool IsError, string Message);

/// <param name="Kind">The compiler's name for that kind of symbol.</param>
internal sealed record Completion(string Label, string Kind, string InsertText);

/// <summary>Requests and replies travel as one line of JSON each.</summary>
internal static class KernelWire
{
    /// <summary>Begins each reply, to tell it from whatever a cell's own child process prints.</summary>
    public const string ReplyMark = "\u0001malaria";

    public static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static JsonNode? List<T>(IEnumerable<T> items) => JsonSerializer.SerializeToNode(items, Json);
}
