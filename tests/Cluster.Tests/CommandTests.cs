using System.Net;
using System.Net.NetworkInformation;

namespace Prolong.Cluster.Tests;

/// <summary>One real seed that also computes, for all the tests of a class.</summary>
public sealed class RunningSeed : IDisposable
{
    public RunningSeed()
    {
        Seed = Cluster.StartSeed(threads: 1);
        Cluster.AwaitReady(Seed);
    }

    internal TestCluster Cluster { get; } = new();

    internal Daemon Seed { get; }

    public void Dispose() => Cluster.Dispose();
}

public class CommandTests(RunningSeed running) : IClassFixture<RunningSeed>
{
    private const string Sphere = "Im(w) = z*conj(z)\n";

    private readonly TestCluster _cluster = running.Cluster;

    [Theory]
    [InlineData("--format text")]
    [InlineData("--format latex")]
    [InlineData("--format json --no-structure")]
    public void Submit_and_wait_prints_what_solve_prints(string options)
    {
        string[] arguments = ["examples/m1.plg", Write("sphere.plg", Sphere), .. options.Split(' ')];

        var (local, remote) = (Tool.Prolong(["solve", .. arguments]), _cluster.Run(["submit", "--wait", .. arguments]));

        Assert.Equal((0, 0, local.Output), (local.Status, remote.Status, remote.Output));
    }

    [Fact]
    public void Bad_input_is_refused_at_submission_as_solve_refuses_it_and_stops_no_other_file()
    {
        string[] files = [Write("bad.plg", "# é\nIm(w) = z*conj(z) + )\n"), "missing.plg", Write("sphere.plg", Sphere)];

        var (local, remote) = (Tool.Prolong(["solve", .. files]), _cluster.Run(["submit", .. files]));

        Assert.Equal((2, 2), (local.Status, remote.Status));
        Assert.Contains("bad.plg: line 2, column", remote.Error);
        Assert.StartsWith(remote.Error, local.Error);
        Assert.Matches("^[0-9a-f]{16}\n$", remote.Output);
        Assert.DoesNotContain("bad.plg", _cluster.Run("jobs").Output);
    }

    [Fact]
    public void The_same_problem_is_the_same_job_unless_its_options_differ()
    {
        var (first, copy) = (Write("first.plg", Sphere), Write("copy.plg", Sphere.ReplaceLineEndings("\r\n")));

        var id = _cluster.Run("submit", first).Output;

        Assert.Equal(id, _cluster.Run("submit", copy).Output);
        Assert.NotEqual(id, _cluster.Run("submit", first, "--no-structure").Output);
    }

    [Fact]
    public void A_folder_is_a_job_for_each_file_and_jobs_lists_their_results()
    {
        var folder = Directory.CreateDirectory(Path.Combine(_cluster.Scratch.Folder, "models", "deeper")).Parent!.FullName;
        Write("models/a.plg", "Im(w) = z1*conj(z1) + z2*conj(z2)\n");
        Write("models/deeper/b.plg", "Im(w) = z1*conj(z1) + z2*conj(z2) - z3*conj(z3)\n");
        Write("models/notes.txt", "not a problem");

        var ids = _cluster.Run("submit", folder).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(2, ids.Length);
        Assert.All(ids, id => Assert.Contains("dimension", _cluster.Run("result", id, "--wait").Output));
        var jobs = _cluster.Run("jobs").Output;
        Assert.Matches($@"{ids[0]} +finished +\S+a\.plg .*dimension 15", jobs);
        Assert.Matches($@"{ids[1]} +finished +\S+b\.plg .*dimension 24", jobs);
    }

    [Fact]
    public void A_client_passes_over_a_frozen_seed()
    {
        using var frozen = new System.Net.Sockets.TcpListener(IPAddress.Loopback, 0);
        frozen.Start();

        var outcome = Tool.Prolong("submit", "examples/m1.plg", "--server", $"http://{frozen.LocalEndpoint},{_cluster.Servers}");

        Assert.Equal(JobState.Finished, _cluster.AwaitEnd(outcome.Output.Trim()).State);
    }

