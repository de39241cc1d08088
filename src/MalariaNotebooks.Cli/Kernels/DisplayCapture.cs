using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Interactive;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>A cell did not compile. The message lists its errors.</summary>
internal sealed class CompileException(string message) : Exception(message);

/// <summary>Turns what a cell shows through .NET Interactive's formatters into a notebook's outputs.</summary>
internal static class DisplayCapture
{
    // Shallow enough to fit inside a reply.
    private static readonly JsonDocumentOptions Embeddable = new() { AllowDuplicateProperties = false, MaxDepth = 50 };

    /// <summary>Runs a cell without a kernel, as the browser must, and gives its failure or null.</summary>
    /// <param name="run">Is given the way to show a value that the cell ends with.</param>
    public static async Task<Exception?> RunAsync(string code, Func<Action<object>, Task> run, Action<KernelReply> send)
    {
        // Until this class is first used, x.Display() writes plain text to the console.
        RuntimeHelpers.RunClassConstructor(typeof(Microsoft.DotNet.Interactive.Kernel).TypeHandle);
        var command = new SubmitCode(code);
        using var context = KernelInvocationContext.GetOrCreateAmbientContext(command);
        using var subscription = context.KernelEvents.Subscribe(e => Forward(e, send));
        try
        {
            await run(value =>
                Forward(new ReturnValueProduced(value, command, FormattedValue.CreateManyFromObject(value)), send)
            );
            return null;
        }
        catch (Exception e)
        {
            return e;
        }
    }

    public static void Forward(KernelEvent happened, Action<KernelReply> send)
    {
        // A cell that ends with display(x) has shown x already, and its value is only a handle on that.
        if (happened is DisplayEvent display and not ReturnValueProduced { Value: DisplayedValue })
            send(new(ToOutput(display), display.ValueId));
    }

    public static JsonObject ToError(Exception cause)
    {
        while (cause is AggregateException or TypeInitializationException && cause.InnerException is { } inner)
            cause = inner;
        return Output.Error(cause is CompileException ? "Compile error" : cause.GetType().Name, cause.Message);
    }

    public static JsonObject ToOutput(IOutput output) =>
        Output.Display(
            new() { [HtmlFormatter.MimeType] = output.ToHtml(), [PlainTextFormatter.MimeType] = output.ToText() },
            isResult: false
        );

    private static JsonObject ToOutput(DisplayEvent display)
    {
        if (display is StandardOutputValueProduced or StandardErrorValueProduced or ErrorProduced)
        {
            var text = display is ErrorProduced error ? error.Message : display.FormattedValues.FirstOrDefault()?.Value;
            return Output.Stream(display is StandardOutputValueProduced ? "stdout" : "stderr", text ?? "");
        }
        var data = new JsonObject();
        foreach (var value in display.FormattedValues)
        {
            var isJson = value.MimeType.Split('/', '+') is ["application", .., "json"];
            data[value.MimeType] = isJson ? AsJson(value.Value) : value.Value;
            if (isJson)
                data[PlainTextFormatter.MimeType] ??= value.Value;
        }
        data[PlainTextFormatter.MimeType] ??= display.Value.ToDisplayString(PlainTextFormatter.MimeType);
        return Output.Display(data, isResult: display is ReturnValueProduced);
    }

    // nbformat holds JSON as itself. What does not parse stays a string, which is JSON too.
    private static JsonNode? AsJson(string text)
    {
        try
        {
            var parsed = JsonNode.Parse(text, documentOptions: Embeddable);
            // Half of a Unicode character shows only when its string is decoded.
            parsed?.ToJsonString();
            return parsed;
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException or ArgumentException)
        {
            return text;
        }
    }
}
