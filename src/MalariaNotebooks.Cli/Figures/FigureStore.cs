using System.Text;
using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Interactive;

namespace MalariaNotebooks.Cli.Figures;

/// <param name="Id">Such as <c>symbiont/figure-2</c>; null unless it redraws a paper's figure.</param>
/// <param name="Key">Names its files in the store.</param>
internal sealed record FigureFile(string? Id, string Title, string Key);

/// <summary>
/// Figures' data and images, filed by content, so that a figure is drawn again only when it looks different.
/// </summary>
internal sealed class FigureStore(string folder)
{
    public string PathOf(FigureFile figure, string extension) => Path.Combine(folder, $"{figure.Key}.{extension}");

    public bool Has(FigureFile figure) => File.Exists(PathOf(figure, "csv")) && File.Exists(PathOf(figure, "json"));

    public bool HasImages(FigureFile figure) =>
        File.Exists(PathOf(figure, "svg")) && File.Exists(PathOf(figure, "png"));

    public FigureData? Read(FigureFile figure) => JsonFile.Read<FigureData>(PathOf(figure, "json"));

    public List<FigureFile> Add(IEnumerable<JsonObject> outputs) =>
        [
            .. outputs
                .Select(output => output.Data("text/html"))
                .OfType<string>()
                .SelectMany(OutputData.Figures)
                .Select(Add),
        ];

    public void Write(FigureFile figure, string extension, byte[] bytes) =>
        AtomicFile.Write(PathOf(figure, extension), bytes, durable: false);

    public void RemoveAllBut(IEnumerable<FigureFile> figures)
    {
        var keep = figures.Select(figure => figure.Key).ToHashSet();
        foreach (
            var file in Folders.Files(folder).Where(file => !keep.Contains(Path.GetFileNameWithoutExtension(file)))
        )
        {
            FileInUse.TryDelete(Path.Combine(folder, file));
        }
    }

    private FigureFile Add(FigureData data)
    {
        var figure = new FigureFile(data.Id, data.Title, Fingerprint.Of(data.PlotlyJson, data.Svg, data.Csv));
        if (Has(figure))
            return figure;
        // The byte-order mark makes Excel read Greek letters and accents correctly.
        Write(figure, "csv", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(data.Csv)]);
        JsonFile.Write(PathOf(figure, "json"), data with { Csv = "" });
        return figure;
    }
}
