namespace Prolong.Engine.Work;

/// <summary>An item, and what takes its result. That gives the errands which follow from it, if there are any.</summary>
internal sealed record Errand<T>(WorkItem<T> Item, Func<T, Errand<T>[]> Finish);

/// <summary>Where work items run. No algorithm knows which pool it has.</summary>
internal interface IWorkPool
{
    /// <summary>
    /// Runs some errands and all that follow from them, as one batch. Each is finished once, on any thread and in any order.
    /// </summary>
    void RunAll<T>(Errand<T>[] errands, CancellationToken cancel);
}
