namespace Prolong.Engine.LinearAlgebra;

/// <summary>A priority queue for small priorities, which takes constant time while the least one changes little.</summary>
internal sealed class BucketQueue
{
    private readonly List<Queue<int>?> _buckets = [];
    private int _least; // no bucket before this one holds anything

    public void Enqueue(int item, int priority)
    {
        while (_buckets.Count <= priority) _buckets.Add(null);
        (_buckets[priority] ??= new()).Enqueue(item);
        _least = Math.Min(_least, priority);
    }

    public bool TryDequeue(out int item, out int priority)
    {
        for (; _least < _buckets.Count; _least++)
        {
            if (_buckets[_least] is not { Count: > 0 } bucket) continue;
            (item, priority) = (bucket.Dequeue(), _least);
            return true;
        }

        (item, priority) = (0, 0);
        return false;
    }
}
