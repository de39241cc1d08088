using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>The web server behind <c>malaria serve</c>, on the loopback address only.</summary>
internal sealed class WorkbenchServer(WebApplication app, string token) : IAsyncDisposable
{
    private const long MaxRequestBytes = 5_000_000;

    public int Port => new Uri(app.Urls.First()).Port;

    /// <summary>The part of an address that lets a browser in.</summary>
    public string Query => $"?token={token}";

    /// <param name="port">0 for any free port.</param>
    /// <returns>Null if the port cannot be had.</returns>
    public static async Task<WorkbenchServer?> StartAsync(LiveBook book, int port, Uri? publicUrl)
    {
        // The empty builder reads no settings from files or the environment, so nothing can widen the address.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = Installation.Folder });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.Limits.MaxRequestBodySize = MaxRequestBytes;
            });
        builder.Services.AddSingleton<IHostLifetime, NoLifetime>();
        var app = builder.Build();
        var guard = new RequestGuard(publicUrl);
        var pages = new PageRoutes(book);
        var api = new ApiRoutes(book, app.Lifetime.ApplicationStopping);
        app.UseWebSockets();
        app.Use(guard.HandleAsync);
        app.Run(context => RespondAsync(context, book, RouteAsync));
        try
        {
            await app.StartAsync();
            return new(app, guard.Token);
        }
        catch (Exception e) when (e is IOException or SocketException)
        {
            await app.DisposeAsync();
            return null;
        }

        Task<IResult> RouteAsync(HttpContext context) =>
            context.Request.Path.StartsWithSegments("/api", out var action)
                ? api.AnswerAsync(action.Value?.TrimStart('/') ?? "", context)
                : pages.AnswerAsync(context);
    }

    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(1));
        await app.StopAsync(patience.Token);
        await app.DisposeAsync();
    }

    private static async Task RespondAsync(HttpContext context, LiveBook book, Func<HttpContext, Task<IResult>> route)
    {
        try
        {
            await (await route(context)).ExecuteAsync(context);
        }
        catch (Exception e)
            when (e is not OperationCanceledException && !context.RequestAborted.IsCancellationRequested)
        {
            var isRefusal =
                e
                is InputException
                    or ComputationException
                    or IOException
                    or UnauthorizedAccessException
                    or JsonException
                    or EditConflictException;
            // Once an answer has begun, only the terminal can be told.
            if (!isRefusal || context.Response.HasStarted)
                book.Log(e);
            if (!context.Response.HasStarted)
                await Failure(e, isRefusal, context.Request).ExecuteAsync(context);
        }
    }

    private static IResult Failure(Exception cause, bool isRefusal, HttpRequest request)
    {
        if (cause is EditConflictException conflict)
            return Results.Json(new { conflict.Current }, statusCode: StatusCodes.Status409Conflict);
        var message = isRefusal ? cause.Message : $"The workbench failed: {cause.Message}";
        return PageRoutes.Problem(
            request,
            message,
            isRefusal ? StatusCodes.Status400BadRequest : StatusCodes.Status500InternalServerError
        );
    }

    /// <summary>The command line handles Ctrl+C, so the host must not.</summary>
    private sealed class NoLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
