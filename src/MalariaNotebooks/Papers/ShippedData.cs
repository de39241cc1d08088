using System.Collections.Concurrent;
using MalariaNotebooks.Data;
using Microsoft.VisualBasic.FileIO;

namespace MalariaNotebooks;

/// <summary>
/// The tables under data/: a workspace's own copies when there are any, otherwise those built into the library.
/// </summary>
internal static class ShippedData
{
    private static readonly ConcurrentDictionary<string, object> Derived = new();

    // Resource names follow the separators of the system that built the library.
    private static readonly Dictionary<string, string> BuiltIn = typeof(ShippedData)
        .Assembly.GetManifestResourceNames()
        .ToDictionary(name => name.Replace('\\', '/')["data/".Length..^".csv".Length]);

    /// <summary>
    /// A workspace's data folder. Setting it forgets everything read so far, so that edits take effect.
    /// </summary>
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
            var builtIn = BuiltIn.GetValueOrDefault(table);
            if (
                Folder is not null
                && Path.Combine(Folder, table + ".csv") is var path
                && File.Exists(path)
                && !IsCopy(path, builtIn)
            )
            {
                return ReadEdited(path);
            }

            return ReadBuiltIn(table, builtIn ?? throw Names.Unknown("table", table, BuiltIn.Keys));
        });

    /// <summary>
    /// Reads a table that a spreadsheet may have saved in its own way, and gives its numbers decimal points.
    /// </summary>
    internal static List<PublishedRow> ReadEdited(string path)
    {
        var file = TableFile.Read(path).WithTotals();
        var columns = file.Columns.Select(file.Texts).ToList();
        var hasCommas = columns
            .SelectMany(cells => cells)
            .Select(cell => NumberText.Read(cell).Proves)
            .OfType<DecimalMark>()
            .Distinct()
            .SequenceEqual([DecimalMark.Comma]);
        string WithPoint(string cell) =>
            hasCommas && NumberText.Read(cell).IsNumber ? cell.Replace(".", "").Replace(',', '.') : cell;
        return
        [
            .. Enumerable
                .Range(0, file.RowCount)
                .Select(i => new PublishedRow(
                    file.Place(i),
                    file.Columns.Zip(columns, (name, cells) => (name, WithPoint(cells[i]))).ToDictionary()
                )),
        ];
    }

    // These files' format is known, and the framework's precompiled parser starts sooner than the table reader.
    private static List<PublishedRow> ReadBuiltIn(string table, string resource)
    {
        using var parser = new TextFieldParser(Open(resource)) { Delimiters = [","] };
        var header = parser.ReadFields() ?? [];
        var rows = new List<PublishedRow>();
        while (parser.ReadFields() is { } fields)
            rows.Add(new PublishedRow($"data/{table}.csv, row {rows.Count + 2}", header.Zip(fields).ToDictionary()));
        return rows;
    }

    private static bool IsCopy(string path, string? resource)
    {
        if (resource is null)
            return false;
        using var original = new BinaryReader(Open(resource));
        using var copy = new BinaryReader(TableSource.OpenFile(path));
        var length = (int)original.BaseStream.Length;
        return copy.ReadBytes(length + 1).AsSpan().SequenceEqual(original.ReadBytes(length));
    }

    private static Stream Open(string resource) => typeof(ShippedData).Assembly.GetManifestResourceStream(resource)!;
}
