using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// A figure to export: a chart's <c>{data, layout}</c> with its title and size, or a diagram's self-contained SVG.
/// </summary>
internal sealed record FigureData(string? Id, string Title, string? PlotlyJson, string? Svg, string Csv);

/// <summary>
/// Reads results back from the HTML of a cell's output. What a slider shows is not a result, and is skipped.
/// </summary>
internal static partial class OutputData
{
    public static IReadOnlyList<ClaimData> Claims(string html) => Read<ClaimData>(html, "claim");

    /// <summary>For each card with exact steps, their JSON array.</summary>
    public static IEnumerable<string> Steps(string html) => Read<string>(html, "steps").Select(Html.Unpack);

    public static IReadOnlyList<ExerciseData> Exercises(string html) => Read<ExerciseData>(html, "exercise");

    public static IReadOnlyList<FigureData> Figures(string html) =>
        [
            .. from figure in FigureElement().Matches(SliderElement().Replace(html, ""))
            let data = Attributes(figure.Value).ToLookup(attribute => attribute.Name, attribute => attribute.Value)
            where data.Contains("csv")
            let image = SvgImage().Match(figure.Value)
            select new FigureData(
                data["id"].FirstOrDefault(),
                data["title"].First(),
                data["plotly"].FirstOrDefault(),
                image.Success ? Encoding.UTF8.GetString(Convert.FromBase64String(image.Groups[1].Value)) : null,
                Html.Unpack(data["csv"].First())
            ),
        ];

    private static List<T> Read<T>(string html, string name) =>
        [
            .. Attributes(SliderElement().Replace(html, ""))
                .Where(attribute => attribute.Name == name)
                .Select(attribute => JsonSerializer.Deserialize<T>(attribute.Value, JsonSerializerOptions.Web)!),
        ];

    // Only Html.Data writes attributes in single quotes; every apostrophe in a user's text is escaped.
    private static IEnumerable<(string Name, string Value)> Attributes(string html) =>
        DataAttribute()
            .Matches(html)
            .Select(match => (match.Groups[1].Value, WebUtility.HtmlDecode(match.Groups[2].Value)));

    [GeneratedRegex(" data-([a-z]+)='([^']*)'")]
    private static partial Regex DataAttribute();

    [GeneratedRegex("<section class=\"mo mo-sliders.*?</section>", RegexOptions.Singleline)]
    private static partial Regex SliderElement();

    [GeneratedRegex("<figure class=\"mo .*?</figure>", RegexOptions.Singleline)]
    private static partial Regex FigureElement();

    [GeneratedRegex("<img src=\"data:image/svg\\+xml;base64,([^\"]*)\"")]
    private static partial Regex SvgImage();
}
