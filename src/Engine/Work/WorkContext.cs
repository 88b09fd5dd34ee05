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
    public T[] RunAll<T>(IEnumerable<WorkItem<T>> items) => RunTree(items, _ => []);

    /// <summary>
    /// The results of some items, then those of the items that follow from them, and so on, in breadth-first order. An item
    /// waits for its parent alone.
    /// </summary>
    /// <param name="roots">The first items.</param>
    /// <param name="children">A function of the result alone. It is called on any thread, but on one at a time.</param>
    public T[] RunTree<T>(IEnumerable<WorkItem<T>> roots, Func<T, IEnumerable<WorkItem<T>>> children)
    {
        List<Outcome<T>> outcomes = [];
        Errand<T>[] Start(IEnumerable<WorkItem<T>> items, List<Outcome<T>> siblings) => [.. items.Select(item =>
        {
            Interlocked.Increment(ref _itemsStarted);
            var outcome = new Outcome<T>();
            siblings.Add(outcome);
            return new Errand<T>(item, result =>
            {
                Interlocked.Increment(ref _itemsDone);
                outcome.Result = result;
                lock (outcomes) return Start(children(result), outcome.Children);
            });
        }).OrderByDescending(errand => errand.Item.Cost)];

        pool.RunAll(Start(roots, outcomes), cancel);
        for (var i = 0; i < outcomes.Count; i++) outcomes.AddRange(outcomes[i].Children);
        return [.. outcomes.Select(outcome => outcome.Result)];
    }

    /// <summary>Runs a heavy sequential step as an item, so that a resumed job finds it done.</summary>
    public T Run<T>(WorkItem<T> item) => RunAll([item])[0];

    private sealed class Outcome<T>
    {
        public T Result { get; set; } = default!;

        public List<Outcome<T>> Children { get; } = [];
    }
}
