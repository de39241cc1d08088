using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace MalariaNotebooks.Cli.Workbench;

/// <summary>
/// The server runs code, so every request must carry this launch's token and come from the server's own pages.
/// </summary>
/// <param name="publicUrl">Where a trusted proxy, such as a hosted dev container's, shows the server.</param>
internal sealed class RequestGuard(Uri? publicUrl)
{
    // No inline script and nothing from another host, so neither prose nor a saved output can run a script or call out.
    // Plotly's WebGL charts need eval; Monaco starts its worker from a blob.
    private const string Policy =
        "default-src 'self'; script-src 'self' 'unsafe-eval'; style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data: blob:; font-src 'self' data:; connect-src 'self' data: blob:; worker-src blob:; "
        + "object-src 'none'; frame-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public string Token { get; } = RandomNumberGenerator.GetHexString(48, lowercase: true);

    public Task HandleAsync(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        if (Objection(context) is not { } objection)
            return next(context);
        return Results.Text(objection, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(context);
    }

    private string? Objection(HttpContext context)
    {
        var request = context.Request;
        var port = context.Connection.LocalPort;
        Uri?[] own = [new($"http://127.0.0.1:{port}"), new($"http://localhost:{port}"), publicUrl];
        if (!own.Any(url => url is not null && url.Authority == request.Host.Value))
            return "Refused: this is not the workbench's host name.";

        var origin = request.Headers.Origin.ToString();
        if (origin != "" && !own.Any(url => url?.GetLeftPart(UriPartial.Authority) == origin))
            return "Refused: the request comes from another site.";

        // Cookies are shared between ports, so each server names its own.
        var cookie = $"malaria-{port}";
        if (IsToken(request.Query["token"]))
        {
            context.Response.Cookies.Append(cookie, Token, new() { HttpOnly = true, SameSite = SameSiteMode.Lax });
            return null;
        }
        // Browsers name the origin of every request that can change something, so a cookie alone does not do for those.
        var changes = !HttpMethods.IsGet(request.Method) || context.WebSockets.IsWebSocketRequest;
        return IsToken(request.Cookies[cookie]) && !(changes && origin == "")
            ? null
            : "Refused: open the whole address that 'malaria serve' printed, with its token. "
                + "It changes at each launch.";
    }

    private bool IsToken(string? offered) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(offered ?? ""), Encoding.UTF8.GetBytes(Token));
}
