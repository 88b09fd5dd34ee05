using System.Text;
using Prolong.Engine.Problems.Cr;
using Prolong.Engine.Work;

namespace Prolong.Cluster.Tests.Harness;

/// <summary>A CR model of some hundreds of items, and what a local run makes of it.</summary>
internal static class LargeJob
{
    private static readonly TimeSpan LeastCost = TimeSpan.FromSeconds(2);
    private static readonly Lazy<(string Text, string Answer, int Items)> Local = new(Choose);

    public static string Text => Local.Value.Text;

    public static string Answer => Local.Value.Answer;

    /// <summary>How many distinct items of each batch, in all, are worth sending to a worker.</summary>
    public static int Items => Local.Value.Items;

    public static string Universal(int codimension) => UniversalProblem.Text(1, codimension, Solving.Cancel);

    /// <summary>The model grows until its items cost enough for a hundred slices of <see cref="Daemon.Throttle"/>.</summary>
    private static (string, string, int) Choose()
    {
        for (var size = 5; ; size++)
        {
            var (text, pool) = (Bench.CrModels.MatrixQuadric(size), new CountingPool());
            var answer = Encoding.UTF8.GetString(Solving.Bytes(text, pool: pool));
            if (pool.Cost >= LeastCost) return (text, answer, pool.Items);
        }
    }

    private sealed class CountingPool : IWorkPool
    {
        private readonly LocalPool _pool = new(threads: 2);

        public int Items { get; private set; }

        public TimeSpan Cost { get; private set; }

        public void RunAll<T>(Errand<T>[] errands, CancellationToken cancel)
        {
            var items = Array.ConvertAll(errands, errand => errand.Item);
            Items += items.Where(item => !item.IsSmall).DistinctBy(item => EncodedItem.From(item).Key).Count();
            var before = Environment.CpuUsage.TotalTime;
            _pool.RunAll(errands, cancel);
            if (!items.All(item => item.IsSmall)) Cost += Environment.CpuUsage.TotalTime - before;
        }
    }
}
