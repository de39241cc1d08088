using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace MalariaNotebooks.Cli.Book;

/// <summary>Chooses what a browser needs to run cells: .NET for WebAssembly, the compiler and this tool.</summary>
internal static class RuntimeFiles
{
    // The server, the image export and the desktop's kernel never run in a page.
    private static readonly string[] NotForPages =
    [
        "PuppeteerSharp",
        "System.CommandLine",
        "Microsoft.CodeAnalysis.Scripting",
        "Microsoft.CodeAnalysis.Workspaces",
        "Microsoft.DotNet.Interactive.CSharp",
        "Microsoft.DotNet.Interactive.Documents",
    ];

    // Parts of .NET that have no use in a page or cannot work there.
    private static readonly string[] UnusedFramework =
    [
        "Microsoft.Win32.Registry",
        "System.Formats.",
        "System.IO.IsolatedStorage",
        "System.IO.Pipes",
        "System.Linq.AsyncEnumerable",
        "System.Net.Http",
        "System.Net.Mail",
        "System.Net.NetworkInformation",
        "System.Net.Quic",
        "System.Net.Security",
        "System.Net.ServerSentEvents",
        "System.Net.Sockets",
        "System.Net.WebClient",
        "System.Net.WebSockets",
        "System.Private.DataContractSerialization",
        "System.Threading.Tasks.Dataflow",
        "System.Transactions",
        "WindowsBase",
    ];

    // Only a reader's own files and HTML in prose need these, so a first run does not wait for them.
    private static readonly string[] Seldom = ["AngleSharp.", "System.Net.", "System.Text.Encoding.CodePages."];

    // Enough to call into the tool, which finds the rest as it needs them.
    private static readonly string[] FirstAssemblies =
    [
        "System.Private.CoreLib",
        "System.Runtime",
        "System.Runtime.InteropServices",
        "System.Runtime.InteropServices.JavaScript",
        "System.Runtime.Loader",
        "System.Collections",
        "System.Memory",
        "System.Threading",
        "System.Threading.Thread",
    ];

    /// <summary>Where the build of the tool puts .NET for WebAssembly.</summary>
    public static string Framework => Path.Combine(Installation.Folder, "browser");

    /// <summary>What changes only with .NET or with a package.</summary>
    public static List<string> Borrowed() =>
        [
            .. Folders
                .Files(Framework)
                .Where(file => Path.GetExtension(file) is ".dll" or ".js" or ".wasm")
                .Where(file => !UnusedFramework.Any(start => file.StartsWith(start, StringComparison.Ordinal)))
                .Select(file => Path.Combine(Framework, file)),
            .. Assemblies().Where(file => !IsOurs(file)),
        ];

    /// <summary>Whether .NET needs a file to start, which it does while the others are on their way.</summary>
    public static bool IsFirst(string path) =>
        Path.GetExtension(path) != ".dll" || FirstAssemblies.Contains(Path.GetFileNameWithoutExtension(path));

    /// <summary>Whether a file is fetched only after the first run, or when it is needed.</summary>
    public static bool IsExtra(string path) =>
        Seldom.Any(start => Path.GetFileName(path).StartsWith(start, StringComparison.Ordinal));

    /// <summary>What changes with this project's source.</summary>
    public static List<string> Ours() =>
        [
            .. Assemblies().Where(IsOurs),
            .. Assemblies().Where(file => IsOurs(file) && file != Installation.Tool).Select(file => file[..^3] + "xml"),
            Path.Combine(Pages.BookAssets.Folder, "runtime", "worker.js"),
        ];

    /// <summary>A file's bytes, less its <see cref="UnusedParts"/>.</summary>
    public static byte[] Read(string path)
    {
        var bytes = File.ReadAllBytes(path);
        if (Path.GetExtension(path) == ".dll")
            UnusedParts.Blank(bytes);
        return bytes;
    }

    private static bool IsOurs(string path) =>
        Path.GetFileName(path).StartsWith(nameof(MalariaNotebooks), StringComparison.Ordinal);

    /// <summary>The tool and what it refers to, however indirectly, in its own folder.</summary>
    private static SortedSet<string> Assemblies()
    {
        var found = new SortedSet<string>(StringComparer.Ordinal);
        Add(Path.GetFileNameWithoutExtension(Installation.Tool));
        // Only cells refer to this one, through setup.csx.
        Add("Plotly.NET.CSharp");
        // Formatters need this part of ASP.NET, which is not in the tool's folder.
        found.Add(typeof(Microsoft.AspNetCore.Html.HtmlString).Assembly.Location);
        return found;

        void Add(string name)
        {
            var path = Path.Combine(Installation.Folder, $"{name}.dll");
            if (NotForPages.Contains(name) || !File.Exists(path) || !found.Add(path))
                return;
            using var image = new PEReader(File.OpenRead(path));
            var metadata = image.GetMetadataReader();
            foreach (var reference in metadata.AssemblyReferences.Select(metadata.GetAssemblyReference))
                Add(metadata.GetString(reference.Name));
        }
    }
}
