using Google.Protobuf;

namespace Prolong.Cluster.Tests;

/// <summary>The seeds here have no threads, so whatever is computed is computed by other processes.</summary>
public sealed class WorkerFaultTests : IDisposable
{
    private readonly TestCluster _cluster = new();
    private readonly Daemon _seed;

    public WorkerFaultTests() => _seed = _cluster.StartSeed();

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public void The_item_of_a_killed_worker_runs_on_another()
    {
        var (victim, survivor) = (_cluster.StartNode(), _cluster.StartNode());
        _cluster.AwaitReady(victim, survivor);
        var job = _cluster.SubmitAndFreeze(victim, survivor);

        victim.Kill();
        survivor.Send(Signal.Continue);

        var end = AssertLocalAnswer(job);
        Assert.All([victim, survivor], node => Assert.NotEqual(0, end.ShareOf(node).Done));
    }

    [Fact]
    public void A_job_outlives_all_its_workers_and_a_new_one_finishes_it()
    {
        Daemon[] victims = [_cluster.StartNode(), _cluster.StartNode()];
        _cluster.AwaitReady(victims);
        var job = _cluster.SubmitAndFreeze(victims);

        foreach (var victim in victims) victim.Kill();
        Assert.InRange(_cluster.Await(job, status => status.Paused.Contains("no worker")).Computed(), 2, LargeJob.Items - 1);
        var newcomer = _cluster.StartNode();

        Assert.NotEqual(0, AssertLocalAnswer(job).ShareOf(newcomer).Done);
        Wait.Until(() => victims.All(victim => _cluster.Member(victim) is null));
        Assert.DoesNotContain("joining again", _seed.Log);
    }

    [Fact]
    public void A_paused_worker_is_done_without_and_joins_again_when_it_wakes()
    {
        var (sleeper, other) = (_cluster.StartNode(), _cluster.StartNode());
        _cluster.AwaitReady(sleeper, other);
        var job = _cluster.SubmitAndFreeze(sleeper, other);

        other.Send(Signal.Continue);
        Assert.NotEqual(0, AssertLocalAnswer(job).ShareOf(other).Done);
        Wait.Until(() => _cluster.Member(sleeper) is null);
        sleeper.Send(Signal.Continue);

        sleeper.AwaitLog("joining again");
        _cluster.AwaitReady(sleeper, other);
        Assert.DoesNotContain("joining again", _seed.Log);
    }

    [Fact]
    public void A_worker_hands_back_its_item_on_SIGTERM_and_leaves()
    {
        var (leaver, other) = (_cluster.StartNode(), _cluster.StartNode());
        _cluster.AwaitReady(leaver, other);
        var job = _cluster.SubmitAndFreeze(leaver, other);

        other.Send(Signal.Continue);
        leaver.Send(Signal.Terminate);
        leaver.Send(Signal.Continue);

        Assert.Equal(0, leaver.AwaitExit().Status);
        Assert.Contains("has left the cluster", leaver.Log);
        _seed.AwaitLog($"worker {leaver.Address} has left");
        Assert.NotEqual(0, AssertLocalAnswer(job).ShareOf(other).Done);
        Wait.Until(() => _cluster.Member(leaver) is null);
    }

    [Fact]
    public void A_result_that_is_delivered_twice_counts_once()
    {
        var repeats = new List<IMessage>();
        _cluster.HostNode(Workload.Engine, threads: 2, link => new Stutterer(link, repeats));
        _cluster.AwaitReady();

        AssertLocalAnswer(_cluster.Submit(LargeJob.Text));

        Wait.Until(() => repeats.Count >= LargeJob.Items);
        lock (repeats) Assert.Contains(repeats, reply => reply is Declined);
    }

    private JobStatus AssertLocalAnswer(string job)
    {
        Assert.Equal(LargeJob.Answer, _cluster.Answer(job));
        var end = _cluster.Client.Status(job);
        Assert.Equal(LargeJob.Items, end.Computed());
        return end;
    }

    /// <summary>Sends every delivery twice, and keeps the second replies.</summary>
    private sealed class Stutterer(ICoordinatorLink link, List<IMessage> repeats) : ICoordinatorLink
    {
        public string Name => link.Name;

        public async Task<IMessage> Ask(IMessage request, TimeSpan timeout, CancellationToken cancel)
        {
            var reply = await link.Ask(request, timeout, cancel);
            if (request is not Deliver) return reply;
            var second = await link.Ask(request, timeout, CancellationToken.None);
            lock (repeats) repeats.Add(second);
            return reply;
        }
    }
}
