namespace Prolong.Engine.Work;

/// <summary>The encoded results of one job's items, by key. Any thread may call it.</summary>
internal interface IItemJournal
{
    /// <summary>How many results earlier runs of the job left.</summary>
    int Recovered { get; }

    /// <summary>Whether a result is worth encoding now.</summary>
    bool IsRecording { get; }

    /// <summary>The result that an earlier run left.</summary>
    byte[]? Find(ContentKey key);

    /// <summary>Stores a result soon. It waits only while too much is still unwritten.</summary>
    void Record(ContentKey key, byte[] result);
}

/// <summary>A local pool that takes from a journal the results that it holds, and records the others.</summary>
internal sealed class ResumingPool(LocalPool pool, IItemJournal journal) : IWorkPool
{
    public void RunAll<T>(IReadOnlyList<WorkItem<T>> items, Action<int, T> finished, CancellationToken cancel)
    {
        var keys = new ContentKey?[items.Count];
        ContentKey KeyOf(int index) => keys[index] ??= EncodedItem.From(items[index]).Key;

        List<int> missing = [];
        for (var index = 0; index < items.Count; index++)
        {
            cancel.ThrowIfCancellationRequested();
            var stored = journal.Recovered > 0 && !items[index].IsSmall ? journal.Find(KeyOf(index)) : null;
            if (stored is not null && Codec.TryDecode<T>(stored, out var result)) finished(index, result);
            else missing.Add(index);
        }

        pool.RunAll(missing.ConvertAll(index => items[index]), (position, result) =>
        {
            // The result is encoded before the algorithm has it, because the algorithm may change it.
            var index = missing[position];
            if (!items[index].IsSmall && journal.IsRecording) journal.Record(KeyOf(index), Codec.Encode(result));
            finished(index, result);
        }, cancel);
    }
}
