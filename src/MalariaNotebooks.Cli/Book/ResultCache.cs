using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Reports;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Book;

/// <param name="Key">What the outputs were computed from; see <see cref="Inputs.KeysOf"/>.</param>
internal sealed record CellResult(string Key, IReadOnlyList<JsonObject> Outputs)
{
    public bool Failed => Outputs.Any(output => output.ErrorText() is not null);
}

internal enum RunOrder
{
    /// <summary>One run from top to bottom, without a failure. Only these are published.</summary>
    Built,

    /// <summary>Cells that a reader ran, which may be only the first few.</summary>
    Live,
}

/// <summary>One notebook's saved results. A file that is missing or damaged counts as nothing saved.</summary>
internal sealed class ResultCache(Workspace workspace, Entry entry, Notebook source, Edition edition)
{
    public string Folder { get; } =
        workspace.Private(
            "cache",
            edition == Edition.Instructor && Editions.Differ(source) ? "instructor" : "notebooks",
            entry.Path
        );

    public Dictionary<string, CellResult> Read(RunOrder kind) =>
        JsonFile.Read<Dictionary<string, CellResult>>(PathOf(kind, "outputs")) ?? [];

    /// <summary>
    /// The notebook's claims, if every cell has run as it now stands. Far quicker to read than the outputs.
    /// </summary>
    public IReadOnlyList<ClaimRow>? ReadClaims(Dictionary<string, string> keys) =>
        keys.Count == 0
            ? []
            : Enum.GetValues<RunOrder>()
                .Select(kind => JsonFile.Read<SavedClaims>(PathOf(kind, "claims")))
                .FirstOrDefault(saved => saved?.Key == Fingerprint.Of(keys.Values))
                ?.Claims;

    public void Write(RunOrder kind, Dictionary<string, string> keys, Dictionary<string, CellResult> results)
    {
        JsonFile.Write(PathOf(kind, "outputs"), results);
        if (!AreCurrent(keys, results))
            return;
        var claims = keys.Keys.SelectMany(id => ClaimRow.From(entry, id, results[id].Outputs));
        JsonFile.Write(PathOf(kind, "claims"), new SavedClaims(Fingerprint.Of(keys.Values), [.. claims]));
    }

    public static bool AreCurrent(Dictionary<string, string> keys, Dictionary<string, CellResult> results) =>
        keys.All(cell => results.GetValueOrDefault(cell.Key) is { Failed: false } result && result.Key == cell.Value);

    private string PathOf(RunOrder kind, string part) => Path.Combine(Folder, $"{kind}.{part}.json");

    private sealed record SavedClaims(string Key, IReadOnlyList<ClaimRow> Claims);
}
