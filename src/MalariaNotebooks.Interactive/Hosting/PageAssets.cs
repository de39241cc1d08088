using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive;

/// <summary>The scripts, styles and fonts that a page needs in order to draw outputs with no network.</summary>
internal static partial class PageAssets
{
    private static readonly string[] Modules =
    [
        "untrusted.js",
        "dark.js",
        "charts.js",
        "downloads.js",
        "sliders.js",
        "exercises.js",
        "outputs.js",
    ];

    private static readonly Lazy<Dictionary<string, byte[]>> Files = new(() =>
    {
        var files = MathFonts.All.ToDictionary(font => MathFonts.FileName(font.Key), font => font.Value);
        void Add(string name, string text) => files[name] = Encoding.UTF8.GetBytes(text);
        Add("fonts/NOTICE.txt", Read("fonts/NOTICE.txt"));
        Add("fonts/OFL.txt", Read("fonts/OFL.txt"));
        Add("plotly.min.js", PlotlyScript());
        Add("plotly.min.js.LICENSE.txt", ReadPlotly(".js.LICENSE.txt"));
        Add("outputs.js", Script());
        Add("outputs.css", Styles(inlineFonts: false));
        return files;
    });

    /// <summary>Files by relative path. A page links outputs.css, then loads plotly.min.js and outputs.js.</summary>
    public static IReadOnlyDictionary<string, byte[]> All => Files.Value;

    /// <summary>Everything in one piece of HTML, which Jupyter saves with the notebook.</summary>
    public static string Inline()
    {
        var script = $"{PlotlyScript()}\n{Script()}".Replace("</script", @"<\/script").Replace("<!--", @"\x3C!--");
        return $"<style>{Styles(inlineFonts: true)}</style><script>{script}</script><p class=\"mo "
            + "mo-note\">Malaria Notebooks is ready.</p>";
    }

    // Hiding `define` keeps Plotly from registering with a page's require.js, and "local" from reconfiguring its
    // MathJax.
    private static string PlotlyScript() =>
        $"window.PlotlyConfig={{MathJaxConfig:'local'}};(function(define,module,exports){{\n"
        + $"{ReadPlotly(".min.js")}\n}})();";

    /// <summary>
    /// Browsers refuse modules on a page opened from disk, so they are joined into one classic script.
    /// </summary>
    public static string Join(IEnumerable<string> modules) =>
        $"(() => {{\n\"use strict\";\n{ModuleSyntax().Replace(string.Join('\n', modules), "")}}})();\n";

    private static string Script() => Join(Modules.Select(name => Read(name)));

    private static string Styles(bool inlineFonts) =>
        Read("outputs.css")
        + Read("proofs.css")
        + Read("exercises.css")
        + string.Concat(MathFonts.All.Keys.Select(font => MathFonts.Css(font, inlineFonts)));

    private static string ReadPlotly(string ending)
    {
        var plotly = typeof(Plotly.NET.GenericChart).Assembly;
        return Read(
            plotly.GetManifestResourceNames().Single(name => name.EndsWith(ending, StringComparison.Ordinal)),
            plotly
        );
    }

    private static string Read(string name, Assembly? assembly = null)
    {
        using var reader = new StreamReader((assembly ?? typeof(PageAssets).Assembly).GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"^(?:import .*\n|export )", RegexOptions.Multiline)]
    private static partial Regex ModuleSyntax();
}
