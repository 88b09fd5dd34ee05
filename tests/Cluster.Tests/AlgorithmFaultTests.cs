using System.Reflection;
using System.Text;
using Google.Protobuf;
using Prolong.Engine.Work;

namespace Prolong.Cluster.Tests;

public class AlgorithmFaultTests
{
    // Kapur, Sun and Wang's S4, whose tree has some thirty branches on several levels.
    private const string CaseTree = """
        problem: groebner
        variables: x, y
        parameters: a, b, c, d
        x^4 + a*x^3 + b*x^2 + c*x*y + d
        4*x^3 + 3*a*x^2*y + 2*b*x + c + y
        """;

    [Theory]
    [InlineData(nameof(CaseTree), "groebner.segment")]
    [InlineData("pde-kerr-tensors", "pde.deltas")]
    [InlineData("lie-hyperbolic", "lie.jacobi-batch")]
    public void Batches_of_a_kind_run_on_a_worker_and_survive_a_killed_seed(string example, string kind)
    {
        var (text, local) = (example == nameof(CaseTree) ? CaseTree : Repository.Example(example), new Recorder());
        var expected = Encoding.UTF8.GetString(Solving.Bytes(text, pool: local));
        bool IsWanted(WorkItem item) => item.GetType().GetCustomAttribute<WorkKindAttribute>()!.Name == kind;
        var first = local.Batches.FindIndex(batch => batch.Any(IsWanted));
        var throughFirst = local.Batches.Take(first + 1).Sum(batch => batch.Length);
        Assert.InRange(throughFirst, 1, local.Batches.Sum(batch => batch.Length) - 1);

        using var cluster = new TestCluster();
        var (seed, gate) = (cluster.StartSeed(threads: 0), new TaskCompletionSource());
        cluster.HostNode(Workload.Engine, threads: 1, link => new Withholder(link, throughFirst, gate.Task));
        cluster.AwaitReady();
        var job = cluster.Submit(text);
        cluster.Await(job, status => status.Computed() == throughFirst);
        Wait.Until(() => cluster.StoredItems(job) == throughFirst); // results are written a moment after they come
        seed.Kill();
        gate.SetResult();
        cluster.StartSeed(threads: 0);

        Assert.Equal(expected, cluster.Answer(job));
        Assert.Equal(throughFirst, cluster.Client.Status(job).Progress.ItemsRecovered);
    }

    /// <summary>Runs items where they arise, and notes those that a cluster would send out.</summary>
    private sealed class Recorder : IWorkPool
    {
        public List<WorkItem[]> Batches { get; } = [];

        public void RunAll<T>(Errand<T>[] errands, CancellationToken cancel)
        {
            if (errands.Length == 0) return;
            Batches.Add([.. errands.Select(errand => errand.Item).Where(item => !item.IsSmall)]);
            RunAll([.. errands.SelectMany(errand => errand.Finish(errand.Item.Run(WorkContext.Inline(cancel))))], cancel);
        }
    }

    /// <summary>Delivers some results, and keeps the rest until a gate opens.</summary>
    private sealed class Withholder(ICoordinatorLink link, int allowed, Task gate) : ICoordinatorLink
    {
        private int _delivered;

        public string Name => link.Name;

        public async Task<IMessage> Ask(IMessage request, TimeSpan timeout, CancellationToken cancel)
        {
            if (request is not Deliver { Result: { } chunk }) return await link.Ask(request, timeout, cancel);
            if (Volatile.Read(ref _delivered) >= allowed) await gate.WaitAsync(cancel);
            var reply = await link.Ask(request, timeout, cancel);
            if (reply is Accepted or Assignment && chunk.Offset + chunk.Data.Length == chunk.Total)
                Interlocked.Increment(ref _delivered);
            return reply;
        }
    }
}
