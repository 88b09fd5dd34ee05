using System.Net;
using System.Net.Sockets;
using Npgsql;
using Prolong.Seed.Storage;

namespace Prolong.Cluster.Tests;

public class SeedFaultTests
{
    [Fact]
    public void A_killed_seed_continues_its_jobs_and_computes_no_journaled_item_again()
    {
        using var cluster = new TestCluster();
        var (seed, node) = (cluster.StartSeed(), cluster.StartNode());
        cluster.AwaitReady(node);
        var job = cluster.SubmitAndFreeze(node);
        var client =
            cluster.StartClient("submit", cluster.Scratch.Write("large.plg", LargeJob.Text), "--wait", "--format", "json");

        cluster.Throttle(job, [node], status => status.Computed() > LargeJob.Items / 4);
        cluster.FreezeAtWork(job, node);
        client.AwaitLog("large.plg: ");
        var other = cluster.Submit(LargeJob.Universal(codimension: 60));
        seed.Kill();
        node.Send(Signal.Continue);
        var stored = cluster.StoredItems(job);
        Assert.InRange(stored, 1, LargeJob.Items - 1);
        seed = cluster.StartSeed();

        Assert.Equal((0, LargeJob.Answer), (client.AwaitExit().Status, client.AwaitExit().Output));
        var end = cluster.Client.Status(job);
        Assert.InRange(end.Progress.ItemsRecovered, stored, LargeJob.Items);
        Assert.Equal(LargeJob.Items - end.Progress.ItemsRecovered, end.ShareOf(node).Done);
        Assert.Equal(JobState.Finished, cluster.AwaitEnd(other).State);

        seed.Send(Signal.Terminate);
        Assert.Equal(0, seed.AwaitExit().Status);
        Assert.Equal(0, cluster.StoredItems(job));
    }

    [Fact]
    public void A_full_disk_pauses_work_until_there_is_room()
    {
        using var cluster = new TestCluster();
        var (seed, node) = (cluster.StartSeed(), cluster.StartNode());
        cluster.AwaitReady(node);
        var job = cluster.SubmitAndFreeze(node);

        seed.LimitFileSize("0");
        AssertPaused(cluster, job, node);
        Assert.Equal(503, cluster.Readiness());
        seed.AwaitLog("work is paused");
        seed.LimitFileSize("unlimited");

        Assert.Equal(LargeJob.Answer, cluster.Answer(job));
        Assert.Equal(LargeJob.Items, cluster.Client.Status(job).ShareOf(node).Done);
    }

    [Fact]
    public void Three_seeds_on_PostgreSQL_ride_out_an_outage_and_the_death_of_their_coordinator()
    {
        using var postgres = new Postgres();
        using var cluster = new TestCluster(seeds: 3);
        Daemon[] seeds = [.. Enumerable.Range(0, 3).Select(index => cluster.StartSeed(index: index, database: postgres.Url))];
        var node = cluster.StartNode();
        cluster.AwaitReady(node);
        Wait.Until(() => seeds.All(seed => cluster.Member(seed)?.State == "up"));
        var job = cluster.SubmitAndFreeze(node);

        postgres.Crash();
        var paused = AssertPaused(cluster, job, node);
        node.Send(Signal.Stop);
        postgres.Start();
        cluster.Throttle(job, [node], status => status.Paused is "" && status.Computed() > paused.Computed());

        cluster.FreezeAtWork(job, node);
        var coordinator = seeds.Single(seed => seed.Address == cluster.Client.Cluster().Coordinator);
        coordinator.Kill();
        node.Send(Signal.Continue);
        var outcome = cluster.Run("result", job, "--wait", "--format", "json");

        Assert.Equal((0, LargeJob.Answer), (outcome.Status, outcome.Output));
        Assert.NotEqual(coordinator.Address, cluster.Client.Cluster().Coordinator);
        var end = cluster.Client.Status(job);
        Assert.InRange(end.Progress.ItemsRecovered, 1, LargeJob.Items - 1);
        Assert.Equal(LargeJob.Items - end.Progress.ItemsRecovered, end.ShareOf(node).Done);
    }

    [Fact]
    public void A_seed_s_sessions_end_when_they_stall_in_a_transaction()
    {
        using var postgres = new Postgres();
        string Limit(string url)
        {
            using var connection = new NpgsqlConnection($"{new PostgresDatabase(url).ConnectionString};Pooling=false");
            connection.Open();
            using var command = new NpgsqlCommand("SHOW idle_in_transaction_session_timeout", connection);
            return (string)command.ExecuteScalar()!;
        }

        Assert.Equal("10s", Limit(postgres.Url));
        Assert.Equal("1min", Limit($"{postgres.Url}?options=-c%20idle_in_transaction_session_timeout%3D1min"));
    }

    [Fact]
    public void The_first_seed_founds_no_cluster_until_it_can_reach_a_majority()
    {
        int[] ports = [Ports.Free(), Ports.Free(), Ports.Free()];
        MemberOptions first = new(MemberOptions.SeedRole, "127.0.0.1", ports[0], [.. ports.Select(port => $"127.0.0.1:{port}")]);

        var founding = Founding.AwaitMajority(first, Solving.Cancel);

        Thread.Sleep(TimeSpan.FromSeconds(1));
        Assert.False(founding.IsCompleted);
        using var third = new TcpListener(IPAddress.Loopback, ports[2]);
        third.Start();
        Wait.For(founding);
    }

    private static JobStatus AssertPaused(TestCluster cluster, string job, Daemon node)
    {
        var paused = cluster.Throttle(job, [node], status => status.Paused.Contains("the journal is unavailable"));
        node.Send(Signal.Continue);
        Assert.InRange(paused.Computed(), 1, LargeJob.Items - 1);
        Assert.Contains("the journal is unavailable", cluster.Run("status", job).Output);
        return paused;
    }
}
