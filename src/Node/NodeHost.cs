using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Prolong.Protocol;

namespace Prolong.Node;

/// <summary>A node: a worker, and the probes by which a supervisor tells whether it is of use.</summary>
internal sealed class NodeHost
{
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(2);

    private volatile ClusterMember? _member;

    /// <summary>Works until it is stopped or told to leave. A <paramref name="httpPort"/> of zero means no probes.</summary>
    public async Task Run(MemberOptions options, int httpPort, Workload workload, int threads, CancellationToken stop)
    {
        await using var probes = httpPort == 0 ? null : await WebServer.Start(options, httpPort, _ => { }, app =>
        {
            app.MapGet("/health/live", _ => Task.CompletedTask);
            app.MapGet("/health/ready", Ready);
        });
        await ClusterMember.Run(options, _ => { }, (member, life) =>
        {
            _member = member;
            life.Register(() => _member = null);
            return Worker.Run(member, workload, threads, life);
        }, stop);
    }

    /// <summary>A node is ready when the coordinator counts it among its workers.</summary>
    private async Task Ready(HttpContext http)
    {
        var isCounted = _member is { } member
            && await member.Ask(new ShowWorkers(), ReplyTimeout, http.RequestAborted) is ClusterStatus cluster
            && cluster.Members.Any(worker => worker.Address == member.Name);
        http.Response.StatusCode = isCounted ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
    }
}
