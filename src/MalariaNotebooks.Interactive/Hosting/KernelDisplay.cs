using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace MalariaNotebooks.Interactive;

/// <summary>All that the outputs need from .NET Interactive.</summary>
internal static class KernelDisplay
{
    private static int registered;

    /// <summary>The kernel asks for HTML and then for text. Remembering the first saves computing a lazy sequence twice.</summary>
    [ThreadStatic]
    private static (object Value, IOutput Output)? justShown;

    public static void RegisterFormatters()
    {
        if (Interlocked.Exchange(ref registered, 1) == 1) return;
        // Anonymous types have no common base but object. Returning false leaves a value to the kernel's own formatters.
        Formatter.Register<object>(WriteHtml, HtmlFormatter.MimeType);
        Formatter.Register<object>(WriteText, PlainTextFormatter.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(object), HtmlFormatter.MimeType, PlainTextFormatter.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(string), PlainTextFormatter.MimeType);
    }

    public static void Display(IOutput output) => KernelInvocationContext.Current?.Display(output);

    private static bool WriteHtml(object value, FormatContext context)
    {
        if (Show.Known(value) is not { } output) return false;
        context.Writer.Write(output.ToHtml());
        justShown = (value, output);
        return true;
    }

    private static bool WriteText(object value, FormatContext context)
    {
        var output = justShown is { } last && ReferenceEquals(last.Value, value) ? last.Output : Show.Known(value);
        justShown = null;
        if (output is not null) context.Writer.Write(output.ToText());
        return output is not null;
    }
}
