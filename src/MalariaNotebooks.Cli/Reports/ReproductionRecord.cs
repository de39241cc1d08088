using System.Text.Json;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Reports;

/// <summary>The committed record of a build: its verdicts, and the page of the manual that tells of them.</summary>
internal sealed class ReproductionRecord(Workspace workspace, Report report)
{
    public const string VerdictsFile = "docs/verdicts.json";

    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n" };

    private readonly string verdictsPath = Path.Combine(workspace.Root, VerdictsFile);
    private readonly string pagePath = Path.Combine(workspace.Root, ReproductionPage.File);
    private readonly string page = ReproductionPage.Render(Contents.Read(workspace), report);
    private readonly Dictionary<string, string> verdicts = report
        .Claims.OrderBy(claim => claim.Id, StringComparer.Ordinal)
        .ToDictionary(claim => claim.Id, claim => claim.Verdict);

    public void Write()
    {
        AtomicFile.Write(verdictsPath, JsonSerializer.Serialize(verdicts, Layout) + "\n");
        AtomicFile.Write(pagePath, page);
    }

    /// <summary>
    /// A line for each claim that has come, gone or changed its verdict since the record was written.
    /// </summary>
    public List<string> ChangedVerdicts()
    {
        var recorded = JsonFile.Read<Dictionary<string, string>>(verdictsPath) ?? [];
        return
        [
            .. from id in recorded.Keys.Union(verdicts.Keys)
            let change = (Was: recorded.GetValueOrDefault(id, "absent"), Is: verdicts.GetValueOrDefault(id, "absent"))
            where change.Was != change.Is
            select $"{id}: was {change.Was}, is {change.Is}",
        ];
    }

    /// <exception cref="ComputationException">The record is not what this build would write.</exception>
    public void RequireCurrent()
    {
        const string Remedy = "If that is intended, run 'malaria build --record' and commit the result.";
        if (ChangedVerdicts() is [_, ..] changes)
        {
            throw new ComputationException(
                $"Verdicts differ from {VerdictsFile}. {string.Join("; ", changes)}. {Remedy}"
            );
        }

        if (
            NearlyEqualText.FirstDifferentLine(File.Exists(pagePath) ? File.ReadAllText(pagePath) : "", page) is
            { } line
        )
        {
            throw new ComputationException($"{ReproductionPage.File} is out of date from line {line}. {Remedy}");
        }
    }
}
