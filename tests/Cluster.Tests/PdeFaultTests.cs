using System.Text;

namespace Prolong.Cluster.Tests;

public class PdeFaultTests
{
    [Fact]
    public void Delta_polynomials_are_reduced_by_a_worker_and_survive_a_killed_seed()
    {
        var text = Repository.Example("pde-kerr-tensors");
        using var cluster = new TestCluster();
        var (seed, node) = (cluster.StartSeed(), cluster.StartNode());
        cluster.AwaitReady(node);
        var job = cluster.Submit(text);

        // The seed has no threads, and the first items of this job are batches of Δ-polynomials.
        cluster.Await(job, status => status.Computed() > 0);
        node.Signal("STOP");
        Assert.True(cluster.Client.Status(job).IsPending);
        seed.Kill();
        node.Signal("CONT");
        var stored = cluster.StoredItems(job);
        cluster.StartSeed();

        Assert.Equal(Encoding.UTF8.GetString(Solving.Bytes(text)), cluster.Answer(job));
        var end = cluster.Client.Status(job);
        Assert.InRange(stored, 1, end.Progress.ItemsRecovered);
        Assert.NotEqual(0, end.ShareOf(node).Done);
    }
}
