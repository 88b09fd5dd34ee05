using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Remote.Transport;
using Akka.Remote.Transport.DotNetty;

namespace Prolong.Protocol;

/// <summary>
/// Akka's TCP transport shuts its system down when an outgoing TLS handshake fails, as one does whenever the peer dies in the
/// middle of it. So the transport is given an empty system of its own to shut down, and the member lives on.
/// </summary>
internal sealed class TlsTransport : Transport
{
    public const string Hocon = "akka.remote.dot-netty.tcp.transport-class = \"Prolong.Protocol.TlsTransport, Prolong.Protocol\"";

    private const string Tcp = "Akka.Remote.Transport.DotNetty.TcpTransport, Akka.Remote";

    private const string StandInHocon = """
        akka {
          loglevel = OFF
          stdout-loglevel = OFF
          scheduler.tick-duration = 250ms
          coordinated-shutdown {
            terminate-actor-system = off
            run-by-clr-shutdown-hook = off
            run-by-actor-system-terminate = off
          }
        }
        """;

    private readonly ActorSystem _standIn;
    private readonly Transport _tcp;

    public TlsTransport(ActorSystem system, Config config)
    {
        (System, Config) = (system, config);
        var setup = ActorSystemSetup.Create(
            BootstrapSetup.Create().WithConfig(StandInHocon), system.Settings.Setup.Get<DotNettySslSetup>().Value);
        _standIn = ActorSystem.Create(system.Name, setup);
        _tcp = (Transport)Activator.CreateInstance(Type.GetType(Tcp, throwOnError: true)!, _standIn, config)!;
        CoordinatedShutdown.Get(_standIn).AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "report", () =>
        {
            Log.Write("a TLS handshake failed, as it does if --secrets differ or the other member dies");
            return Task.FromResult(Akka.Done.Instance);
        });
    }

    public override string SchemeIdentifier => _tcp.SchemeIdentifier;

    public override long MaximumPayloadBytes => _tcp.MaximumPayloadBytes;

    public override Task<(Address, TaskCompletionSource<IAssociationEventListener>)> Listen() => _tcp.Listen();

    public override bool IsResponsibleFor(Address remote) => _tcp.IsResponsibleFor(remote);

    public override Task<AssociationHandle> Associate(Address remoteAddress) => _tcp.Associate(remoteAddress);

    public override async Task<bool> Shutdown()
    {
        try
        {
            return await _tcp.Shutdown();
        }
        finally
        {
            await _standIn.Terminate();
        }
    }
}
