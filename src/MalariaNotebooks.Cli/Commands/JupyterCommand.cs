using System.CommandLine;
using System.Diagnostics;
using MalariaNotebooks.Cli.Jupyter;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Commands;

internal sealed class JupyterCommand : Command
{
    private readonly Option<bool> registerOnly = new("--register-only")
    {
        Description = "Prepare the library and the kernel, but do not open Jupyter.",
    };
    private readonly Argument<string[]> passed = new("jupyter-arguments")
    {
        Description = "Passed on to Jupyter; put -- before them.",
    };

    public JupyterCommand()
        : base("jupyter", "Register the .NET Interactive kernel and open the notebooks in Jupyter.")
    {
        Add(registerOnly);
        Add(passed);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var workspace = Workspace.Find();
        var log = parsed.InvocationConfiguration.Error;
        var frontEnd = parsed.GetValue(registerOnly)
            ? null
            : JupyterPrograms.Find("jupyter-notebook", "jupyter-lab")
                ?? throw new InputException(
                    "Jupyter is not on the PATH. Install it with 'pip install notebook' "
                        + "(on Debian or Ubuntu, 'apt install jupyter-notebook'), or use 'malaria serve', "
                        + "which does without it. If you have Anaconda, run this from its own prompt."
                );

        await log.WriteLineAsync("Preparing the library and the kernel.");
        JupyterKernel.CopyLibrary(workspace);
        await JupyterKernel.InstallAsync(workspace, stop);
        if (JupyterPrograms.Find("jupyter") is { } jupyter)
            await JupyterKernel.RegisterAsync(jupyter, stop);
        if (frontEnd is null)
            return 0;

        var start = new ProcessStartInfo(frontEnd, parsed.GetValue(passed) ?? []) { WorkingDirectory = workspace.Root };
        start.Environment["JUPYTER_PATH"] = string.Join(
            Path.PathSeparator,
            new[]
            {
                JupyterKernel.DataFolder(workspace),
                Environment.GetEnvironmentVariable("JUPYTER_PATH"),
            }.OfType<string>()
        );
        using var process = ExternalProgram.Start(start);
        using var kill = stop.Register(() => ExternalProgram.Stop(process));
        await process.WaitForExitAsync(CancellationToken.None);
        return process.ExitCode == 0 || stop.IsCancellationRequested ? 0 : 1;
    }
}
