using System.Net;
using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Hosting.SBR;
using Akka.Hosting;
using Akka.Remote.Hosting;

namespace Prolong.Protocol;

/// <summary>Where a process stands in the cluster.</summary>
/// <param name="Role"><see cref="SeedRole"/> or <see cref="NodeRole"/>.</param>
/// <param name="Host">The name or address by which the others reach it.</param>
/// <param name="Port">Zero for any free one.</param>
/// <param name="Seeds">Each as <c>HOST:PORT</c>. Only the first may found a cluster.</param>
internal sealed record MemberOptions(string Role, string Host, int Port, IReadOnlyList<string> Seeds)
{
    public const string SeedRole = "seed";
    public const string NodeRole = "node";
    public const string CoordinatorName = "coordinator";

    /// <summary>With these, members speak mutual TLS, and clients need TLS and the token.</summary>
    public Secrets? Secrets { get; init; }

    /// <summary>The name or address to listen on.</summary>
    public string Bind { get; init; } = Host;

    /// <summary>A name may come to mean any address, so it never counts as loopback.</summary>
    public bool IsOnLoopback => IPAddress.TryParse(Bind, out var address) && IPAddress.IsLoopback(address);

    public bool IsSeed => Role == SeedRole;

    /// <summary>Nobody can reach "every interface", so a process that listens there goes by the name of its machine.</summary>
    public string PublicHost => Host == "0.0.0.0" ? Dns.GetHostName().ToLowerInvariant() : Host;

    public string Name => $"{PublicHost}:{Port}";

    // Only seeds judge who is alive, and each of them watches everybody. If a node could call a seed unreachable, one
    // that wakes from a pause would have the resolver down both as "indirectly connected". Nodes that die one after
    // another would count as instability, and down everybody.
    // A member is downed after some 11 s of silence. The next coordinator need not wait until the last has surely stopped,
    // because the journal refuses the writes of whichever is out of date.
    // A stalled connection is replaced well within that time. Left to TCP's back-off, links would heal one by one, and the
    // resolver would down both ends of the last. Each member writes only to connections that it opened: Akka stops reading
    // a connection when a second one comes from the same peer, which would otherwise go on writing to the first unheard.
    private string Hocon => $$"""
        akka.remote {
          retry-gate-closed-for = 1s
          use-passive-connections = off
          transport-failure-detector {
            heartbeat-interval = 1s
            acceptable-heartbeat-pause = 5s
          }
          handshake-timeout = 3s
          dot-netty.tcp {
            connection-timeout = 3s
            tcp-reuse-addr = off
            batching.enabled = false
          }
        }
        akka.cluster {
          seed-node-timeout = {{(Seeds[0] == Name ? "5s" : "1s")}}
          retry-unsuccessful-join-after = 3s
          periodic-tasks-initial-delay = 100ms
          gossip-interval = 500ms
          leader-actions-interval = 250ms
          unreachable-nodes-reaper-interval = 250ms
          down-removal-margin = 500ms
          failure-detector {
            heartbeat-interval = 500ms
            monitored-by-nr-of-members = {{(IsSeed ? 10_000 : 1)}}
            acceptable-heartbeat-pause = {{(IsSeed ? "6s" : "1000d")}}
          }
          split-brain-resolver {
            stable-after = 4s
            down-all-when-unstable = off
          }
        }
        {{(Secrets is null ? "" : TlsTransport.Hocon)}}
        """;

    public static string NameOf(Address address) => $"{address.Host}:{address.Port}";

    public void Configure(AkkaConfigurationBuilder akka) => akka
        .WithRemoting(new RemoteOptions
        {
            HostName = Bind,
            PublicHostName = PublicHost,
            Port = Port,
            EnableSsl = Secrets is not null,
            Ssl = Secrets is null ? new() : MutualTls(Secrets),
        })
        .WithClustering(new ClusterOptions
        {
            Roles = [Role],
            SeedNodes = [.. Seeds.Select(seed => $"akka.{(Secrets is null ? "" : "ssl.")}tcp://{ActorHost.SystemName}@{seed}")],
            SplitBrainResolver = new KeepMajorityOption { Role = SeedRole },
        })
        .WithSingletonProxy<ICoordinatorLink>(CoordinatorName, new ClusterSingletonOptions
        {
            Role = SeedRole,
            SingletonIdentificationInterval = TimeSpan.FromMilliseconds(250),
        })
        .AddHocon(Hocon, HoconAddMode.Prepend);

    private static SslOptions MutualTls(Secrets secrets) => new()
    {
        X509Certificate = secrets.Certificate,
        RequireMutualAuthentication = true,
        CustomValidator = (certificate, _, _, _, _) => secrets.Trusts(certificate),
    };
}
