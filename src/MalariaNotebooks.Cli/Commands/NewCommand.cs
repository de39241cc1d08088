using System.CommandLine;
using MalariaNotebooks.Cli.Book;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Commands;

internal sealed class NewCommand : Command
{
    private readonly Argument<string> folder = new("dir") { Description = "A new or empty folder." };
    private readonly Option<bool> offline = new("--offline")
    {
        Description = "Add the tool and every result, so that a copy of the folder runs without a network.",
    };
    private readonly EditionOption edition = new();

    public NewCommand()
        : base("new", "Make a workspace with the notebooks and data.")
    {
        Add(folder);
        Add(edition);
        Add(offline);
        SetAction(CreateAsync);
    }

    private async Task CreateAsync(ParseResult parsed, CancellationToken stop)
    {
        var chosen = edition.Read(parsed);
        var log = parsed.InvocationConfiguration.Error;
        var workspace = NewWorkspace.Create(parsed.GetRequiredValue(folder), chosen);
        if (!parsed.GetValue(offline))
        {
            await log.WriteLineAsync($"Made {workspace.Root}. Go there and run 'malaria serve'.");
            return;
        }
        NewWorkspace.AddTool(workspace, chosen);
        // Results are checked against their keys, so those of the workspace we are in can only save time.
        if (Workspace.Around(Environment.CurrentDirectory) is { } here)
        {
            Folders.Copy(here.Private("cache"), workspace.Private("cache"), file =>
                !file.StartsWith("instructor/", StringComparison.Ordinal)
                && !file.Contains(nameof(RunOrder.Live), StringComparison.Ordinal)
            );
        }
        await new BookBuilder(workspace, new(Path.Combine(workspace.Root, "book"), chosen), log).BuildAsync(stop);
        await log.WriteLineAsync(
            $"Made {workspace.Root}. Copy it to each machine, and start serve.cmd (Windows) or 'sh serve.sh' there."
        );
    }
}
