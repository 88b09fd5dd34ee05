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

    /// <summary>Finishes an errand with its stored result, and gives those that follow. None if no result can be read.</summary>
    sealed Errand<T>[]? Replay<T>(Errand<T> errand, ContentKey key) =>
        Find(key) is { } stored && Codec.TryDecode<T>(stored, out var result) ? errand.Finish(result) : null;
}

/// <summary>A local pool that takes from a journal the results that it holds, and records the others.</summary>
internal sealed class ResumingPool(LocalPool pool, IItemJournal journal) : IWorkPool
{
    public void RunAll<T>(Errand<T>[] errands, CancellationToken cancel) => pool.RunAll(Missing(errands, cancel), cancel);

    /// <summary>Finishes the errands that the journal holds, and theirs in turn. The rest will record their results.</summary>
    private Errand<T>[] Missing<T>(Errand<T>[] errands, CancellationToken cancel)
    {
        List<Errand<T>> missing = [];
        for (var pending = new Queue<Errand<T>>(errands); pending.TryDequeue(out var errand);)
        {
            cancel.ThrowIfCancellationRequested();
            var key = journal.Recovered > 0 && !errand.Item.IsSmall ? EncodedItem.From(errand.Item).Key : (ContentKey?)null;
            if (key is not null && journal.Replay(errand, key.Value) is { } next) Array.ForEach(next, pending.Enqueue);
            else missing.Add(Recording(errand, key, cancel));
        }

        return [.. missing];
    }

    private Errand<T> Recording<T>(Errand<T> errand, ContentKey? key, CancellationToken cancel) => new(errand.Item, result =>
    {
        // The result is encoded before the algorithm has it, because the algorithm may change it.
        if (!errand.Item.IsSmall && journal.IsRecording)
            journal.Record(key ?? EncodedItem.From(errand.Item).Key, Codec.Encode(result));
        return Missing(errand.Finish(result), cancel);
    });
}
