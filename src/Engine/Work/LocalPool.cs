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

    // Batches with steps that no thread has taken yet. The list is also the lock over it, _helpers and every batch.
    private readonly List<Batch> _open = [];
    private int _helpers;

    public void RunAll<T>(Errand<T>[] errands, CancellationToken cancel)
    {
        // A failure stops the batch's other items too, rather than waiting for them.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Errand<T>[] RunOne(Errand<T> errand)
        {
            stop.Token.ThrowIfCancellationRequested();
            return errand.Finish(errand.Item.Run(new WorkContext(this, stop.Token)));
        }

        while (threads <= 1 || errands.Length <= 1 || errands.All(errand => errand.Item.IsSmall))
        {
            if (errands.Length == 0) return;
            errands = [.. errands.SelectMany(RunOne)];
        }

        var batch = new Batch(stop);
        void Offer(Errand<T>[] some) => Add(batch, Array.ConvertAll(some, errand => (Action)(() => Offer(RunOne(errand)))));
        Offer(errands);
        Await(batch);
    }

    private void Add(Batch batch, Action[] steps)
    {
        if (steps.Length == 0) return;
        lock (_open)
        {
            if (batch.Waiting.Count == 0) _open.Add(batch);
            foreach (var step in steps) batch.Waiting.Enqueue(step);
            batch.Unfinished += steps.Length;
            for (var wanted = batch.Waiting.Count - 1; wanted > 0 && _helpers < threads - 1; wanted--, _helpers++)
                new Thread(Help, StackBytes) { IsBackground = true, Name = "prolong work" }.Start();
            Monitor.PulseAll(_open);
        }
    }

    private void Await(Batch batch)
    {
        while (Take(awaited: batch) is var (taken, step)) Run(taken, step);
        batch.Failure?.Throw();
    }

    private void Help()
    {
        while (Take(awaited: null) is var (batch, step)) Run(batch, step);
        AlgebraThread.End();
    }

    /// <summary>The next step to run; none once the awaited batch is done or, for a helper, after a while without work.</summary>
    private (Batch Batch, Action Step)? Take(Batch? awaited)
    {
        lock (_open)
        {
            while (awaited is not { Unfinished: 0 })
            {
                if (_open.Count > 0)
                {
                    var batch = awaited is { Waiting.Count: > 0 } ? awaited : _open[^1];
                    if (batch.Waiting.Count == 1) _open.Remove(batch);
                    return (batch, batch.Waiting.Dequeue());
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

    private void Run(Batch batch, Action step)
    {
        try
        {
            step();
        }
        catch (Exception error)
        {
            batch.Fail(error);
        }

        lock (_open)
        {
            if (--batch.Unfinished == 0) Monitor.PulseAll(_open);
        }
    }

    private sealed class Batch(CancellationTokenSource stop)
    {
        private ExceptionDispatchInfo? _failure;

        public Queue<Action> Waiting { get; } = [];

        /// <summary>The steps that wait or run. One that adds others does so before it ends.</summary>
        public int Unfinished { get; set; }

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
