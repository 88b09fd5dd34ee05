using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Protocol;

/// <summary>Kestrel for a member. It reads no settings of its own, so it listens only where it is told.</summary>
internal static class WebServer
{
    private const int MostConnections = 1000;
    private const long MostBodyBytes = 2L * Limits.FileBytes;

    public static async Task<IAsyncDisposable> Start(
        MemberOptions options, int port, Action<IServiceCollection> register, Action<WebApplication> map)
    {
        var host = options.Bind;
        try
        {
            var address = IPAddress.TryParse(host, out var given) ? given : (await Dns.GetHostAddressesAsync(host))[0];
            var builder = Builder(new IPEndPoint(address, port), options.Secrets);
            register(builder.Services);
            var app = builder.Build();
            map(app);
            await app.StartAsync();
            return app;
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            throw new ClusterException($"cannot listen on {host}:{port}: {error.RootCause().Message}");
        }
    }

    private static WebApplicationBuilder Builder(IPEndPoint endPoint, Secrets? secrets)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddRoutingCore();
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(endPoint, listener =>
            {
                if (secrets is not null)
                    listener.UseHttps(new HttpsConnectionAdapterOptions { ServerCertificate = secrets.Certificate });
            });
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = MostBodyBytes;
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
        });
        return builder;
    }
}