    [Fact]
    public void Status_shows_phase_items_and_workers_and_cancel_ends_the_wait()
    {
        using var closed = new ManualResetEventSlim();
        using var cluster = new TestCluster();
        cluster.HostSeed(Toy.Workload);
        cluster.HostNode(Toy.Workload, threads: 1);
        cluster.AwaitReady();
        var job = cluster.Run("submit", Write("stuck.plg", Toy.Sum(Step.Square(closed, from: 3), count: 5))).Output.Trim();
        var waiting = cluster.StartClient("result", job, "--wait");
        var worker = cluster.Await(job, status => status.Progress?.ItemsDone == 2).Progress.Workers.Single().Address;

        var (status, early) = (cluster.Run("status", job), cluster.Run("result", job));
        var cancelled = cluster.Run("cancel", job);

        Assert.Matches($@"state +running\nphase +\S.*\ndone +2 of 5 items\nworker +{worker}: 2 done", status.Output);
        Assert.Equal((1, ""), (early.Status, early.Output));
        Assert.Equal(0, cancelled.Status);
        Assert.Equal(1, waiting.AwaitExit().Status);
        Assert.Contains("was cancelled", waiting.Log);
    }

    [Theory]
    [InlineData("status 0123456789abcdef", "there is no job")]
    [InlineData("result ../cluster", "there is no job")]
    [InlineData("cancel 0", "there is no job")]
    [InlineData("cluster down 127.0.0.1:1", "has no member")]
    [InlineData("submit scripts", "scripts: this folder holds no .plg file")]
    [InlineData("submit examples/m1.plg --wait --format svg", "examples/m1.plg: --format svg draws only")]
    public void What_does_not_exist_is_bad_usage(string arguments, string message)
    {
        var outcome = _cluster.Run(arguments.Split(' '));

        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void A_downed_node_joins_again_and_one_that_is_told_to_leave_exits()
    {
        var node = _cluster.StartNode();
        _cluster.AwaitReady(node);
        Assert.Matches($@"{node.Address} +node +up +1", _cluster.Run("cluster", "show").Output);

        Assert.Equal(0, _cluster.Run("cluster", "down", node.Address).Status);
        node.AwaitLog("joining again");
        Wait.Until(() => node.Log.Split("has joined").Length > 2);
        _cluster.AwaitReady(node);
        Assert.Equal(0, _cluster.Run("cluster", "leave", node.Address).Status);

        Assert.Equal(0, node.AwaitExit().Status);
        Wait.Until(() => _cluster.Member(node) is null);
        Assert.Matches($@"{running.Seed.Address} +seed, coordinator +up", _cluster.Run("cluster", "show").Output);
    }

    [Fact]
    public void A_second_seed_on_one_folder_or_one_port_is_refused()
    {
        var onFolder =
            Tool.Prolong("seed", "--data", _cluster.Data, "--port", $"{Ports.Free()}", "--http-port", $"{Ports.Free()}");
        var taken = running.Seed.Address.Split(':')[1];
        var onPort = Tool.Prolong("seed", "--data", _cluster.Data + "2", "--port", taken, "--http-port", $"{Ports.Free()}");

        Assert.Equal((1, 1), (onFolder.Status, onPort.Status));
        Assert.Contains("is in use by another prolong process", onFolder.Error);
        Assert.Contains($"cannot listen on {running.Seed.Address}", onPort.Error);
    }

    [Fact]
    public void A_seed_listens_on_loopback_alone()
    {
        int[] ports = [int.Parse(running.Seed.Address.Split(':')[1]), new Uri(_cluster.Servers).Port];

        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        var addresses = ports.Select(port => listeners.Single(listener => listener.Port == port).Address);
        Assert.All(addresses, address => Assert.True(IPAddress.IsLoopback(address), $"It listens on {address}."));
    }

    [Theory]
    [InlineData("seed --data here --database Host=127.0.0.1", 2, "not both")]
    [InlineData("seed --database nonsense", 2, "--database takes")]
    [InlineData("seed --seeds 127.0.0.1:7700,127.0.0.1:7701", 2, "must share a --database")]
    [InlineData("node --seeds nowhere", 2, "HOST:PORT")]
    [InlineData("node --threads 0", 2, "--threads")]
    [InlineData("jobs --server ftp://127.0.0.1", 2, "--server takes a URL")]
    [InlineData("jobs --server http://127.0.0.1:FREE", 1, "no seed answers")]
    public void What_cannot_work_says_why(string arguments, int status, string message)
    {
        var outcome = Tool.Prolong(arguments.Replace("FREE", $"{Ports.Free()}").Split(' '));

        Assert.Equal(status, outcome.Status);
        Assert.Contains(message, outcome.Error);
    }

    private string Write(string name, string text) => _cluster.Scratch.Write(name, text);
}
