using System.Text;
using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;

namespace MalariaNotebooks.Cli.Kernels;

/// <summary>
/// What one run of a cell has shown so far: printed text joined up, and updated displays replaced in place.
/// </summary>
internal sealed class CellOutputs
{
    private const int MaxPrinted = 200_000;
    private const int MaxDisplays = 1_000;
    private const long MaxDisplayed = 50_000_000;

    private readonly List<Entry> entries = [];
    private int printed;

    /// <summary>The page has these results already, so the run need not spend time on warnings.</summary>
    public bool IsUnseen { get; init; }

    /// <summary>Counts the changes, for a page that watches a long cell.</summary>
    public int Revision { get; private set; }

    public IReadOnlyList<JsonObject> Items
    {
        get
        {
            lock (entries)
                return [.. entries.Select(entry => entry.ToOutput())];
        }
    }

    public string? Error =>
        entries.Select(entry => entry.Output.ErrorText()).FirstOrDefault(error => error is not null);

    public bool IsFlooded =>
        printed > MaxPrinted || entries.Count > MaxDisplays || entries.Sum(e => e.Size) > MaxDisplayed;

    public void Add(JsonObject output, string? displayId = null)
    {
        lock (entries)
            Merge(output, displayId);
        Revision++;
    }

    private void Merge(JsonObject output, string? displayId)
    {
        if (output.StreamText() is { } text)
        {
            if (entries is not [.., { Printed: not null } last] || last.Output["name"].Text() != output["name"].Text())
                entries.Add(new(output, null, 0, new()));
            entries[^1].Printed!.Append(text.AsSpan(0, Math.Clamp(MaxPrinted - printed, 0, text.Length)));
            printed += text.Length;
            return;
        }
        var size = (output["data"] as JsonObject)?.Sum(format => Size(format.Value)) ?? 0;
        var entry = new Entry(size > MaxDisplayed ? Output.Stream("stderr", "") : output, displayId, size, null);
        var earlier = displayId is null ? -1 : entries.FindIndex(e => e.DisplayId == displayId);
        if (earlier < 0)
            entries.Add(entry);
        else
            entries[earlier] = entry;
    }

    private static long Size(JsonNode? data) => (data.Text() ?? data?.ToJsonString())?.Length ?? 0;

    private sealed record Entry(JsonObject Output, string? DisplayId, long Size, StringBuilder? Printed)
    {
        public JsonObject ToOutput() =>
            Printed is null ? Output : Notebooks.Output.Stream(Output["name"].Text()!, Printed.ToString());
    }
}
