using System.Text.Json;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Book;

/// <summary>
/// Adds to a book what lets it run its own cells: the packed runtime, the editor and a service worker.
/// </summary>
internal static class BookRuntime
{
    public const string Folder = "assets/runtime";

    /// <summary>Several packs let a progress bar move, and let a change to the library replace only one.</summary>
    private const long PackBytes = 4_000_000;

    /// <summary>Call it last: the service worker lists what has been written.</summary>
    public static void Write(Workspace workspace, BookFolder book)
    {
        var cache = workspace.Private("cache", "runtime");
        var borrowed = RuntimeFiles.Borrowed();
        List<string>[] first = [borrowed.FindAll(RuntimeFiles.IsFirst), RuntimeFiles.Ours()];
        var packs = first
            .Concat(Groups(borrowed.FindAll(file => !RuntimeFiles.IsFirst(file) && !RuntimeFiles.IsExtra(file))))
            .Append(borrowed.FindAll(RuntimeFiles.IsExtra))
            .AsParallel()
            .AsOrdered()
            .Select(files => Packed(files, cache))
            .ToList();
        foreach (var stale in Folders.Files(cache).Except(packs.Select(pack => pack.Name)).ToList())
            FileInUse.TryDelete(Path.Combine(cache, stale));
        foreach (var pack in packs)
            book.Copy(pack.FullName, $"{Folder}/{pack.Name}");
        var index = new
        {
            Build = Installation.Key,
            Packs = packs[..^1].Select(pack => new { pack.Name, pack.Length }),
            NeededToStart = first.Length,
            Extras = packs[^1].Name,
        };
        book.Write($"{Folder}/index.js", Fragments.ValueScript(JsonSerializer.Serialize(index, KernelWire.Json)));

        foreach (var file in Folders.Files(Path.Combine(BookAssets.Folder, "monaco")))
            book.Copy(Path.Combine(BookAssets.Folder, "monaco", file), $"assets/monaco/{file}");
        foreach (var (name, bytes) in BookAssets.Workbench)
            book.Write($"assets/{name}", bytes);
        book.Copy(Path.Combine(BookAssets.Folder, "runtime", "LICENCES.txt"), $"{Folder}/LICENCES.txt");
        var notices = Path.Combine(RuntimeFiles.Framework, "notices");
        foreach (var notice in Folders.Files(notices))
            book.Copy(Path.Combine(notices, notice), $"{Folder}/{notice}");
        WriteServiceWorker(book);
    }

    private static IEnumerable<List<string>> Groups(List<string> files)
    {
        List<string> group = [];
        foreach (var file in files)
        {
            group.Add(file);
            if (group.Sum(path => new FileInfo(path).Length) < PackBytes && file != files[^1])
                continue;
            yield return group;
            group = [];
        }
    }

    /// <summary>Named by content, so that a browser keeps a pack that a new build has not changed.</summary>
    private static FileInfo Packed(List<string> files, string cache)
    {
        var contents = files.ConvertAll(file => (Name: Path.GetFileName(file), Bytes: RuntimeFiles.Read(file)));
        var key = Fingerprint.Of(contents.Select(file => $"{file.Name}={Fingerprint.Of(file.Bytes)}"));
        var path = Path.Combine(cache, $"{key}.pack.js");
        if (!File.Exists(path))
            AtomicFile.Write(path, Pack.Of(contents));
        return new(path);
    }

    // Downloads and figure files are left to the network; a page can make them itself.
    private static void WriteServiceWorker(BookFolder book)
    {
        var files = book
            .Written.Where(file =>
                Path.GetExtension(file) is ".html" or ".js" || file.StartsWith("assets/", StringComparison.Ordinal)
            )
            .Order(StringComparer.Ordinal)
            .ToList();
        // A browser installs the worker again only if its text has changed.
        var version = Fingerprint.Of(files.Select(file => Fingerprint.OfFile(Path.Combine(book.Root, file))));
        var listing = JsonSerializer.Serialize(new { Version = version, Files = files }, KernelWire.Json);
        var script = File.ReadAllText(Path.Combine(BookAssets.Folder, "runtime", "offline.js"));
        book.Write("offline.js", $"self.book = {listing};\n{script}");
    }
}
