using Prolong.Engine.Work;

namespace Prolong.Node;

/// <summary>The shared inputs that a worker has fetched and decoded. The least recently used go first.</summary>
/// <param name="capacity">A bound on their encoded size.</param>
internal sealed class PieceCache(long capacity)
{
    private const long IdleMilliseconds = 5 * 60 * 1000;

    // The dictionary is also the lock over the list, the total and each entry's size and time.
    private readonly Dictionary<(ContentKey, Type), LinkedListNode<Entry>> _entries = [];
    private readonly LinkedList<Entry> _byUse = [];
    private long _bytes;

    /// <summary>A decoded value is some ten times as large as its bytes.</summary>
    public static long DefaultBytes => Math.Max(128 << 20, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 32);

    /// <summary>The cache as one item sees it, with that item's way of fetching what is missing.</summary>
    public IPieceSource Through(Func<ContentKey, byte[]> fetch) => new Source(this, fetch);

    /// <summary>Frees the memory of jobs that are over.</summary>
    public void DropUnused()
    {
        lock (_entries)
        {
            while (_byUse.First?.Value.LastUse < Environment.TickCount64 - IdleMilliseconds) DropOldest();
        }
    }

    private LinkedListNode<Entry> Touch((ContentKey, Type) key)
    {
        lock (_entries)
        {
            if (_entries.TryGetValue(key, out var node)) _byUse.Remove(node);
            else _entries[key] = node = new(new Entry(key));
            _byUse.AddLast(node);
            node.Value.LastUse = Environment.TickCount64;
            return node;
        }
    }

    private void Charge(LinkedListNode<Entry> node, int bytes)
    {
        lock (_entries)
        {
            if (node.List is null) return;
            _bytes += node.Value.Bytes = bytes;
            while (_bytes > capacity && _byUse.Count > 1) DropOldest();
        }
    }

    private void DropOldest()
    {
        var oldest = _byUse.First!.Value;
        _byUse.RemoveFirst();
        _entries.Remove(oldest.Key);
        _bytes -= oldest.Bytes;
    }

    private sealed class Entry((ContentKey, Type) key)
    {
        public (ContentKey, Type) Key => key;

        public object? Shared { get; set; }

        public int Bytes { get; set; }

        public long LastUse { get; set; }
    }

    private sealed class Source(PieceCache cache, Func<ContentKey, byte[]> fetch) : IPieceSource
    {
        public Shared<T> Resolve<T>(ContentKey key)
        {
            // One slot fetches while the others wait. Pieces refer to each other by hash, so these locks form no cycle.
            var node = cache.Touch((key, typeof(T)));
            lock (node.Value)
            {
                if (node.Value.Shared is Shared<T> known) return known;
                var bytes = new Packed(fetch(key)).Unpack();
                var shared = new Shared<T>(Codec.Decode<T>(bytes, this));
                node.Value.Shared = shared;
                cache.Charge(node, bytes.Length);
                return shared;
            }
        }
    }
}
