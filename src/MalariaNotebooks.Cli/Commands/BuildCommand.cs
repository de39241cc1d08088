using System.CommandLine;
using MalariaNotebooks.Cli.Book;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Reports;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Commands;

internal sealed class BuildCommand : Command
{
    private readonly Option<string> folder = new("--out")
    {
        Description = "Where to write the book. [default: book]",
        HelpName = "dir",
    };
    private readonly Option<string[]> only = new("--only")
    {
        Description = "Build just the notebooks whose path begins so, such as symbiont/01. May be repeated.",
        HelpName = "prefix",
    };
    private readonly Option<bool> fresh = new("--fresh") { Description = "Run every notebook, changed or not." };
    private readonly Option<bool> noImages = new("--no-images") { Description = "Skip the SVG and PNG files." };
    private readonly Option<bool> noRuntime = new("--no-runtime")
    {
        Description = "Write the small book, which can be read but does not run its cells.",
    };
    private readonly Option<bool> record = new("--record")
    {
        Description = $"Also rewrite {ReproductionRecord.VerdictsFile} and {ReproductionPage.File}.",
    };
    private readonly Option<bool> check = new("--check") { Description = "Fail if --record would change those files." };
    private readonly EditionOption edition = new();
    private readonly TimeoutOption timeout = new();

    public BuildCommand()
        : base("build", "Run every notebook and write the book, with its report and figures.")
    {
        Option[] options = [folder, only, edition, timeout, fresh, noImages, noRuntime, record, check];
        foreach (var option in options)
            Add(option);
        SetAction(BuildAsync);
    }

    private async Task BuildAsync(ParseResult parsed, CancellationToken stop)
    {
        var workspace = Workspace.Find();
        var log = parsed.InvocationConfiguration.Error;
        var options = new BuildOptions(
            parsed.GetValue(folder) ?? Path.Combine(workspace.Root, "book"),
            edition.Read(parsed)
        )
        {
            Only = parsed.GetValue(only) ?? [],
            CellLimit = timeout.Read(parsed),
            Fresh = parsed.GetValue(fresh),
            Images = !parsed.GetValue(noImages),
            Runtime = !parsed.GetValue(noRuntime),
        };
        var recording = parsed.GetValue(record);
        var checking = parsed.GetValue(check);
        if (recording && checking)
            throw new InputException("--record rewrites what --check compares. Give only one of them.");
        if ((recording || checking) && options is not { Only: [], Edition: Edition.Participant })
            throw new InputException("--record and --check are about the whole book. Leave out --only and --edition.");

        var report = await new BookBuilder(workspace, options, log).BuildAsync(stop);
        if (checking)
            new ReproductionRecord(workspace, report).RequireCurrent();
        if (!recording)
            return;
        var committed = new ReproductionRecord(workspace, report);
        foreach (var change in committed.ChangedVerdicts())
            await log.WriteLineAsync(change);
        committed.Write();
    }
}
