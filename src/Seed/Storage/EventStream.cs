using Akka.Actor;
using Akka.Persistence;
using Google.Protobuf;

namespace Prolong.Seed.Storage;

/// <summary>A stream in Akka.Persistence. After a failure, the same call may be repeated.</summary>
internal sealed class EventStream(ActorSystem system, string name) : IEventStream, IDisposable
{
    private (IActorRef Actor, Task<Exception> Failure)? _writer;

    /// <summary>The number of the last event that this object has read or written.</summary>
    public long Last { get; private set; }

    public async Task Read(Action<long, IMessage> each)
    {
        var highest = await Replay(Last + 1, long.MaxValue, (number, stored) =>
        {
            each(number, stored);
            Last = number;
        });
        Last = Math.Max(Last, highest);
    }

    public Task Read(long first, long last, Action<long, IMessage> each) => Replay(first, last, each);

    /// <summary>Reads only the last event, if there is one.</summary>
    public async Task<IMessage?> ReadLast()
    {
        var (highest, last) = (await Replay(1, 0, (_, _) => { }), (IMessage?)null);
        if (highest > 0) await Replay(highest, highest, (_, stored) => last = stored);
        Last = highest;
        return last;
    }

    /// <exception cref="JournalConflictException">Other events follow <see cref="Last"/>, even if none is given.</exception>
    public async Task Append(IReadOnlyList<IMessage> events)
    {
        if (events.Count == 0)
        {
            if (await Replay(Last + 1, Last + 1, (_, _) => { }) > Last) throw new JournalConflictException(name);
        }
        else if (!await Write(new StreamWriterActor.Append(Last, events)))
        {
            // A write that was reported as failed may have been stored after all.
            List<IMessage> found = [];
            await Read(Last + 1, Last + events.Count, (_, stored) => found.Add(stored));
            if (!found.SequenceEqual(events)) throw new JournalConflictException(name);
        }

        Last += events.Count;
    }

    public Task Delete() => Last == 0 ? Task.CompletedTask : Write(new StreamWriterActor.Delete());

    public void Dispose()
    {
        if (_writer is var (actor, _)) system.Stop(actor);
        _writer = null;
    }

    /// <summary>Reads a range of events, and returns the highest number in the stream.</summary>
    private Task<long> Replay(long first, long last, Action<long, IMessage> each)
    {
        var done = new TaskCompletionSource<long>(TaskCreationOptions.RunContinuationsAsynchronously);
        var reader = system.ActorOf(Props.Create(() => new StreamReaderActor(each, done)));
        Persistence.Instance.Apply(system).JournalFor("").Tell(new ReplayMessages(first, last, long.MaxValue, name, reader));
        return done.Task;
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
