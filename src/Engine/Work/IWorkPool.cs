namespace Prolong.Engine.Work;

/// <summary>Where work items run. No algorithm knows which pool it has.</summary>
internal interface IWorkPool
{
    /// <summary>
    /// Runs every item, and returns when <paramref name="finished"/> has had each index once, with its result.
    /// It may be called from any thread and in any order.
    /// </summary>
    void RunAll<T>(IReadOnlyList<WorkItem<T>> items, Action<int, T> finished, CancellationToken cancel);
}
