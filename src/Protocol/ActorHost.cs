using Akka.Actor;
using Akka.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Internal;
using Microsoft.Extensions.Logging;

namespace Prolong.Protocol;

/// <summary>An actor system that speaks only protobuf, logs nothing, and leaves signals and exit to its owner.</summary>
internal sealed class ActorHost(ServiceProvider services) : IAsyncDisposable
{
    public const string SystemName = "prolong";

    // SQLite has no asynchronous calls, so a few threads of the pool are blocked at times.
    private const int PoolThreads = 16;

    private static readonly TimeSpan HostingPatience = TimeSpan.FromSeconds(5);

    private static readonly string Hocon = $$"""
        akka {
          loglevel = {{(Log.IsTracing ? "INFO" : "OFF")}}
          stdout-loglevel = OFF
          log-dead-letters = off
          scheduler.tick-duration = 50ms
          coordinated-shutdown {
            run-by-clr-shutdown-hook = off
            run-by-actor-system-terminate = off
          }
        }
        {{RefusingSerializer.Hocon}}
        """;

    public ActorSystem System { get; } = services.GetRequiredService<ActorSystem>();

    public static async Task<ActorHost> Start(Action<AkkaConfigurationBuilder> configure)
    {
        ThreadPool.SetMinThreads(Math.Max(PoolThreads, Environment.ProcessorCount), 1);
        var services = new ServiceCollection()
            .AddSingleton<IHostApplicationLifetime, ApplicationLifetime>()
            .AddLogging(logging =>
            {
                if (Log.IsTracing) logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
            })
            .AddAkka(SystemName, akka =>
            {
                configure(akka);
                var messages = ProtobufSerializer.Messages.Select(message => message.ClrType);
                akka.WithCustomSerializer("prolong", messages, system => new ProtobufSerializer(system))
                    .WithStrictSerialization()
                    .ConfigureLoggers(loggers => loggers.ClearLoggers().AddLoggerFactory())
                    .AddHocon(Hocon, HoconAddMode.Prepend);
            })
            .BuildServiceProvider();
        var host = new ActorHost(services);
        foreach (var service in services.GetServices<IHostedService>()) await service.StartAsync(CancellationToken.None);
        return host;
    }

    public IActorRef Actor<TKey>() => ActorRegistry.For(System).Get<TKey>();

    public async ValueTask DisposeAsync()
    {
        await System.Terminate();

        // Akka.Hosting now sets a failing exit code if the member has left, and then says so. Our own status must come after it.
        var stopping = services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        await Task.Delay(HostingPatience, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await services.DisposeAsync();
    }
}
