using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using MalariaNotebooks.Cli.Kernels;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>
/// What a page can ask for: <c>POST /api/ACTION?notebook=PATH</c>, and a socket that tells it of every change.
/// </summary>
internal sealed class ApiRoutes(LiveBook book, CancellationToken stopping)
{
    private const long MaxUploadBytes = 100_000_000;

    private static readonly TimeSpan LookAtFileEvery = TimeSpan.FromMilliseconds(500);

    public async Task<IResult> AnswerAsync(string action, HttpContext context)
    {
        var isSocket = action == "changes" && context.WebSockets.IsWebSocketRequest;
        if (!isSocket && !HttpMethods.IsPost(context.Request.Method))
            return Results.StatusCode(StatusCodes.Status405MethodNotAllowed);
        if (action == "extend-report")
            return Json(await book.ExtendReportAsync(context.RequestAborted));
        if (action is "create" or "copy" or "rename" or "list-data" or "add-data" or "remove-data")
            return Json(await ChangeFilesAsync(action, context));
        var notebook = await NotebookOfAsync(context);
        if (isSocket)
        {
            await SendChangesAsync(notebook, context);
            return Results.Empty;
        }
        var request = await JsonSerializer.DeserializeAsync<PageRequest>(context.Request.Body, PageRequest.Json)
            ?? new();
        return Json(await request.PerformAsync(action, notebook));
    }

    private static IResult Json(object? value) =>
        Results.Json(value ?? JsonDocument.Parse("null").RootElement, KernelWire.Json);

    private static async Task<byte[]> UploadAsync(HttpContext context)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MaxUploadBytes;
        using var content = new MemoryStream();
        await context.Request.Body.CopyToAsync(content, context.RequestAborted);
        return content.ToArray();
    }

    private async Task<LiveNotebook> NotebookOfAsync(HttpContext context)
    {
        var path = context.Request.Query["notebook"].ToString();
        return await book.OpenAsync(path) ?? throw new InputException($"There is no notebook '{path}' in this book.");
    }

    /// <summary>These take a file's <c>name</c> from the query, and its content as the body.</summary>
    private async Task<object?> ChangeFilesAsync(string action, HttpContext context)
    {
        var name = context.Request.Query["name"].ToString();
        switch (action)
        {
            case "create" or "copy":
                var beside = action == "copy" ? (await NotebookOfAsync(context)).State.Lesson.Entry : null;
                return book.Files.Create(name, Encoding.UTF8.GetString(await UploadAsync(context)), beside);
            case "rename":
                return book.Rename(await NotebookOfAsync(context), name);
            case "list-data":
                return book.Files.Data;
            default:
                var backup = book.Files.SetData(name, action == "add-data" ? await UploadAsync(context) : null);
                book.ReloadInputs();
                return backup;
        }
    }

    private async Task SendChangesAsync(LiveNotebook notebook, HttpContext context)
    {
        using var socket = await context.WebSockets.AcceptWebSocketAsync();
        // The page never speaks, so anything it sends means that it is closing.
        var closed = socket.ReceiveAsync(new byte[1], stopping);
        var state = notebook.State;
        var since = long.TryParse(context.Request.Query["since"], out var rendered) ? rendered : 0;
        _ = book.WatchAsync(notebook, notebook.FillInAsync);
        try
        {
            while (!closed.IsCompleted)
            {
                var change = state.NextChange;
                var view = state.SafeView(since, book.Log) with { Home = book.Home };
                since = view.Version;
                var message = JsonSerializer.SerializeToUtf8Bytes(view, KernelWire.Json);
                await socket.SendAsync(message, WebSocketMessageType.Text, endOfMessage: true, stopping);
                var woken = Task.WhenAny(change, closed);
                while (await Task.WhenAny(woken, Task.Delay(LookAtFileEvery)) != woken)
                    await book.WatchAsync(notebook, () => Task.Run(state.ReloadIfChanged));
            }
        }
        catch (Exception e) when (e is WebSocketException or OperationCanceledException)
        {
            // The tab or the server has closed.
        }
    }
}
