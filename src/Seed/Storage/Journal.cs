using System.Collections.Concurrent;
using Akka.Hosting;
using Akka.Persistence.Hosting;
using Akka.Persistence.Sql.Hosting;
using Prolong.Protocol;

namespace Prolong.Seed.Storage;

/// <summary>
/// Named streams of events in Akka.Persistence.Sql. It has an actor system of its own, which outlives a seed's place in
/// the cluster.
/// </summary>
internal sealed class Journal(ActorHost host, Database database) : IAsyncDisposable
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SetUpTimeout = TimeSpan.FromMinutes(2);

    private readonly ConcurrentDictionary<object, string> _troubles = new();

    /// <summary>Why work is paused, while an operation keeps failing.</summary>
    public string? Trouble => _troubles.IsEmpty ? null : _troubles.Values.FirstOrDefault();

    /// <exception cref="JournalException">The database cannot be used.</exception>
    public static async Task<Journal> Open(Database database, CancellationToken cancel)
    {
        Journal? journal = null;
        try
        {
            using var setUp = await database.Prepare(cancel);
            journal = new(await ActorHost.Start(akka => Configure(akka, database)), database);
            await journal.Stream("set-up").Read((_, _) => { }).WaitAsync(SetUpTimeout, cancel);
            return journal;
        }
        catch (Exception error)
        {
            if (journal is not null) await journal.DisposeAsync();
            if (error is OperationCanceledException or JournalException) throw;
            throw new JournalException(error);
        }
    }

    public EventStream Stream(string name) => new(host.System, name);

    /// <summary>The bytes that were put under a name.</summary>
    public async Task<byte[]?> Get(string name)
    {
        var buffer = new ChunkBuffer();
        await Stream(name).Read((_, stored) => buffer.Add((Chunk)stored));
        return buffer.Whole;
    }

    /// <summary>Stores bytes whole or not at all. The name determines them, so putting them again changes nothing.</summary>
    public async Task Put(string name, byte[] bytes)
    {
        using var stream = Stream(name);
        await stream.Append([.. Chunks.Split(bytes)]);
    }

    /// <summary>Repeats an operation through a full disk or an outage, which is <see cref="Trouble"/> meanwhile.</summary>
    public async Task Insist(Func<Task> operation, CancellationToken cancel)
    {
        var ticket = new object();
        try
        {
            while (await Attempt(operation).WaitAsync(cancel) is { } failure)
            {
                if (_troubles.IsEmpty) Log.Write($"work is paused: {failure}");
                _troubles[ticket] = failure;
                await Task.Delay(RetryInterval, cancel);
            }
        }
        finally
        {
            if (_troubles.TryRemove(ticket, out _) && _troubles.IsEmpty && !cancel.IsCancellationRequested)
                Log.Write("the journal works again, and work goes on");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await host.DisposeAsync();
        database.Disconnect();
    }

    private static async Task<string?> Attempt(Func<Task> operation)
    {
        try
        {
            await operation();
            return null;
        }
        catch (JournalException failure)
        {
            return failure.Message;
        }
    }

    // The circuit breaker's defaults would fail a write of 100 MB, and stay open for long after an outage.
    private static void Configure(AkkaConfigurationBuilder akka, Database database) => akka
        .WithSqlPersistence(database.ConnectionString, database.Provider, PersistenceMode.Journal, autoInitialize: true)
        .AddHocon(
            $$"""
            akka.persistence {
              snapshot-store.plugin = akka.persistence.no-snapshot-store
              journal.sql {
                prefer-parameters-on-multirow-insert = true
                db-round-trip-max-batch-size = 100
                replay-batch-size = 500
                replay-filter.mode = off
                recovery-event-timeout = 120s
                circuit-breaker { max-failures = 1000000, call-timeout = 120s, reset-timeout = 1s }
                {{database.JournalHocon}}
              }
            }
            """,
            HoconAddMode.Prepend);
}

/// <summary>The database failed. The same operation may succeed later.</summary>
internal sealed class JournalException(Exception cause)
    : Exception($"the journal is unavailable: {cause.RootCause().Message}", cause);

/// <summary>Somebody else wrote to a stream, so what this process knows of it is out of date.</summary>
internal sealed class JournalConflictException(string stream) : Exception($"another coordinator has written to '{stream}'");
