using System.Collections.Concurrent;
using Microsoft.VisualBasic.FileIO;

namespace MalariaNotebooks;

/// <summary>The tables under data/: a workspace's own copies when there are any, otherwise those built into the library.</summary>
internal static class ShippedData
{
    private static readonly ConcurrentDictionary<string, object> Derived = new();

    /// <summary>A workspace's data folder. Setting it forgets everything read so far, so that edits take effect.</summary>
    public static string? Folder
    {
        get;
        set
        {
            field = value;
            Derived.Clear();
        }
    }

    /// <summary>Builds something from the tables once, until <see cref="Folder"/> is set again.</summary>
    public static T Remember<T>(string key, Func<T> build)
        where T : class => (T)Derived.GetOrAdd(key, _ => build());

    /// <summary>The rows of a table such as <c>symbiont/parameters</c>.</summary>
    public static IReadOnlyList<PublishedRow> Rows(string table) => Remember(table, () =>
    {
        using var parser = new TextFieldParser(Open(table)) { Delimiters = [","] };
        var header = parser.ReadFields() ?? [];
        var rows = new List<PublishedRow>();
        while (parser.ReadFields() is { } fields)
            rows.Add(new PublishedRow($"data/{table}.csv, row {rows.Count + 2}", header.Zip(fields).ToDictionary()));
        return rows;
    });

    private static Stream Open(string table)
    {
        if (Folder is not null && Path.Combine(Folder, table + ".csv") is var path && File.Exists(path))
            return File.OpenRead(path);

        // Resource names follow the separators of the system that built the library.
        var assembly = typeof(ShippedData).Assembly;
        var resources = assembly.GetManifestResourceNames().ToDictionary(name => name.Replace('\\', '/')["data/".Length..^".csv".Length]);
        return resources.TryGetValue(table, out var resource)
            ? assembly.GetManifestResourceStream(resource)!
            : throw Names.Unknown("table", table, resources.Keys);
    }
}
