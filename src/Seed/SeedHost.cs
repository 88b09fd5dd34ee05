using Prolong.Protocol;
using Prolong.Seed.Api;
using Prolong.Seed.Storage;

namespace Prolong.Seed;

/// <summary>A seed: the HTTP API, the journal, and a member of the cluster that can be its coordinator.</summary>
internal static class SeedHost
{
    /// <summary>
    /// Serves until it is stopped or told to leave. <paramref name="beside"/> runs in each of its lives as a member.
    /// </summary>
    public static async Task Run(
        MemberOptions options,
        int httpPort,
        Database database,
        Workload workload,
        Presenter presenter,
        Func<ICoordinatorLink, CancellationToken, Task> beside,
        CancellationToken stop)
    {
        // The API comes first and goes last, so that clients are told to wait instead of finding nobody.
        var backend = new Backend(workload);
        await using var server = await ApiServer.Start(options, httpPort, backend, presenter);
        await using var journal = await Journal.Open(database, stop);
        Log.Write($"clients are served at {(options.Secrets is null ? "http" : "https")}://{options.PublicHost}:{httpPort}");
        await ClusterMember.Run(options, akka => Coordinator.Register(akka, journal, workload), (member, life) =>
        {
            backend.Attach(member, journal, life);
            return beside(member, life);
        }, stop);
    }
}
