using System.Threading.Channels;
using Prolong.Engine.Work;
using Prolong.Protocol;

namespace Prolong.Seed.Scheduling;

/// <summary>Distinct items that a job's thread has handed to the scheduler, and the way back for their results.</summary>
internal sealed class Batch
{
    private const long UnreadLimit = 64 << 20;

    private readonly Channel<(ContentKey Key, byte[] Result)> _results = Channel.CreateUnbounded<(ContentKey, byte[])>();
    private readonly Dictionary<string, byte[]> _inputs = [];
    private long _unreadBytes;

    public Batch(string job, IReadOnlyList<EncodedItem> items)
    {
        (Job, Items) = (job, items);
        foreach (var item in items) _inputs[item.Key.Hex] = item.Bytes;
        var pieces = new Stack<Piece>(items.SelectMany(item => item.References).DistinctBy(piece => piece.Key));
        while (pieces.TryPop(out var piece))
        {
            if (!_inputs.TryAdd(piece.Key.Hex, piece.Bytes)) continue;
            foreach (var inner in piece.References) pieces.Push(inner);
        }
    }

    public string Job { get; }

    public IReadOnlyList<EncodedItem> Items { get; }

    /// <summary>Whether results come faster than the job and its journal take them, so that no more should be started.</summary>
    public bool IsCongested => Interlocked.Read(ref _unreadBytes) > UnreadLimit;

    /// <summary>The bytes of an item or of a piece that one refers to.</summary>
    public byte[]? Input(string key) => _inputs.GetValueOrDefault(key);

    public void Finish(ContentKey key, byte[] result)
    {
        Interlocked.Add(ref _unreadBytes, result.Length);
        _results.Writer.TryWrite((key, result));
    }

    public void Fail(Fault fault) => _results.Writer.TryComplete(fault.ToException());

    /// <summary>Waits for the next result. After the results that came before a failure, it throws that.</summary>
    public (ContentKey Key, byte[] Result) Next(CancellationToken cancel)
    {
        (ContentKey Key, byte[] Result) next;
        while (!_results.Reader.TryRead(out next)) _results.Reader.WaitToReadAsync(cancel).AsTask().GetAwaiter().GetResult();
        Interlocked.Add(ref _unreadBytes, -next.Result.Length);
        return next;
    }
}
