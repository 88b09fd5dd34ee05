using System.Net;
using Prolong.Protocol;

namespace Prolong.Seed.Api;

/// <summary>Who may ask. A web page of another site never may, even though its browser can reach loopback.</summary>
internal sealed class Gate(MemberOptions options)
{
    private const string Scheme = "Bearer ";

    /// <summary>Marks a route that tells nothing of the cluster's work, and so needs no token.</summary>
    public static object Open { get; } = new();

    public bool IsAuthorised(HttpRequest request) => options.Secrets is not { } secrets
        || (request.Headers.Authorization.ToString() is var header
            && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
            && secrets.IsToken(header[Scheme.Length..]));

    public Task Check(HttpContext http, RequestDelegate next)
    {
        var (request, headers) = (http.Request, http.Response.Headers);
        (headers.XContentTypeOptions, headers.CacheControl) = ("nosniff", "no-store");
        headers.ContentSecurityPolicy =
            "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; "
            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        var isOpen = http.GetEndpoint()?.Metadata.Contains(Open) == true;
        if (IsForeign(request.Host.Host))
            throw new ApiException(StatusCodes.Status403Forbidden, "this seed answers only to localhost and loopback addresses");
        if (!isOpen && IsCrossSite(request))
            throw new ApiException(StatusCodes.Status403Forbidden, "requests from other sites are refused");
        if (isOpen || IsAuthorised(request)) return next(http);
        headers.WWWAuthenticate = "Bearer";
        throw new ApiException(StatusCodes.Status401Unauthorized, "the token is missing or wrong");
    }

    private static bool IsCrossSite(HttpRequest request) =>
        (string?)request.Headers["Sec-Fetch-Site"] is not (null or "same-origin" or "none")
        || ((string?)request.Headers.Origin is { } origin
            && !string.Equals(origin.Split("://")[^1], request.Host.Value, StringComparison.OrdinalIgnoreCase));

    /// <summary>With no token, loopback is the only defence, and another site can point a name of its own at it.</summary>
    private bool IsForeign(string host) => options is { Secrets: null, IsOnLoopback: true }
        && !host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        && !host.Equals(options.Host, StringComparison.OrdinalIgnoreCase)
        && !(IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));
}
