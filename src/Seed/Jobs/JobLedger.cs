using System.Threading.Channels;
using Akka.Actor;
using Google.Protobuf;
using Prolong.Seed.Storage;

namespace Prolong.Seed.Jobs;

/// <summary>
/// Stores the events of <see cref="JobTable"/> for an actor, in order. Unlike a persistent actor, its owner goes on
/// answering while the database is away, and so can say why nothing moves.
/// </summary>
internal sealed class JobLedger
{
    private readonly Channel<Entry> _unwritten = Channel.CreateUnbounded<Entry>();

    public int Backlog => _unwritten.Reader.Count;

    /// <summary>The owner gets the entry back once it is stored. One with no events shows that its table is up to date.</summary>
    public void Store(Entry entry) => _unwritten.Writer.TryWrite(entry);

    /// <summary>Sends the owner the table as the journal has it, and then writes for it.</summary>
    public async Task Serve(Journal journal, IActorRef owner, CancellationToken stop)
    {
        using var stream = journal.Stream(Streams.Jobs);
        var table = new JobTable();
        await journal.Insist(() => stream.Read((_, change) => table.Apply(change)), stop);
        owner.Tell(table);
        while (await _unwritten.Reader.WaitToReadAsync(stop))
        {
            List<Entry> entries = [];
            while (_unwritten.Reader.TryRead(out var entry)) entries.Add(entry);
            var changes = entries.SelectMany(entry => entry.Changes).ToList();
            await journal.Insist(() => stream.Append(changes), stop);
            foreach (var entry in entries) owner.Tell(entry);
        }
    }

    /// <summary>Events, and what the owner does once it has applied them.</summary>
    public sealed record Entry(IReadOnlyList<IMessage> Changes, Action Then);
}
