using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace Prolong.Seed.Api;

/// <summary>The status page and the API's description. They are the same on every seed, so they need no token.</summary>
internal sealed class PageRoutes(Presenter presenter)
{
    private static readonly (string Route, string File, string Type)[] Files =
    [
        ("/", "index.html", "text/html"),
        ("/page.css", "page.css", "text/css"),
        ("/page.js", "page.js", "text/javascript"),
        ("/openapi.json", "openapi.json", "application/json"),
    ];

    public void Map(IEndpointRouteBuilder routes)
    {
        foreach (var (route, file, type) in Files)
            routes.MapGet(route, http => SendFile(http, file, type)).WithMetadata(Gate.Open);
        routes.MapGet("/page.json", SendChoices).WithMetadata(Gate.Open);
    }

    private static async Task SendFile(HttpContext http, string file, string type)
    {
        await using var content = typeof(PageRoutes).Assembly.GetManifestResourceStream(file)!;
        http.Response.ContentType = $"{type}; charset=utf-8";
        await content.CopyToAsync(http.Response.Body, http.RequestAborted);
    }

    private Task SendChoices(HttpContext http) =>
        http.Response.WriteAsJsonAsync(
            new { presenter.Formats, presenter.Examples }, JsonSerializerOptions.Web, http.RequestAborted);
}
