using Prolong.Engine.Work;

namespace Prolong.Seed.Scheduling;

/// <summary>
/// The pool of one job's thread. Small items run here, journaled ones return at once, and workers get the rest.
/// </summary>
internal sealed class ClusterPool(string job, IItemJournal journal, Action<Batch> schedule) : IWorkPool
{
    private readonly LocalPool _here = new(threads: 1);
    private readonly Lock _oneBatch = new();
    private int _recovered;

    /// <summary>How many items were found in the journal.</summary>
    public int Recovered => Volatile.Read(ref _recovered);

    public void RunAll<T>(IReadOnlyList<WorkItem<T>> items, Action<int, T> finished, CancellationToken cancel)
    {
        using var scope = _oneBatch.EnterScope();
        List<int> small = [];
        List<(int Index, EncodedItem Item)> missing = [];
        for (var index = 0; index < items.Count; index++)
        {
            cancel.ThrowIfCancellationRequested();
            if (items[index].IsSmall) small.Add(index);
            else if (EncodedItem.From(items[index]) is var item
                && (journal.Find(item.Key) is not { } stored || !Codec.TryDecode<T>(stored, out var recovered)))
                missing.Add((index, item));
            else
            {
                Interlocked.Increment(ref _recovered);
                finished(index, recovered);
            }
        }

        var places = missing.ToLookup(entry => entry.Item.Key, entry => entry.Index);
        var batch = new Batch(job, [.. missing.Select(entry => entry.Item).DistinctBy(item => item.Key)]);
        if (places.Count > 0) schedule(batch);
        _here.RunAll(small.ConvertAll(index => items[index]), (position, result) => finished(small[position], result), cancel);
        for (var left = places.Count; left > 0; left--)
        {
            var (key, result) = batch.Next(cancel);
            journal.Record(key, result);
            foreach (var index in places[key]) finished(index, Codec.Decode<T>(result));
        }
    }
}
