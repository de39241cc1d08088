using System.Collections;
using MalariaNotebooks.Fitting;
using Plotly.NET;

namespace MalariaNotebooks.Interactive;

/// <summary>Shows sentences, and several results from one cell.</summary>
public static class Show
{
    /// <summary>Shows figures, tables, claims, sentences and numbers one below another.</summary>
    /// <param name="items">From the top. A null is left out.</param>
    public static IOutput All(params object?[] items) => new Stack([.. (items ?? []).OfType<object>().Select(Any)]);

    /// <summary>A sentence, such as <c>Show.Text($"R_0 is {r0:F2}.")</c>. Ids and <c>$maths$</c> are typeset.</summary>
    /// <param name="text">One or more sentences, with maths between dollar signs.</param>
    public static IOutput Text(string text) => Sentence.Shown(text);

    internal static IOutput Any(object? value) => Known(value) ?? Text(CellText.Of(value));

    /// <summary>The output for a value, or null when the kernel's own display is the better one.</summary>
    internal static IOutput? Known(object? value) =>
        value switch
        {
            null or string => null,
            IOutput output => output,
            _ when ProofViews.Of(value) is { } proof => proof,
            Finding finding => Outcome(finding),
            InputException or ComputationException => Problem(((Exception)value).Message),
            CaseFit fit => FitViews.Summary(fit),
            GenericChart chart => PlainChart.Of(chart),
            double or float or System.Numerics.Complex => Text(CellText.Of(value)),
            IEnumerable<IOutput> or IEnumerable<Finding> => All([.. ((IEnumerable)value).Cast<object>()]),
            _ => ReadingViews.Of(value) ?? ForecastViews.Of(value) ?? ResultTables.Of(value) ?? TableShapes.Of(value),
        };

    internal static IOutput Problem(string message) =>
        new FixedOutput($"<p class=\"mo mo-problem {Html.NoMathJax}\">{Html.Escape(message)}</p>", message);

    internal static IOutput Warning(string text) =>
        new FixedOutput(
            $"<p class=\"mo mo-card mo-warn {Html.NoMathJax}\">{Html.Badge("warn", "! warning")} "
                + $"{Markup.ToHtml(text)}</p>",
            $"Warning: {text}"
        );

    internal static string Preview(IOutput output) =>
        output is IHasPreview small ? small.ToPreviewHtml() : output.ToHtml();

    private static FixedOutput Outcome(Finding finding)
    {
        var (tone, word) = finding.Holds ? ("good", "✓ holds") : ("bad", "✗ fails");
        return new(
            $"<p class=\"mo mo-text {Html.NoMathJax}\">{Html.Badge(tone, word)} {Markup.ToHtml(finding.Evidence)}</p>",
            $"{word}: {finding.Evidence}"
        );
    }

    private sealed class Stack(IOutput[] items) : IOutput, IHasPreview
    {
        public string ToHtml() => string.Concat(items.Select(item => item.ToHtml()));

        public string ToPreviewHtml() => string.Concat(items.Select(Preview));

        public string ToText() => string.Join("\n\n", items.Select(item => item.ToText()));
    }
}
