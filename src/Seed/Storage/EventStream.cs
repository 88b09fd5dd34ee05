using Akka.Actor;
using Akka.Persistence;
using Google.Protobuf;

namespace Prolong.Seed.Storage;

/// <summary>
/// The events under one persistence id, numbered from 1. A failure is a <see cref="JournalException"/>, after which the
/// same call may be repeated. Writes must not overlap.
/// </summary>
internal sealed class EventStream(ActorSystem system, string name) : IDisposable
{
    private (IActorRef Actor, Task<Exception> Failure)? _writer;

    /// <summary>The number of the last event that this object has read or written.</summary>
    public long Last { get; private set; }

    /// <summary>Reads the events that are new to this object, in order.</summary>
    public async Task Read(Action<long, IMessage> each)
    {
        var highest = await Read(Last + 1, long.MaxValue, (number, stored) =>
        {
            each(number, stored);
            Last = number;
        });
        Last = Math.Max(Last, highest);
    }

    /// <summary>Reads a range of events, and returns the highest number in the stream.</summary>
    public Task<long> Read(long first, long last, Action<long, IMessage> each)
    {
        var done = new TaskCompletionSource<long>(TaskCreationOptions.RunContinuationsAsynchronously);
        var reader = system.ActorOf(Props.Create(() => new StreamReaderActor(each, done)));
        Persistence.Instance.Apply(system).JournalFor("").Tell(new ReplayMessages(first, last, long.MaxValue, name, reader));
        return done.Task;
    }

    /// <summary>Stores all of the events or none, directly after <see cref="Last"/>.</summary>
    /// <exception cref="JournalConflictException">Other events are there.</exception>
    public async Task Append(IReadOnlyList<IMessage> events)
    {
        if (!await Write(new StreamWriterActor.Append(Last, events)))
        {
            // A write that was reported as failed may have been stored after all.
            List<IMessage> found = [];
            await Read(Last + 1, Last + events.Count, (_, stored) => found.Add(stored));
            if (!found.SequenceEqual(events)) throw new JournalConflictException(name);
        }

        Last += events.Count;
    }

    public Task Delete() => Write(new StreamWriterActor.Delete());

    public void Dispose()
    {
        if (_writer is var (actor, _)) system.Stop(actor);
        _writer = null;
    }

    private async Task<bool> Write(StreamWriterActor.Order order)
    {
        var (actor, failure) = _writer ??= StartWriter();
        actor.Tell(order);
        if (await Task.WhenAny(order.Done.Task, failure) != failure) return await order.Done.Task;
        Dispose();
        throw new JournalException(await failure);
    }

    private (IActorRef, Task<Exception>) StartWriter()
    {
        var failure = new TaskCompletionSource<Exception>(TaskCreationOptions.RunContinuationsAsynchronously);
        return (system.ActorOf(Props.Create(() => new StreamWriterActor(name, failure))), failure.Task);
    }
}
