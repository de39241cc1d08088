using System.Net;
using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace MalariaNotebooks.Interactive;

/// <summary>All that the outputs need from .NET Interactive.</summary>
internal static partial class KernelDisplay
{
    private static readonly Lock Gate = new();

    private static ITypeFormatter[]? ours;

    /// <summary>
    /// The kernel asks for HTML and then for text. Remembering the first saves computing a lazy sequence twice.
    /// </summary>
    [ThreadStatic]
    private static (object Value, IOutput Output)? justShown;

    public static void RegisterFormatters()
    {
        lock (Gate)
        {
            if (ours is not null)
                return;
            var before = Formatter.RegisteredFormatters(includeDefaults: false).ToList();
            // Anonymous types have no common base but object.
            Formatter.Register<object>(WriteHtml, HtmlFormatter.MimeType);
            Formatter.Register<object>(WriteText, PlainTextFormatter.MimeType);
            ours = [.. Formatter.RegisteredFormatters(includeDefaults: false).Except(before)];
            Formatter.SetPreferredMimeTypesFor(typeof(object), HtmlFormatter.MimeType, PlainTextFormatter.MimeType);
            Formatter.SetPreferredMimeTypesFor(typeof(string), PlainTextFormatter.MimeType);
        }
    }

    public static void Display(IOutput output) => KernelInvocationContext.Current?.Display(output);

    private static bool WriteHtml(object value, FormatContext context)
    {
        if (OutputFor(value) is not { } output)
            return WriteStock(value, context, HtmlFormatter.MimeType);
        context.Writer.Write(output.ToHtml());
        justShown = (value, output);
        return true;
    }

    private static bool WriteText(object value, FormatContext context)
    {
        var output = justShown is { } last && ReferenceEquals(last.Value, value) ? last.Output : OutputFor(value);
        justShown = null;
        if (value is not null && output is null && HasOnlyHtml(value.GetType()))
            output = new FixedOutput("", WordsOf(value.ToDisplayString(HtmlFormatter.MimeType)));
        if (output is null)
            return WriteStock(value, context, PlainTextFormatter.MimeType);
        context.Writer.Write(output.ToText());
        return true;
    }

    private static IOutput? OutputFor(object? value) =>
        value switch
        {
            // What display(x) gives back: a handle on something that has been shown already.
            DisplayedValue => new FixedOutput("", ""),
            not null when IsKernels(value.GetType()) => null,
            _ => Show.Known(value),
        };

    private static bool IsKernels(Type type) =>
        type.Namespace?.StartsWith("Microsoft.DotNet.Interactive", StringComparison.Ordinal) == true;

    // As text, the kernel would list the insides of a display of its own that was designed for HTML.
    private static bool HasOnlyHtml(Type type) =>
        IsKernels(type)
        && Formatter
            .RegisteredFormatters(includeDefaults: true)
            .Where(formatter => formatter.Type == type)
            .Select(formatter => formatter.MimeType)
            .Distinct()
            .SequenceEqual([HtmlFormatter.MimeType]);

    private static string WordsOf(string html) => WebUtility.HtmlDecode(Tags().Replace(html, " ")).Trim();

    [GeneratedRegex("(?:<style.*?</style>|<[^>]*>)+", RegexOptions.Singleline)]
    private static partial Regex Tags();

    // The kernel lists its formatters from the most specific, and each may decline a value.
    private static bool WriteStock(object? value, FormatContext context, string mimeType)
    {
        var type = value?.GetType() ?? typeof(object);
        // A type that brings its own formatter, as the table of #!whos does, joins the list when first asked about.
        Formatter.GetPreferredMimeTypesFor(type);
        return Formatter
            .RegisteredFormatters(includeDefaults: true)
            .Where(formatter => formatter.MimeType == mimeType && formatter.Type.IsAssignableFrom(type))
            .Any(formatter => !ours!.Contains(formatter) && formatter.Format(value!, context));
    }
}
