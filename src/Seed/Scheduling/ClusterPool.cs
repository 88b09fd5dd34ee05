using Prolong.Engine.Work;

namespace Prolong.Seed.Scheduling;

/// <summary>
/// The pool of one job's thread. Small items run here, journaled ones return at once, and workers get the rest.
/// </summary>
internal sealed class ClusterPool(string job, IItemJournal journal, Action<Batch> schedule) : IWorkPool
{
    private readonly Lock _oneBatch = new();
    private int _recovered;

    /// <summary>How many items were found in the journal.</summary>
    public int Recovered => Volatile.Read(ref _recovered);

    public void RunAll<T>(Errand<T>[] errands, CancellationToken cancel)
    {
        using var scope = _oneBatch.EnterScope();
        var batch = new Batch(job);
        Queue<Errand<T>> fresh = new(errands), small = [];
        Dictionary<ContentKey, List<Errand<T>>> sent = [];
        void Finish(Errand<T> errand, T result) => Array.ForEach(errand.Finish(result), fresh.Enqueue);

        // Each item leaves as soon as it is encoded, so that workers need not wait for the others.
        void Send(Errand<T> errand, EncodedItem item)
        {
            if (sent.TryGetValue(item.Key, out var alike)) alike.Add(errand);
            else if (journal.Replay(errand, item.Key) is { } next)
            {
                Interlocked.Increment(ref _recovered);
                Array.ForEach(next, fresh.Enqueue);
            }
            else
            {
                sent[item.Key] = [errand];
                batch.Add(item);
                schedule(batch);
            }
        }

        while (fresh.Count + small.Count + sent.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            if (fresh.TryDequeue(out var errand))
            {
                if (errand.Item.IsSmall) small.Enqueue(errand);
                else Send(errand, EncodedItem.From(errand.Item));
            }
            else if (small.TryDequeue(out errand)) Finish(errand, errand.Item.Run(WorkContext.Inline(cancel)));
            else
            {
                var (key, result) = batch.Next(cancel);
                journal.Record(key, result);
                sent.Remove(key, out var owners);
                foreach (var owner in owners!) Finish(owner, Codec.Decode<T>(result));
            }
        }
    }
}
