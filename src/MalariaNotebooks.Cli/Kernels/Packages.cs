using System.Text.RegularExpressions;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>Answers <c>#r "nuget: …"</c> with no network, from the libraries that came with the tool.</summary>
internal static partial class Packages
{
    private static readonly string[] Shipped =
    [
        "CsvHelper",
        "FSharp.Core",
        "MathNet.Numerics",
        "Microsoft.Data.Analysis",
        "Plotly.NET",
        "Plotly.NET.CSharp",
        "Plotly.NET.Interactive",
    ];

    /// <summary>The code with each request turned into a reference to a file, or blanked if there is none.</summary>
    public static (string Code, List<Request> Requests) Resolve(string code)
    {
        List<Request> requests = [];
        var resolved = Directive()
            .Replace(code, line =>
            {
                // #i only names a place to download from.
                if (line.Groups["kind"].Value == "i")
                    return "";
                var asked = line.Groups["name"].Value.Trim();
                var name = Array.Find(Shipped, shipped => shipped.Equals(asked, StringComparison.OrdinalIgnoreCase));
                requests.Add(new(name ?? asked, line.Groups["version"].Value.Trim(), IsShipped: name is not null));
                return name is null ? "" : $"#r \"{Installation.Folder.Replace('\\', '/')}{name}.dll\"";
            });
        return (resolved, requests);
    }

    [GeneratedRegex(
        """^[ \t]*#(?<kind>[ri])[ \t]*"[ \t]*nuget[ \t]*:(?<name>[^",\n]*)(?:,(?<version>[^"\n]*))?"[^\r\n]*""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex Directive();

    /// <param name="Version">Empty if none was asked for.</param>
    public sealed record Request(string Name, string Version, bool IsShipped)
    {
        public string Refusal =>
            $"The package '{Name}' cannot be loaded, because cells here never download anything. "
            + $"'malaria jupyter' can load it. Here there are only {string.Join(", ", Shipped)}.";
    }
}
