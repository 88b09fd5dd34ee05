using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Prolong.Engine.Problems.Syntax;
using Prolong.Protocol;
using Prolong.Seed.Storage;

namespace Prolong.Seed.Api;

/// <summary>All that a seed serves over HTTP.</summary>
internal static class ApiServer
{
    public static Task<IAsyncDisposable> Start(MemberOptions options, int port, Backend backend, Presenter presenter) =>
        WebServer.Start(options, port, Metrics.Register, app =>
        {
            var gate = new Gate(options);
            app.Use(ReportFaults);
            app.Use(gate.Check);
            new JobRoutes(backend, presenter).Map(app);
            new ClusterRoutes(backend, gate).Map(app);
            new PageRoutes(presenter).Map(app);
            new Metrics(backend).Map(app);
        });

    public static Task Send(this HttpContext http, IMessage message)
    {
        http.Response.ContentType = "application/json";
        return http.Response.WriteAsync(message.ToJson() + "\n", http.RequestAborted);
    }

    private static async Task ReportFaults(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
        }
        catch (Exception error) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            http.Response.ContentLength = null; // a reply that failed before its first byte may have announced its own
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
