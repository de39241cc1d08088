using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace MalariaNotebooks.Cli.Tests.Support;

/// <summary>A running <c>malaria serve</c>, on a free port.</summary>
internal sealed class Server(Process process, Uri printed) : IDisposable
{
    public HttpClient Http { get; } =
        new(new HttpClientHandler { UseCookies = false, UseProxy = false }) { Timeout = Tool.Patience };

    public Process Process => process;

    public string Origin => printed.GetLeftPart(UriPartial.Authority);

    public static Task<Server> StartAsync(Scratch scratch) => StartAsync(Tool.In(scratch.Root, "serve"));

    public static async Task<Server> StartAsync(ProcessStartInfo start, int port = 0)
    {
        foreach (var argument in (string[])["--port", $"{port}", "--no-browser"])
            start.ArgumentList.Add(argument);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        var process = ExternalProgram.Start(start);
        var errors = process.StandardError.ReadToEndAsync();
        var address = await process.StandardOutput.ReadLineAsync().WaitAsync(Tool.Patience);
        return new(
            process,
            new(address ?? throw new InvalidOperationException($"The server did not start: {await errors}"))
        );
    }

    /// <summary>The address of a page, with the token.</summary>
    public string Url(string path) => $"{Origin}/{path}{printed.Query}";

    public Task<string> GetAsync(string path) => Http.GetStringAsync(Url(path));

    public string ApiUrl(string action, string notebook) =>
        $"{Url($"api/{action}")}&notebook={Uri.EscapeDataString(notebook)}";

    public async Task<JsonNode?> AskAsync(string action, string notebook, object? request = null)
    {
        using var response = await Http.PostAsJsonAsync(ApiUrl(action, notebook), request ?? new { });
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, body);
        return JsonNode.Parse(body);
    }

    public void Dispose()
    {
        Http.Dispose();
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
