using System.Diagnostics;
using System.Text.Json.Nodes;

namespace MalariaNotebooks.Cli.Tests.Jupyter;

internal static class OwnJupyter
{
    /// <summary>
    /// Keeps Jupyter's settings, kernels and signatures in the scratch folder, away from the user's own.
    /// </summary>
    public static ProcessStartInfo WithOwnJupyter(this ProcessStartInfo start, Scratch scratch) =>
        start
            .With("JUPYTER_DATA_DIR", scratch[".jupyter/data"])
            .With("JUPYTER_CONFIG_DIR", scratch[".jupyter/config"])
            .With("JUPYTER_RUNTIME_DIR", scratch[".jupyter/runtime"]);
}

[Trait("Category", "Slow")]
public sealed class JupyterTests(BrowserFixture browser) : IClassFixture<BrowserFixture>, IDisposable
{
    private readonly Scratch scratch = Trial.Workspace();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Without_Jupyter_the_command_says_how_to_install_it() =>
        Assert.Contains(
            "pip install notebook",
            await Tool.In(scratch.Root, "jupyter").With("PATH", scratch.Root).RunAsync().FailsWith(2)
        );

    [SkippableFact]
    public async Task Charts_and_sliders_work_offline_in_Jupyter_Notebook_also_after_saving_and_reopening()
    {
        var version = await new ProcessStartInfo(Outside.JupyterNotebook, ["--version"]).RunAsync();
        Outside.Require(
            version.Output is ['6', '.', ..] ? version.Output : null,
            "Jupyter Notebook 6, as in Debian 12"
        );
        var start = Tool.In(
            scratch.Root,
            "jupyter",
            "--",
            "--no-browser",
            "--allow-root",
            "--ip=127.0.0.1",
            $"--port={FreePort()}"
        );
        start.RedirectStandardError = true;
        using var jupyter = ExternalProgram.Start(start.WithOwnJupyter(scratch));
        try
        {
            var log = jupyter.StandardError.ReadToEndAsync();
            await Tool.UntilAsync(() => jupyter.HasExited || Address() is not null);
            await using var tab = await browser.OpenAsync(Address() ?? throw new InvalidOperationException(await log));
            await tab.WaitUntilAsync("() => window.Jupyter?.notebook?.kernel?.info_reply?.status === 'ok'");
            await tab.Page.EvaluateExpressionAsync("Jupyter.notebook.execute_all_cells()");
            await tab.WaitForAsync(".cell:last-child .mo-figure");
            await AssertDrawnAsync(tab);

            await tab.Page.EvaluateExpressionAsync("Jupyter.notebook.save_notebook().then(() => {})");
            await tab.Page.EvaluateExpressionAsync(
                "new Promise((done) => Jupyter.notebook.session.delete(() => done()))"
            );
            await tab.Page.ReloadAsync();
            await AssertDrawnAsync(tab);
            Assert.DoesNotContain(tab.Problems, problem =>
                problem.Contains("asked the network", StringComparison.Ordinal)
            );
        }
        finally
        {
            jupyter.Kill(entireProcessTree: true);
            await jupyter.WaitForExitAsync();
        }
    }

    private static async Task AssertDrawnAsync(Tab tab)
    {
        Assert.Equal(1, await tab.CurveEndAsync("#notebook") / Trial.Carriers(0.9, 730), 1e-3);
        var shown = await tab.SlideAsync("#notebook", 0.8);
        Assert.Equal(1, await tab.CurveEndAsync(".mo-sliders") / Trial.Carriers(shown, 365), 1e-2);
    }

    private static int FreePort()
    {
        using var listener = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        listener.Start();
        return ((System.Net.IPEndPoint)listener.LocalEndpoint).Port;
    }

    // Jupyter writes its address and token to a file, and after that a page that opens it.
    private string? Address()
    {
        var files = Folders.Files(scratch[".jupyter/runtime"]).ToList();
        if (!files.Exists(file => file.EndsWith("-open.html", StringComparison.Ordinal)))
            return null;
        var server = JsonNode.Parse(
            scratch.Read($".jupyter/runtime/{files.Find(file => Path.GetExtension(file) == ".json")}")
        )!;
        return $"{server["url"]}notebooks/{Trial.File}?token={server["token"]}";
    }
}
