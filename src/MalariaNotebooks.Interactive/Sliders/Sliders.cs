using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using static System.FormattableString;

namespace MalariaNotebooks.Interactive;

/// <summary>
/// Sliders that redraw an output. Without a live kernel they step through a small grid computed in advance.
/// </summary>
public sealed class Sliders : IOutput
{
    private const int MostFrames = 40;
    private const int MostSliders = 12;

    private readonly Slider[] sliders;
    private readonly Func<IReadOnlyDictionary<string, double>, object> draw;
    private readonly IOutput first;
    private readonly string firstHtml;

    private Sliders(Slider[] sliders, Func<IReadOnlyDictionary<string, double>, object> draw)
    {
        this.sliders = sliders;
        this.draw = draw;
        first = Frame(Start);
        firstHtml = first.ToHtml();
        // A saved page must find the same sliders in a later kernel, whose last digits may differ, as a browser's do.
        var identity = Controls() + (SliderRegistry.NextPlace() ?? firstHtml);
        Id = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)), 0, 8);
    }

    internal string Id { get; }

    private double[] Start => [.. sliders.Select(slider => slider.Value)];

    /// <summary>
    /// Shows the sliders above whatever <paramref name="draw"/> makes of their values, which it gets by name.
    /// </summary>
    /// <param name="sliders">The controls, each with its own name.</param>
    /// <param name="draw">Gives the figure, table or text to show for their values.</param>
    /// <exception cref="InputException">There is no slider or there are too many, or two share a name.</exception>
    public static Sliders Over(IEnumerable<Slider> sliders, Func<IReadOnlyDictionary<string, double>, object> draw)
    {
        Slider[] all = [.. sliders];
        if (all.Length is 0 or > MostSliders)
            throw new InputException($"There are {all.Length} sliders. Give 1 to {MostSliders}.");
        if (all.CountBy(slider => slider.Name).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            throw new InputException($"Two sliders are named {twice}. Give each its own name.");
        var made = new Sliders(all, draw);
        SliderRegistry.Add(made);
        return made;
    }

    public string ToHtml()
    {
        // In a browser the kernel is always at hand, and too slow to draw frames that nobody may look at.
        var grid = OperatingSystem.IsBrowser() ? [Start] : Grid();
        var frames = JsonSerializer.Serialize(
            grid.Select(values => values.SequenceEqual(Start) ? firstHtml : Show.Preview(Frame(values)))
        );
        return $"<section class=\"mo mo-sliders {Html.NoMathJax}\"{Html.Data("sliders", Id)}"
            + $"{Html.Data("grid", JsonSerializer.Serialize(grid))}"
            + $"{Html.Data("frames", Html.Pack(frames, CompressionLevel.Optimal))}>"
            + $"<div class=\"mo-controls\">{Controls()}</div><div class=\"mo-frame\">{firstHtml}</div></section>";
    }

    public string ToText() =>
        string.Concat(
            sliders.Select(slider =>
                $"Slider {slider.Name} = {CellText.Number(slider.Value)} ({CellText.Number(slider.Min)} to "
                + $"{CellText.Number(slider.Max)})\n"
            )
        ) + first.ToText();

    internal string Render(double[] values) =>
        values.Length == sliders.Length && values.All(double.IsFinite)
            ? Frame([.. values.Zip(sliders, (value, slider) => Math.Clamp(value, slider.Min, slider.Max))]).ToHtml()
            : throw new InputException($"These sliders need {sliders.Length} finite values. Run their cell again.");

    /// <summary>Every combination of a few stops for up to three sliders. More are moved one at a time.</summary>
    internal List<double[]> Grid()
    {
        if (sliders.Length > 3)
        {
            var each = (MostFrames - 1) / sliders.Length + 1;
            return
            [
                Start,
                .. sliders.SelectMany(
                    (slider, i) =>
                        slider
                            .Stops(each)
                            .Where(stop => stop != slider.Value)
                            .Select(stop => Start.Select((value, j) => j == i ? stop : value).ToArray())
                ),
            ];
        }
        int[] counts = sliders.Length switch
        {
            1 => [21],
            2 => [6, 6],
            _ => [4, 3, 3],
        };
        List<double[]> grid =
        [
            [],
        ];
        foreach (var (slider, count) in sliders.Zip(counts))
            grid = [.. grid.SelectMany(values => slider.Stops(count).Select(stop => values.Append(stop).ToArray()))];
        return grid;
    }

    private IOutput Frame(double[] values)
    {
        try
        {
            return Show.Any(draw(sliders.Zip(values).ToDictionary(pair => pair.First.Name, pair => pair.Second)));
        }
        catch (Exception e) when (e is InputException or ComputationException)
        {
            return Show.Problem(e.Message);
        }
    }

    // outputs.js adds the inputs, so that a sanitiser need not allow form elements.
    private string Controls() =>
        string.Concat(
            sliders.Select(slider =>
                Invariant($"<div class=\"mo-slider\" data-min=\"{slider.Min}\" data-max=\"{slider.Max}\" ")
                + Invariant($"data-value=\"{slider.Value}\">")
                + $"<span>{Markup.ToHtml(slider.Name)}</span><span "
                + $"class=\"mo-value\">{CellText.Number(slider.Value, 4)}</span></div>"
            )
        );
}
