using Plotly.NET;

namespace MalariaNotebooks.Interactive;

/// <summary>Shows a chart made with Plotly.NET itself, using the page's own copy of plotly.js.</summary>
internal static class PlainChart
{
    public static IOutput Of(GenericChart chart)
    {
        var traces = GenericChart.getTraces(chart);
        var text = $"[chart] {string.Join(", ", traces.Select(trace => trace.type))}";
        if (!traces.Any(trace => trace is TraceGeo or TraceMapbox))
        {
            var element = $"<div class=\"mo-chart\"{Html.Data("plotly", GenericChart.toFigureJson(chart))}></div>";
            return new FixedOutput($"<figure class=\"mo mo-figure {Html.NoMathJax}\">{element}</figure>", text);
        }
        // A map fetches its outlines from the internet, so it is left to Plotly.NET.Interactive's online HTML.
        return PageHost.IsOurs
            ? Show.Problem(
                "A map needs the internet, which these pages never use. "
                    + "Open the notebook with `malaria jupyter` to draw it."
            )
            : new FixedOutput(Plotly.NET.Interactive.Formatters.toInteractiveHTML(chart), text);
    }
}
