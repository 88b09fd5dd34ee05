namespace Prolong.Cluster.Tests;

public class QuotaTests
{
    private const int Megabyte = 1 << 20;

    [Fact]
    public void A_full_queue_refuses_a_job_and_a_job_that_overruns_fails()
    {
        using var cluster = new TestCluster();
        using var gate = new ManualResetEventSlim();
        var workload = Toy.Workload with { Quota = new(Jobs: 1, JobTime: TimeSpan.FromSeconds(1)) };
        cluster.HostSeed(workload);
        cluster.AwaitReady();
        var (endless, next) = (Toy.Sum(Step.Square(gate), count: 1), Toy.Problem(_ => "done"));

        // The job may have run out of time before the next one comes, so the pair is tried until it has not.
        Exception? refusal = null;
        Wait.Until(() =>
        {
            cluster.Submit(endless);
            var other = Toy.Problem(_ => "early");
            return (refusal = Record.Exception(() => cluster.AwaitEnd(cluster.Submit(other)))) is not null;
        });

        Assert.Equal("the queue is full: --max-jobs allows 1 unfinished jobs", refusal!.Message);
        var status = cluster.AwaitEnd(cluster.Submit(endless));
        Assert.Equal((JobState.Failed, "it ran for more than the 1 s of --job-seconds"), (status.State, status.Fault.Message));
        Assert.NotEmpty(cluster.Submit(next));
    }

    [Fact]
    public void A_job_that_exhausts_memory_fails_alone()
    {
        using var cluster = new TestCluster();
        using var gate = new ManualResetEventSlim();
        var memory = new MemoryGuard(2 * (int)(GC.GetTotalMemory(forceFullCollection: true) / Megabyte) + 300);
        var workload = Toy.Workload with { Quota = new() { Memory = memory } };
        cluster.HostSeed(workload);
        cluster.HostNode(workload, threads: 2);
        cluster.AwaitReady();
        var slow = Step.Square(gate, from: 3);
        var bystander = cluster.Submit(Toy.Sum(slow, count: 3));
        Wait.Until(() => slow.Runs.Contains(3));

        var inAlgorithm = cluster.AwaitEnd(cluster.Submit(Toy.Problem(work => $"{Hoard(work.Cancel)}")));
        var inItem = cluster.AwaitEnd(cluster.Submit(Toy.Sum(new Step((_, cancel) => Hoard(cancel)), count: 1)));

        Assert.All(
            [inAlgorithm, inItem], status => Assert.Matches(@"it needs more than the \d+ MB of --memory", status.Fault.Message));
        gate.Set();
        Assert.Equal("14", cluster.AwaitEnd(bystander).Summary);
    }

    [Fact]
    public void A_computation_that_frees_little_is_not_blamed()
    {
        var memory = new MemoryGuard(2 * (int)(GC.GetTotalMemory(forceFullCollection: true) / Megabyte) + 200);
        using ManualResetEventSlim first = new(), second = new();
        var greedy = Engine.Work.AlgebraThread.Run(() => memory.Run(
            cancel =>
            {
                first.Set();
                second.Wait(cancel);
                return $"{Hoard(cancel)}";
            },
            Solving.Cancel));
        first.Wait(Solving.Cancel);

        var modest = memory.Run(
            cancel =>
            {
                second.Set();
                Task.Delay(Wait.Limit, cancel).Wait(cancel);
                return "undisturbed";
            },
            Solving.Cancel);

        Assert.Null(modest);
        Assert.Throws<ClusterException>(() => Wait.For(greedy));
    }

    private static int Hoard(CancellationToken cancel)
    {
        List<byte[]> hoard = [];
        while (hoard.Count < 500)
        {
            hoard.Add(new byte[8 * Megabyte]);
            cancel.WaitHandle.WaitOne(10);
            cancel.ThrowIfCancellationRequested();
        }

        Task.Delay(Wait.Limit, cancel).Wait(cancel);
        return hoard.Count;
    }
}
