using System.Diagnostics;
using System.IO.Compression;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Tests.WholeBook;

/// <summary>The ways in which the book reaches a machine that has no checkout.</summary>
[Collection(BuiltBook.Name), Trait("Category", "Slow")]
public sealed class InstallationTests(BuiltBook book) : IDisposable
{
    private static readonly Entry First = BuiltBook.Entries[0];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [SkippableFact]
    public async Task A_clone_packs_a_tool_that_installs_and_makes_a_working_book()
    {
        var git = Outside.Git;
        var root = Scratch.Repository.Root;
        Outside.Require(Path.Exists(Path.Combine(root, ".git")) ? root : null, "a git checkout");
        await Run(git, ".", "clone", "--quiet", new Uri(root).AbsoluteUri, "clone");
        // The analyzers have already run, on the build that these tests came from.
        string[] quickly = ["-p:RunAnalyzers=false", "--disable-build-servers"];
        await Run(Installation.Dotnet, "clone", ["pack", "--output", scratch["packages"], .. quickly]);
        await Run(
            Installation.Dotnet,
            ".",
            "tool",
            "install",
            "MalariaNotebooks.Cli",
            "--tool-path",
            "tools",
            "--source",
            scratch["packages"]
        );
        Assert.Contains(Folders.Files(scratch["packages"]), file =>
            file.StartsWith("MalariaNotebooks.1", StringComparison.Ordinal)
        );
        Assert.All(Directory.GetFiles(scratch["packages"]), package =>
        {
            using var archive = ZipFile.OpenRead(package);
            Assert.NotNull(archive.GetEntry("README.md"));
        });
        Directory.Move(scratch["clone"], scratch["out of reach"]);

        var malaria = scratch[OperatingSystem.IsWindows() ? "tools/malaria.exe" : "tools/malaria"];
        await Run(malaria, ".", "new", "mon étude");
        await Run(malaria, "mon étude", "build", "--only", First.Path, "--no-images");
        Assert.Contains("data-plotly", scratch.Read($"mon étude/book/{First.Page}"));
        Assert.Contains("Solves a model through time", scratch.Read("mon étude/book/docs/api/simulation.html"));
        await AssertLiveAsync(Start(malaria, "mon étude", "serve"));
    }

    [Fact]
    public async Task The_folder_for_a_room_serves_after_a_move_with_no_packages_and_holds_no_solution()
    {
        await book.FileAsync("");
        await book.Scratch.MalariaAsync("new", scratch["stick"], "--offline").Succeeds();
        Directory.Move(scratch["stick"], scratch["salle"]);
        Assert.DoesNotContain(
            Directory.EnumerateFiles(scratch["salle"], "*.ipynb", SearchOption.AllDirectories),
            file => Editions.Differ(Notebook.Read(file))
        );

        var home = Directory.CreateDirectory(scratch["home"]).FullName;
        var launcher = OperatingSystem.IsWindows()
            ? Start(scratch["salle/serve.cmd"], ".")
            : Start("sh", ".", "salle/serve.sh");
        await AssertLiveAsync(launcher.With("HOME", home).With("NUGET_PACKAGES", home).With("DOTNET_CLI_HOME", home));
    }

    private static async Task AssertLiveAsync(ProcessStartInfo start)
    {
        using var server = await Server.StartAsync(start);
        Assert.Contains("data-plotly", await server.GetAsync(First.Page));
        Assert.NotEmpty(await server.GetAsync("assets/monaco/vs/loader.js"));
        var added = await server.AskAsync("add", First.Path, new { text = """$"eta is {Symbiont.Model["eta"]}" """ });
        await server.AskAsync("run", First.Path, new { cell = (string?)added!["id"] });
        Assert.Contains("eta is 0.35", await server.GetAsync(First.Page));
    }

    // The installed launcher has to be told where .NET is, unless that is the system's usual place.
    private ProcessStartInfo Start(string program, string folder, params string[] arguments) =>
        new ProcessStartInfo(program, arguments) { WorkingDirectory = scratch[folder] }.With(
            "DOTNET_ROOT",
            Path.GetDirectoryName(Installation.Dotnet)
        );

    private Task<ProgramResult> Run(string program, string folder, params string[] arguments) =>
        Start(program, folder, arguments).RunAsync().Succeeds();
}
