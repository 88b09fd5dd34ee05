using System.Collections.Concurrent;
using System.Threading.Channels;
using Prolong.Engine.Work;
using Prolong.Protocol;

namespace Prolong.Seed.Scheduling;

/// <summary>The way for a batch's items from a job's thread to the scheduler, and the way back for their results.</summary>
internal sealed class Batch(string job)
{
    private const long UnreadLimit = 64 << 20;

    private readonly ConcurrentQueue<EncodedItem> _added = [];
    private readonly Channel<(ContentKey Key, byte[] Result)> _results = Channel.CreateUnbounded<(ContentKey, byte[])>();
    private readonly ConcurrentDictionary<string, byte[]> _inputs = [];
    private long _unreadBytes;

    public string Job => job;

    /// <summary>Whether results come faster than the job and its journal take them, so that no more should be started.</summary>
    public bool IsCongested => Interlocked.Read(ref _unreadBytes) > UnreadLimit;

    /// <summary>Adds an item that is not open already.</summary>
    public void Add(EncodedItem item)
    {
        _inputs[item.Key.Hex] = item.Bytes;
        for (var pieces = new Stack<Piece>(item.References); pieces.TryPop(out var piece);)
        {
            if (!_inputs.TryAdd(piece.Key.Hex, piece.Packed.Bytes)) continue;
            foreach (var inner in piece.References) pieces.Push(inner);
        }

        _added.Enqueue(item);
    }

    /// <summary>The next item that the scheduler has not seen.</summary>
    public EncodedItem? TakeAdded() => _added.TryDequeue(out var item) ? item : null;

    /// <summary>The bytes of an open item or of a piece that one refers to.</summary>
    public byte[]? Input(string key) => _inputs.GetValueOrDefault(key);

    public void Finish(ContentKey key, byte[] result)
    {
        _inputs.TryRemove(key.Hex, out _);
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
