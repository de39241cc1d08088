using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using MalariaNotebooks.Cli.Kernels;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Jupyter;

/// <summary>Readies a workspace for the stock .NET Interactive kernel.</summary>
internal static class JupyterKernel
{
    private const string Name = ".net-csharp";

    // The stock kernel has its own copies of these, and the rest serve only the tool.
    private static readonly string[] NotForTheKernel =
    [
        "Microsoft.CodeAnalysis",
        "Microsoft.DotNet.Interactive",
        "MalariaNotebooks.Cli",
    ];

    /// <summary>The folder to put on JUPYTER_PATH, so that the pinned kernel wins over any other of its name.</summary>
    public static string DataFolder(Workspace workspace) => workspace.Private("jupyter");

    /// <summary>Copies the library and what it needs to where setup.csx looks for them.</summary>
    public static void CopyLibrary(Workspace workspace)
    {
        var library = workspace.Private("lib");
        Folders.Copy(Installation.Folder, library, file =>
            (
                file.StartsWith("runtimes/", StringComparison.Ordinal)
                || (!file.Contains('/') && Path.GetExtension(file) is ".dll" or ".xml")
            ) && !NotForTheKernel.Any(prefix => file.StartsWith(prefix, StringComparison.Ordinal))
        );
    }

    /// <summary>Fetches the pinned kernel if this machine lacks it, and describes it to Jupyter.</summary>
    public static async Task InstallAsync(Workspace workspace, CancellationToken stop)
    {
        var restored = await ExternalProgram.RunAsync(
            new(Installation.Dotnet, ["tool", "restore"]) { WorkingDirectory = workspace.Root },
            stop
        );
        if (restored.ExitCode != 0)
        {
            throw new ComputationException(
                "The Jupyter kernel could not be fetched; that needs the network once, "
                    + "while 'malaria serve' never does. 'dotnet tool restore' said: "
                    + (restored.Error + restored.Output).Trim().Split('\n')[0]
            );
        }
        AtomicFile.Write(SpecIn(DataFolder(workspace)), Spec());
    }

    /// <summary>Lets Jupyter find the kernel however it is started. The user's own C# kernel is left alone.</summary>
    public static async Task RegisterAsync(string jupyter, CancellationToken stop)
    {
        // On Windows, Python would write the accents of a user's name in the system's code page.
        var ask = new ProcessStartInfo(jupyter, ["--data-dir"]) { Environment = { ["PYTHONIOENCODING"] = "utf-8" } };
        var folder = await ExternalProgram.RunAsync(ask, stop);
        if (folder.ExitCode == 0 && SpecIn(folder.Output.Trim()) is var spec && !File.Exists(spec))
            AtomicFile.Write(spec, Spec());
    }

    private static string SpecIn(string dataFolder) => Path.Combine(dataFolder, "kernels", Name, "kernel.json");

    private static string Spec() =>
        new JsonObject
        {
            ["argv"] = new JsonArray(
                Installation.Dotnet,
                "tool",
                "run",
                "dotnet-interactive",
                "--",
                "jupyter",
                "--default-kernel",
                "csharp",
                "--http-local-only",
                "{connection_file}"
            ),
            ["display_name"] = ".NET (C#)",
            ["language"] = "C#",
            ["env"] = JsonSerializer.SerializeToNode(
                new Dictionary<string, string>(KernelTuning.Variables)
                {
                    ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
                }
            ),
        }.ToJsonString(NotebookJson.Layout);
}
