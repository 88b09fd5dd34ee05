using System.Buffers.Binary;
using System.Numerics;
using Google.Protobuf;
using Prolong.Engine.Work;
using Prolong.Protocol;

namespace Prolong.Seed.Storage;

/// <summary>The results of one job's items. They are written behind the algorithm's back, many to a transaction.</summary>
/// <param name="stream">The job's items.</param>
/// <param name="attempt">Runs an operation on the stream: once, or until it succeeds.</param>
/// <param name="cacheBytes">How much of what earlier runs left stays in memory. The rest is read when it is asked for.</param>
internal sealed class ItemJournal(IEventStream stream, Func<Func<Task>, Task> attempt, long cacheBytes = 256 << 20)
    : IItemJournal
{
    private const long UnwrittenLimit = 64 << 20;

    // A transaction costs milliseconds however little it holds, and a crash loses no more work than this.
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(250);

    private readonly Dictionary<ContentKey, Stored> _recovered = [];
    private readonly TaskCompletionSource _advanced = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _gate = new();
    private List<IMessage> _unwritten = [];
    private long _unwrittenBytes;
    private Task _writing = Task.CompletedTask;
    private TaskCompletionSource? _hurry;

    public int Recovered => _recovered.Count;

    public bool IsRecording => true;

    /// <summary>Completes when this run has stored its first result.</summary>
    public Task Advanced => _advanced.Task;

    public Task Load() => attempt(() => stream.Read((number, stored) =>
    {
        if (stored is not ItemStored { Chunk: var chunk } item) return;
        var key = new ContentKey(item.Key);
        var isKept = chunk.Data.Length == chunk.Total && (cacheBytes -= chunk.Total) >= 0;
        var first = chunk.Offset > 0 && _recovered.TryGetValue(key, out var begun) ? begun.First : number;
        _recovered[key] = new(first, number, isKept ? chunk.Data.ToByteArray() : null, item.HasChecksum ? item.Checksum : null);
    }));

    /// <summary>A result that was damaged in storage is not found, and so is computed again.</summary>
    public byte[]? Find(ContentKey key) =>
        _recovered.TryGetValue(key, out var stored) && (stored.Bytes ?? Read(stored)) is { } result
            && (stored.Checksum is null || stored.Checksum == Checksum(result)) ? result : null;

    public void Record(ContentKey key, byte[] result)
    {
        var checksum = Checksum(result);
        lock (_gate)
        {
            if (_unwritten.Count == 0)
                _writing = WriteAfter(_writing, (_hurry = new(TaskCreationOptions.RunContinuationsAsynchronously)).Task);
            _unwritten.AddRange(
                Chunks.Split(result).Select(chunk => new ItemStored { Key = key.Hex, Chunk = chunk, Checksum = checksum }));
            _unwrittenBytes += result.Length;
            if (_unwrittenBytes < UnwrittenLimit && !_writing.IsCompleted) return;
        }

        Flush().GetAwaiter().GetResult();
    }

    /// <summary>Completes when everything recorded so far is stored.</summary>
    public Task Flush()
    {
        lock (_gate)
        {
            _hurry?.TrySetResult();
            return _writing;
        }
    }

    /// <summary>Drops what is unwritten, once nothing records any more, and completes when no write is under way.</summary>
    public Task Abandon()
    {
        lock (_gate) _unwritten.Clear();
        return Flush();
    }

    private static uint Checksum(ReadOnlySpan<byte> bytes)
    {
        var sum = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
            sum = BitOperations.Crc32C(sum, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        foreach (var last in bytes) sum = BitOperations.Crc32C(sum, last);
        return ~sum;
    }

    private byte[]? Read(Stored stored)
    {
        var buffer = new ChunkBuffer();
        var reading = attempt(() => stream.Read(stored.First, stored.Last, (_, item) => buffer.Add(((ItemStored)item).Chunk)));
        reading.GetAwaiter().GetResult();
        return buffer.Whole;
    }

    private async Task WriteAfter(Task earlier, Task hurry)
    {
        await Task.WhenAll(earlier, Task.WhenAny(hurry, Task.Delay(Linger)));
        List<IMessage> events;
        lock (_gate) (events, _unwritten, _unwrittenBytes) = (_unwritten, [], 0);
        if (events.Count == 0) return;
        await attempt(() => stream.Append(events));
        _advanced.TrySetResult();
    }

    private readonly record struct Stored(long First, long Last, byte[]? Bytes, uint? Checksum);
}
