using System.Text;
using Prolong.Engine.Work;

namespace Prolong.Cluster.Tests.Harness;

/// <summary>A CR model of some hundreds of items, and what a local run makes of it.</summary>
internal static class LargeJob
{
    private static readonly TimeSpan LeastCost = TimeSpan.FromSeconds(5);
    private static readonly Lazy<(string Text, string Answer, int Items)> Local = new(Choose);

    public static string Text => Local.Value.Text;

    public static string Answer => Local.Value.Answer;

    /// <summary>How many distinct items of each batch, in all, are worth sending to a worker.</summary>
    public static int Items => Local.Value.Items;

    public static string Universal(int codimension) =>
        Tool.Prolong("generate", "universal", "--cr-dim", "1", "--codim", $"{codimension}").Output;

    /// <summary>The model grows until it costs enough that a fault can land in the middle, however fast the machine is.</summary>
    private static (string, string, int) Choose()
    {
        for (var codimension = 450; ; codimension += codimension / 4)
        {
            var (text, pool, before) = (Universal(codimension), new CountingPool(), Environment.CpuUsage.TotalTime);
            var answer = Encoding.UTF8.GetString(Solving.Bytes(text, pool: pool));
            if (Environment.CpuUsage.TotalTime - before >= LeastCost) return (text, answer, pool.Items);
        }
    }

    private sealed class CountingPool : IWorkPool
    {
        private readonly LocalPool _pool = new(threads: 2);

        public int Items { get; private set; }

        public void RunAll<T>(IReadOnlyList<WorkItem<T>> items, Action<int, T> finished, CancellationToken cancel)
        {
            Items += items.Where(item => !item.IsSmall).DistinctBy(item => EncodedItem.From(item).Key).Count();
            _pool.RunAll(items, finished, cancel);
        }
    }
}
