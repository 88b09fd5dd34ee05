namespace Prolong.Engine.Work;

/// <summary>What an algorithm holds while it runs: its pool, its cancellation, and a record of how far it is.</summary>
internal sealed class WorkContext(IWorkPool pool, CancellationToken cancel)
{
    private int _itemsDone;
    private int _itemsStarted;
    private volatile string _phase = "starting";

    public CancellationToken Cancel => cancel;

    /// <summary>What the algorithm is doing, in words for the user: "weight 2".</summary>
    public string Phase
    {
        get => _phase;
        set => _phase = value;
    }

    public int ItemsDone => Volatile.Read(ref _itemsDone);

    public int ItemsStarted => Volatile.Read(ref _itemsStarted);

    /// <summary>A context that runs everything on the calling thread.</summary>
    public static WorkContext Inline(CancellationToken cancel) => new(new LocalPool(threads: 1), cancel);

    public void ThrowIfCancelled() => cancel.ThrowIfCancellationRequested();

    /// <summary>The results of independent items, in the order of the items.</summary>
    public T[] RunAll<T>(IEnumerable<WorkItem<T>> items)
    {
        var batch = items.ToArray();
        var results = new T[batch.Length];
        Interlocked.Add(ref _itemsStarted, batch.Length);
        pool.RunAll(batch, (index, result) =>
        {
            results[index] = result;
            Interlocked.Increment(ref _itemsDone);
        }, cancel);
        return results;
    }

    /// <summary>Runs a heavy sequential step as an item, so that a resumed job finds it done.</summary>
    public T Run<T>(WorkItem<T> item) => RunAll([item])[0];
}
