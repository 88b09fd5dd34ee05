using System.Net;
using System.Net.Sockets;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Prolong.Engine.Problems.Syntax;
using Prolong.Protocol;
using Prolong.Seed.Storage;

namespace Prolong.Seed.Api;

/// <summary>
/// The HTTP API on Kestrel. It reads no settings from files or the environment, so it listens only where it is told.
/// </summary>
internal static class ApiServer
{
    private const int MostConnections = 1000;

    public static async Task<IAsyncDisposable> Start(string host, int port, Backend backend)
    {
        try
        {
            var address = IPAddress.TryParse(host, out var given) ? given : (await Dns.GetHostAddressesAsync(host))[0];
            var app = Build(new IPEndPoint(address, port), backend);
            await app.StartAsync();
            return app;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new ClusterException($"cannot listen on {host}:{port}: {error.RootCause().Message}");
        }
    }

    public static Task Send(this HttpContext http, IMessage message)
    {
        http.Response.ContentType = "application/json";
        return http.Response.WriteAsync(message.ToJson() + "\n", http.RequestAborted);
    }

    private static WebApplication Build(IPEndPoint endPoint, Backend backend)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddRoutingCore();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(endPoint);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = 2L * Limits.FileBytes;
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
        });
        var app = builder.Build();
        app.Use(ReportFaults);
        new JobRoutes(backend).Map(app);
        new ClusterRoutes(backend).Map(app);
        return app;
    }

    private static async Task ReportFaults(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
        }
        catch (Exception error) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            http.Response.StatusCode = error switch
            {
                ApiException refusal => refusal.Status,
                BadHttpRequestException bad => bad.StatusCode,
                InputException => StatusCodes.Status400BadRequest,
                JournalException => StatusCodes.Status503ServiceUnavailable,
                _ => StatusCodes.Status500InternalServerError,
            };
            await http.Send(error is ApiException ? new Fault { Message = error.Message } : Fault.Of(error));
        }
    }
}
