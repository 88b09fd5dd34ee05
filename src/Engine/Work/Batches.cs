namespace Prolong.Engine.Work;

internal static class Batches
{
    /// <summary>
    /// Cuts a sequence into runs that each cost about <paramref name="budget"/>. The cost must depend on the problem
    /// alone, so that a resumed job cuts the same items and finds them in its journal.
    /// </summary>
    public static List<T[]> Cut<T>(IEnumerable<T> tasks, Func<T, long> cost, long budget)
    {
        List<T[]> batches = [];
        List<T> batch = [];
        long spent = 0;
        foreach (var task in tasks)
        {
            batch.Add(task);
            spent += cost(task);
            if (spent < budget) continue;
            batches.Add([.. batch]);
            batch.Clear();
            spent = 0;
        }

        if (batch.Count > 0) batches.Add([.. batch]);
        return batches;
    }
}
