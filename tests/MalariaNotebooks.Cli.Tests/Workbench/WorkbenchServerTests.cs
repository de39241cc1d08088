using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Workbench;

namespace MalariaNotebooks.Cli.Tests.Workbench;

public sealed class WorkbenchServerTests : IAsyncLifetime, IDisposable
{
    private readonly Scratch scratch = Trial.Workspace();
    private Server server = null!;

    public async Task InitializeAsync() => server = await Server.StartAsync(scratch);

    public Task DisposeAsync() => Task.Run(server.Dispose);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Only_a_request_with_the_token_from_the_servers_own_pages_gets_in()
    {
        var port = new Uri(server.Origin).Port;
        var listeners = IPGlobalProperties
            .GetIPGlobalProperties()
            .GetActiveTcpListeners()
            .Where(end => end.Port == port);
        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners).Address);

        using var welcome = await server.Http.GetAsync(server.Url(""));
        var cookie = ("Cookie", welcome.Headers.GetValues("Set-Cookie").Single().Split(';')[0]);
        var api = $"{server.Origin}/api/interrupt?notebook={Trial.Path}";
        Assert.Equal(HttpStatusCode.OK, await StatusAsync("POST", api, cookie, ("Origin", server.Origin)));
        HttpStatusCode[] refused =
        [
            await StatusAsync("GET", server.Origin),
            await StatusAsync("GET", $"{server.Origin}/?token=wrong"),
            await StatusAsync("GET", $"{server.Origin}/assets/book.css"),
            await StatusAsync("GET", server.Url(""), ("Host", $"example.org:{port}")),
            await StatusAsync("POST", api, ("Origin", server.Origin)),
            await StatusAsync("POST", api, cookie),
            await StatusAsync("POST", api, cookie, ("Origin", "null")),
            await StatusAsync("POST", server.ApiUrl("interrupt", Trial.Path), ("Origin", "https://example.org")),
        ];
        Assert.All(refused, status => Assert.Equal(HttpStatusCode.Forbidden, status));
    }

    [Fact]
    public async Task A_forwarded_address_is_accepted_when_it_is_named_and_still_needs_the_token()
    {
        using var book = new LiveBook(scratch.Workspace, Edition.Participant, Tool.Patience, TextWriter.Null);
        await using var forwarded = await WorkbenchServer.StartAsync(book, 0, new("https://class.example"));
        (string, string)[] headers = [("Host", "class.example"), ("Origin", "https://class.example")];
        var address = $"http://127.0.0.1:{forwarded!.Port}/";

        Assert.Equal(HttpStatusCode.OK, await StatusAsync("GET", address + forwarded.Query, headers));
        Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync("GET", address, headers));
        Assert.Equal(HttpStatusCode.Forbidden, await StatusAsync("GET", server.Url(""), headers));
    }

    [Fact]
    public async Task Nothing_but_the_book_and_its_data_is_served()
    {
        using var elsewhere = new Scratch();
        var outside = elsewhere.Write("private.csv", "private");
        scratch.Write("private.csv", "private");
        if (!OperatingSystem.IsWindows())
            File.CreateSymbolicLink(scratch["data/link.csv"], outside);

        Assert.StartsWith("parameter,", await server.GetAsync("data/symbiont/parameters.csv"));
        string[] paths = ["private.csv", "data/..%2Fprivate.csv", "data/..%5Cprivate.csv", "data/link.csv", ".malaria"];
        foreach (var path in paths)
            Assert.Equal(HttpStatusCode.NotFound, await StatusAsync("GET", server.Url(path)));
        Assert.Null(scratch.Workspace.Resolve("data/../private.csv"));
        Assert.Equal(
            HttpStatusCode.BadRequest,
            await StatusAsync("POST", server.ApiUrl("run-all", elsewhere.WriteNotebook("a.ipynb")))
        );
    }

    [Fact, Trait("Category", "Slow")]
    public async Task Kernels_are_few_and_none_outlives_a_killed_server()
    {
        const string Record = """System.IO.File.AppendAllText("../../kernels", Environment.ProcessId + " ");""";
        for (var i = 0; i <= KernelPool.MaxInUse; i++)
        {
            var code = i < KernelPool.MaxInUse ? Record : Record + "while (true) { }";
            scratch.WriteNotebook($"notebooks/many/{i}.ipynb", ("record", code));
            _ = server.AskAsync("run-all", $"many/{i}.ipynb");
            await Tool.UntilAsync(() => Kernels().Length > i);
        }
        await Tool.UntilAsync(() => !IsRunning(Kernels()[0]));
        Assert.All(Kernels()[1..], id => Assert.True(IsRunning(id)));

        server.Process.Kill(entireProcessTree: false);
        await Tool.UntilAsync(() => !Kernels().Any(IsRunning));

        int[] Kernels() =>
            File.Exists(scratch["kernels"])
                ? [.. scratch.Read("kernels").Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse)]
                : [];
    }

    [Fact, Trait("Category", "Slow")]
    public async Task Results_survive_a_restart_of_the_server_but_not_a_change_of_data()
    {
        await server.AskAsync("run-all", Trial.Path);
        server.Dispose();
        server = await Server.StartAsync(scratch);
        Assert.Contains("carriers remain.", await server.GetAsync("report.json"));
        Assert.Contains("data-plotly", await server.GetAsync(Trial.Page));
        Assert.Contains("data-plotly", await server.GetAsync(Trial.Path));

        scratch.Replace("data/symbiont/parameters.csv", "K,200000,", "K,300000,");
        Assert.DoesNotContain("carriers remain", await server.GetAsync("report.json"));

        await server.AskAsync("run", Trial.Path, new { cell = "diagram" });
        var carriers = Symbiont.Model.With(("beta_v", 0.9), ("K", 300_000)).Simulate(days: 3000).Final["F_m"];
        Assert.Contains($"{carriers:F0} carriers remain", await server.GetAsync("report.json"));
    }

    // A process that has ended stays listed, with no memory, until something reaps it.
    private static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.WorkingSet64 > 0;
        }
        catch (Exception e) when (e is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }

    private async Task<HttpStatusCode> StatusAsync(
        string method,
        string url,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(new(method), url);
        if (method == "POST")
            request.Content = new StringContent("{}");
        foreach (var (name, value) in headers)
            request.Headers.Add(name, value);
        using var response = await server.Http.SendAsync(request);
        return response.StatusCode;
    }
}
