using Google.Protobuf;
using Prolong.Engine.Work;
using Prolong.Protocol;

namespace Prolong.Seed.Storage;

/// <summary>The results of one job's items. They are written behind the algorithm's back, many to a transaction.</summary>
/// <param name="stream">It is this object's to dispose.</param>
/// <param name="attempt">Runs an operation on the stream: once, or until it succeeds.</param>
/// <param name="cacheBytes">How much of what earlier runs left stays in memory. The rest is read when it is asked for.</param>
internal sealed class ItemJournal(EventStream stream, Func<Func<Task>, Task> attempt, long cacheBytes = 256 << 20)
    : IItemJournal, IDisposable
{
    private const long UnwrittenLimit = 64 << 20;

    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(100);

    private readonly Dictionary<ContentKey, Stored> _recovered = [];
    private readonly TaskCompletionSource _advanced = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock _gate = new();
    private List<IMessage> _unwritten = [];
    private long _unwrittenBytes;
    private Task _writing = Task.CompletedTask;

    public int Recovered => _recovered.Count;

    public bool IsRecording => true;

    /// <summary>Completes when this run has stored its first result.</summary>
    public Task Advanced => _advanced.Task;

    public Task Load() => attempt(() => stream.Read((number, stored) =>
    {
        if (stored is not ItemStored { Chunk: var chunk } item) return;
        var key = new ContentKey(item.Key);
        var isKept = chunk.Data.Length == chunk.Total && (cacheBytes -= chunk.Total) >= 0;
        _recovered[key] =
            new(chunk.Offset == 0 ? number : _recovered[key].First, number, isKept ? chunk.Data.ToByteArray() : null);
    }));

    public byte[]? Find(ContentKey key)
    {
        if (!_recovered.TryGetValue(key, out var stored)) return null;
        if (stored.Bytes is not null) return stored.Bytes;
        var buffer = new ChunkBuffer();
        var reading = attempt(() => stream.Read(stored.First, stored.Last, (_, item) => buffer.Add(((ItemStored)item).Chunk)));
        reading.GetAwaiter().GetResult();
        return buffer.Whole;
    }

    public void Record(ContentKey key, byte[] result)
    {
        Task writing;
        lock (_gate)
        {
            if (_unwritten.Count == 0) _writing = WriteAfter(_writing);
            _unwritten.AddRange(Chunks.Split(result).Select(chunk => new ItemStored { Key = key.Hex, Chunk = chunk }));
            _unwrittenBytes += result.Length;
            if (_unwrittenBytes < UnwrittenLimit && !_writing.IsCompleted) return;
            writing = _writing;
        }

        writing.GetAwaiter().GetResult();
    }

    /// <summary>Completes when everything recorded so far is stored.</summary>
    public Task Flush()
    {
        lock (_gate) return _writing;
    }

    /// <summary>Deletes the job's items, once nothing records any more.</summary>
    public async Task Delete()
    {
        lock (_gate) _unwritten.Clear();
        await Flush();
        if (stream.Last > 0) await attempt(stream.Delete);
    }

    public void Dispose() => stream.Dispose();

    private async Task WriteAfter(Task earlier)
    {
        await Task.WhenAll(earlier, Task.Delay(Linger));
        List<IMessage> events;
        lock (_gate) (events, _unwritten, _unwrittenBytes) = (_unwritten, [], 0);
        if (events.Count == 0) return;
        await attempt(() => stream.Append(events));
        _advanced.TrySetResult();
    }

    private readonly record struct Stored(long First, long Last, byte[]? Bytes);
}
