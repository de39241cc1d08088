using MalariaNotebooks.Cli.Book;

namespace MalariaNotebooks.Cli.Tests.Book;

public class RuntimeFilesTests
{
    // Whatever the tool refers to is packed, so one new line of desktop code can add megabytes to a first run.
    [Fact]
    public void A_page_fetches_only_these_packages()
    {
        const string Expected = """
            AngleSharp.Css AngleSharp Apache.Arrow CsvHelper DynamicObj FSharp.Core Fable.Core Fastenshtein
            Giraffe.ViewEngine HtmlSanitizer Markdig MathNet.Numerics Microsoft.CodeAnalysis.CSharp
            Microsoft.CodeAnalysis Microsoft.Data.Analysis Microsoft.DotNet.Interactive.Formatting
            Microsoft.DotNet.Interactive Microsoft.ML.DataView Newtonsoft.Json Plotly.NET.CSharp
            Plotly.NET.Interactive Plotly.NET System.Numerics.Tensors System.Reactive
            """;
        var packages = RuntimeFiles
            .Borrowed()
            .Where(file => Path.GetDirectoryName(file) == Path.GetDirectoryName(Installation.Tool))
            .Select(Path.GetFileNameWithoutExtension);
        Assert.Equal(Expected.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries), packages);
    }
}
