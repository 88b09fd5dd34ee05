using Google.Protobuf;
using Prolong.Engine.Work;
using Prolong.Protocol;

namespace Prolong.Node;

/// <summary>
/// A thread that takes an item, runs it and delivers the result, over and over. Asking for an item gives up the one
/// before, so a lost message or an abandoned item needs no message of its own.
/// </summary>
internal sealed class Slot(int number, ICoordinatorLink link, Workload workload, LocalPool pool, PieceCache pieces)
{
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Breath = TimeSpan.FromMilliseconds(100);

    private volatile Holding? _held;

    public Holding? Held => _held;

    public void Start(CancellationToken stop) =>
        new Thread(() => Serve(stop), LocalPool.StackBytes) { IsBackground = true, Name = "prolong slot" }.Start();

    private void Serve(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                var assignment = Ask(new Take { Worker = link.Name, Slot = number }, stop) as Assignment;
                if (assignment is null) Thread.Sleep(Breath);
                while (assignment is not null) assignment = Work(assignment, stop);
            }
            catch (OperationCanceledException)
            {
                // Nobody waits for the item any more, or the worker is stopping.
            }
            finally
            {
                _held = null;
            }
        }
    }

    /// <summary>The next item, if it comes in reply to this one's result.</summary>
    private Assignment? Work(Assignment assignment, CancellationToken stop)
    {
        var revocation = new CancellationTokenSource();
        using var onStop = stop.Register(revocation.Cancel);
        var (id, cancel) = (assignment.Item, revocation.Token);
        _held = new(id, revocation);
        foreach (var delivery in Compute(assignment, cancel))
        {
            (delivery.Worker, delivery.Item, delivery.Slot) = (link.Name, id, number);
            if (Ask(delivery, cancel) is not Accepted and var reply) return reply as Assignment;
        }

        return null;
    }

    private IEnumerable<Deliver> Compute(Assignment assignment, CancellationToken cancel)
    {
        try
        {
            var result = workload.Quota.Memory.Run(stop => Run(assignment, stop), cancel);
            return result is null ? [] : Chunks.Split(result).Select(chunk => new Deliver { Result = chunk });
        }
        catch (Exception error) when (error is not AbandonedException && !cancel.IsCancellationRequested)
        {
            return [new Deliver { Fault = Fault.Of(error) }];
        }
        catch (Exception)
        {
            return [];
        }
    }

    private byte[] Run(Assignment assignment, CancellationToken cancel)
    {
        var id = assignment.Item;
        var source = pieces.Through(key => Download(id.Job, key.Hex, first: null, cancel));
        var item = workload.Kinds.Decode(Download(id.Job, id.Key, assignment.First, cancel), source);
        return item.RunEncoded(new WorkContext(pool, cancel));
    }

    /// <summary>One chunk at a time, so that heartbeats never queue behind a large transfer.</summary>
    private byte[] Download(string job, string key, Chunk? first, CancellationToken cancel)
    {
        var buffer = new ChunkBuffer();
        if (first is not null) buffer.Add(first);
        while (buffer.Whole is null)
        {
            if (Ask(new Fetch { Job = job, Key = key, Offset = buffer.Received }, cancel) is not Chunk chunk
                || !buffer.Add(chunk))
                throw new AbandonedException();
        }

        return buffer.Whole;
    }

    /// <summary>Repeats a request until a coordinator answers it.</summary>
    private IMessage Ask(IMessage request, CancellationToken cancel)
    {
        while (true)
        {
            cancel.ThrowIfCancellationRequested();
            var reply = link.Ask(request, ReplyTimeout, cancel).GetAwaiter().GetResult();
            if (reply is not Unavailable) return reply;
            Thread.Sleep(Breath);
        }
    }

    public sealed record Holding(ItemId Item, CancellationTokenSource Revocation);

    /// <summary>The coordinator no longer has the item's input, because it no longer needs the result.</summary>
    private sealed class AbandonedException : Exception;
}
