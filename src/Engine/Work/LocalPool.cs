using System.Runtime.ExceptionServices;

namespace Prolong.Engine.Work;

/// <summary>
/// Runs items on the caller's thread and up to <c>threads - 1</c> others. A caller that waits for its batch works on
/// any open one, so an item may hand out a batch of its own with no deadlock and no idle core.
/// </summary>
internal sealed class LocalPool(int threads) : IWorkPool
{
    /// <summary>The stack of a thread that runs algebra, which recurses over nested expressions and brackets.</summary>
    public const int StackBytes = 64 << 20;

    private static readonly TimeSpan HelperLinger = TimeSpan.FromSeconds(1);

    // Batches with items that no thread has taken yet. The list is also the lock over it, _helpers and every batch.
    private readonly List<Batch> _open = [];
    private int _helpers;

    public void RunAll<T>(IReadOnlyList<WorkItem<T>> items, Action<int, T> finished, CancellationToken cancel)
    {
        // A failure stops the batch's other items too, rather than waiting for them.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        void RunOne(int index)
        {
            stop.Token.ThrowIfCancellationRequested();
            finished(index, items[index].Run(new WorkContext(this, stop.Token)));
        }

        if (threads <= 1 || items.Count <= 1 || items.All(item => item.IsSmall))
        {
            for (var index = 0; index < items.Count; index++) RunOne(index);
            return;
        }

        var batch = new Batch(items.Count, RunOne, stop);
        Open(batch);
        while (Take(awaited: batch) is var (taken, index)) Run(taken, index);
        batch.Failure?.Throw();
    }

    private void Open(Batch batch)
    {
        lock (_open)
        {
            _open.Add(batch);
            for (var wanted = batch.Count - 1; wanted > 0 && _helpers < threads - 1; wanted--, _helpers++)
                new Thread(Help, StackBytes) { IsBackground = true, Name = "prolong work" }.Start();
            Monitor.PulseAll(_open);
        }
    }

    private void Help()
    {
        while (Take(awaited: null) is var (batch, index)) Run(batch, index);
        AlgebraThread.End();
    }

    /// <summary>The next item to run; none once the awaited batch is done or, for a helper, after a while without work.</summary>
    private (Batch Batch, int Index)? Take(Batch? awaited)
    {
        lock (_open)
        {
            while (awaited is null || awaited.Finished < awaited.Count)
            {
                if (_open.Count > 0)
                {
                    var batch = awaited is not null && awaited.Taken < awaited.Count ? awaited : _open[^1];
                    if (++batch.Taken == batch.Count) _open.Remove(batch);
                    return (batch, batch.Taken - 1);
                }

                if (!Monitor.Wait(_open, HelperLinger) && awaited is null && _open.Count == 0)
                {
                    _helpers--;
                    break;
                }
            }

            return null;
        }
    }

    private void Run(Batch batch, int index)
    {
        try
        {
            batch.RunOne(index);
        }
        catch (Exception error)
        {
            batch.Fail(error);
        }

        lock (_open)
        {
            if (++batch.Finished == batch.Count) Monitor.PulseAll(_open);
        }
    }

    private sealed class Batch(int count, Action<int> runOne, CancellationTokenSource stop)
    {
        private ExceptionDispatchInfo? _failure;

        public int Count => count;

        public Action<int> RunOne => runOne;

        public int Taken { get; set; }

        public int Finished { get; set; }

        public ExceptionDispatchInfo? Failure => _failure;

        /// <summary>Keeps the first failure, and stops the other items.</summary>
        /// <remarks>
        /// It takes no lock: on .NET 10.0, optimised code with a lock in a catch block has broken a later lock in that method.
        /// </remarks>
        public void Fail(Exception error)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(error), null);
            stop.Cancel();
        }
    }
}
