using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using MalariaNotebooks.Cli.Notebooks;
using MalariaNotebooks.Cli.Pages;
using MalariaNotebooks.Cli.Workbench;
using MalariaNotebooks.Cli.Workspaces;

namespace MalariaNotebooks.Cli.Commands;

internal sealed class ServeCommand : Command
{
    private const int UsualPort = 8642;

    private readonly Option<int?> port = new("--port")
    {
        Description = $"The port to listen on; 0 takes any free one. [default: {UsualPort}, or any if that is taken]",
        HelpName = "n",
    };
    private readonly Option<bool> noBrowser = new("--no-browser")
    {
        Description = "Print the address without opening it.",
    };
    private readonly Option<string> publicUrl = new("--public-url")
    {
        Description = "The address at which a hosted dev container forwards the port.",
        HelpName = "url",
    };
    private readonly EditionOption edition = new();
    private readonly TimeoutOption timeout = new(seconds: 600);

    public ServeCommand()
        : base("serve", "Open the book with cells to edit and run.")
    {
        foreach (var option in new Option[] { port, noBrowser, edition, timeout, publicUrl })
            Add(option);
        SetAction(ServeAsync);
    }

    private async Task ServeAsync(ParseResult parsed, CancellationToken stop)
    {
        var wanted = parsed.GetValue(port);
        var proxy = ReadPublicUrl(parsed);
        var console = parsed.InvocationConfiguration;
        if (wanted is < 0 or > 65535)
            throw new InputException($"--port is {wanted}. Give a number from 0 to 65535.");
        var workspace = Workspace.Find();
        DibFile.CopyAllAsIpynb(workspace.Notebooks, console.Error);
        Contents.Read(workspace);
        using var book = new LiveBook(workspace, edition.Read(parsed), timeout.Read(parsed), console.Error);
        await using var server = await WorkbenchServer.StartAsync(book, wanted ?? UsualPort, proxy)
            ?? (wanted is null ? await WorkbenchServer.StartAsync(book, 0, proxy) : null)
            ?? throw new InputException(
                $"Port {wanted} is in use or not allowed. Choose another with --port, or 0 for any."
            );

        var address = (proxy?.ToString() ?? $"http://127.0.0.1:{server.Port}/") + server.Query;
        await console.Error.WriteLineAsync(
            $"Serving {workspace.Root}. Open this address, and press Ctrl+C here to stop."
        );
        await console.Output.WriteLineAsync(address);
        if (!parsed.GetValue(noBrowser))
            OpenBrowser(address);
        book.Kernels.PrepareSpare();
        // Loading the typesetter and the highlighter now makes the first page quick.
        new Prose(workspace, "README.md").ToHtml("$R_0^2$\n```csharp\nvar x = 1;\n```");
        await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private Uri? ReadPublicUrl(ParseResult parsed) =>
        parsed.GetValue(publicUrl) switch
        {
            null => null,
            var text
                when Uri.TryCreate(text, UriKind.Absolute, out var url)
                    && url is { Scheme: "http" or "https", PathAndQuery: "/" } => url,
            var text => throw new InputException(
                $"--public-url is '{text}'. Give an address without a path, such as https://example.org."
            ),
        };

    private static void OpenBrowser(string address)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // There is no browser to open, and the address has been printed.
        }
    }
}
