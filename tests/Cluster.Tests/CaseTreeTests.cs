using System.Text;

namespace Prolong.Cluster.Tests;

public class CaseTreeTests
{
    // Kapur, Sun and Wang's S4, whose tree has some thirty branches on several levels.
    private const string Problem = """
        problem: groebner
        variables: x, y
        parameters: a, b, c, d
        x^4 + a*x^3 + b*x^2 + c*x*y + d
        4*x^3 + 3*a*x^2*y + 2*b*x + c + y
        """;

    [Fact]
    public void Branches_run_on_a_remote_worker_and_survive_a_killed_seed()
    {
        using var cluster = new TestCluster();
        var (seed, node) = (cluster.StartSeed(), cluster.StartNode());
        cluster.AwaitReady(node);
        var job = cluster.Submit(Problem);

        cluster.Await(job, status => status.Computed() > 0);
        cluster.FreezeAtWork(node, job);
        seed.Kill();
        node.Signal("CONT");
        var stored = cluster.StoredItems(job);
        cluster.StartSeed();

        Assert.Equal(Encoding.UTF8.GetString(Solving.Bytes(Problem)), cluster.Answer(job));
        var end = cluster.Client.Status(job);
        Assert.InRange(stored, 1, end.Progress.ItemsRecovered);
        Assert.True(end.ShareOf(node).Done > 0);
    }
}
