using System.Text.RegularExpressions;
using MalariaNotebooks.Cli.Figures;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Book;

/// <summary>The book's figures/ folder: every figure to take away, as CSV, SVG and PNG.</summary>
internal static partial class FigureFolder
{
    private static readonly string[] Formats = ["csv", "svg", "png"];

    /// <summary>
    /// A paper's figure is <c>symbiont-figure-2</c>; any other is named for its notebook and its place there.
    /// </summary>
    public static OrderedDictionary<string, FigureFile> Name(
        IEnumerable<(Entry Entry, IReadOnlyList<FigureFile> Figures)> notebooks
    )
    {
        var named = new OrderedDictionary<string, FigureFile>(StringComparer.OrdinalIgnoreCase);
        foreach (var (entry, figures) in notebooks)
        {
            foreach (var (index, figure) in figures.Index())
            {
                var name = figure.Id is { } id ? Safe(id) : $"other/{Safe(entry.Name)}-chart-{index + 1}";
                var copy = 1;
                while (!named.TryAdd(copy == 1 ? name : $"{name}-{copy}", figure))
                    copy++;
            }
        }
        return named;
    }

    /// <param name="whyNoImages">Null if every figure has its images.</param>
    public static void Write(
        BookFolder book,
        FigureStore store,
        OrderedDictionary<string, FigureFile> figures,
        string? whyNoImages
    )
    {
        foreach (var (name, figure) in figures)
        {
            foreach (var format in Formats.Where(format => File.Exists(store.PathOf(figure, format))))
                book.Copy(store.PathOf(figure, format), $"figures/{name}.{format}");
        }
        book.Write(
            "figures/README.txt",
            string.Join(
                '\n',
                [
                    "The papers' figures, redrawn, are here by paper and number. "
                        + "The book's further charts are in other/.",
                    whyNoImages is null
                        ? "Each has its data as CSV and its image as SVG and PNG."
                        : "Each has its data as CSV, but images are missing. "
                            + $"{whyNoImages} The buttons under a figure save them too.",
                    "",
                    .. figures.Select(figure => $"{figure.Key}: {figure.Value.Title}"),
                    "",
                ]
            )
        );
    }

    private static string Safe(string name) =>
        NotForFileNames().Replace(name, "-") is var plain && FileNames.IsDevice(plain) ? $"{plain}-figure" : plain;

    [GeneratedRegex(@"[^\w-]+")]
    private static partial Regex NotForFileNames();
}
