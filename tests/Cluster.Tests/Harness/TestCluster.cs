using Prolong.Cli;
using Prolong.Cli.Client;
using Prolong.Cli.Commands;
using Prolong.Node;
using Prolong.Seed;
using Prolong.Seed.Storage;

namespace Prolong.Cluster.Tests.Harness;

/// <summary>
/// A cluster on loopback. Its members are real processes or, where a test must steer the work itself, run inside the
/// test and speak over real sockets.
/// </summary>
internal sealed class TestCluster : IDisposable
{
    private readonly (int Port, int HttpPort)[] _seeds;
    private readonly List<Daemon> _daemons = [];
    private readonly List<Inside> _inside = [];

    public TestCluster(int seeds = 1)
    {
        _seeds = [.. Enumerable.Range(0, seeds).Select(_ => (Ports.Free(), Ports.Free()))];
        Client = new([.. Servers.Split(',').Select(server => new Uri(server))], waits: false);
    }

    public Scratch Scratch { get; } = new();

    public string Data => Path.Combine(Scratch.Folder, "data");

    public SeedClient Client { get; }

    public string Servers => string.Join(',', _seeds.Select(seed => $"http://127.0.0.1:{seed.HttpPort}/"));

    private string[] Seeds => [.. _seeds.Select(seed => $"127.0.0.1:{seed.Port}")];

    public Daemon StartSeed(int threads = 0, int index = 0, string? database = null) => Keep(
        new(
        [
            "seed", "--port", $"{_seeds[index].Port}", "--http-port", $"{_seeds[index].HttpPort}", "--threads", $"{threads}",
            .. database is null ? (string[])["--data", Data] : ["--database", database, "--seeds", string.Join(',', Seeds)],
        ])
        { Address = Seeds[index] });

    public Daemon StartNode()
    {
        var port = Ports.Free();
        string[] arguments = ["node", "--seeds", string.Join(',', Seeds), "--port", $"{port}", "--threads", "1"];
        return Keep(new(arguments) { Address = $"127.0.0.1:{port}" });
    }

    public Daemon StartClient(params string[] arguments) => Keep(new([.. arguments, "--server", Servers]));

    public Outcome Run(params string[] arguments) => Tool.Prolong([.. arguments, "--server", Servers]);

    public Inside HostSeed(Workload workload) => Host(stop => SeedHost.Run(
        new(MemberOptions.SeedRole, "127.0.0.1", _seeds[0].Port, Seeds),
        _seeds[0].HttpPort,
        new SqliteDatabase(Directory.CreateDirectory(Data).FullName),
        workload,
        SeedPresenter.Create(),
        (_, _) => Task.CompletedTask,
        stop));

    public Inside HostNode(Workload workload, int threads, Func<ICoordinatorLink, ICoordinatorLink>? wrap = null) =>
        Host(stop => ClusterMember.Run(
            new(MemberOptions.NodeRole, "127.0.0.1", 0, Seeds),
            _ => { },
            (member, life) => Worker.Run(wrap?.Invoke(member) ?? member, workload, threads, life),
            stop));

    /// <summary>The status code of the first seed's readiness, or 0 if it does not answer.</summary>
    public int Readiness() => Http.Send($"GET {Servers.Split(',')[0]}health/ready").Status;

    /// <summary>Waits until the cluster takes jobs and these nodes offer it their threads.</summary>
    public void AwaitReady(params Daemon[] nodes)
    {
        Wait.Until(() => Readiness() == 200);
        Wait.Until(() => nodes.All(node => Member(node) is { State: "up", Threads: > 0 }));
    }

    public MemberStatus? Member(Daemon daemon) =>
        Client.Cluster().Members.FirstOrDefault(member => member.Address == daemon.Address);

    public string Submit(string text) => Client.Submit(new ProblemSource("test.plg", text), new()).Id;

    /// <summary>The job's status at a moment when the condition held.</summary>
    public JobStatus Await(string job, Func<JobStatus, bool> condition)
    {
        JobStatus status = new();
        Wait.Until(() =>
        {
            status = Client.Status(job);
            Assert.True(condition(status) || status.IsPending, $"The job ended too soon: {status}");
            return condition(status);
        });
        return status;
    }

    public JobStatus AwaitEnd(string job) => Await(job, status => !status.IsPending);

    public string Answer(string job)
    {
        var status = AwaitEnd(job);
        Assert.True(status.State == JobState.Finished, $"{status}");
        using var answer = new StreamReader(Client.Answer(job));
        return answer.ReadToEnd();
    }

    /// <summary>Submits the <see cref="LargeJob"/>, and leaves the nodes stopped in the middle of it.</summary>
    public string SubmitAndFreeze(params Daemon[] nodes)
    {
        foreach (var node in nodes) node.Send(Signal.Stop);
        var job = Submit(LargeJob.Text);
        FreezeAtWork(job, nodes);
        return job;
    }

    /// <summary>Stops the nodes when each has finished some items of the job, and the first holds another.</summary>
    public void FreezeAtWork(string job, params Daemon[] nodes) => Throttle(job, nodes, status =>
        nodes.All(node => status.ShareOf(node).Done > 0) && status.ShareOf(nodes[0]).Running > 0

        // A result that was already on its way would end the lease, so look again once it must have come.
        && Client.Status(job, seconds: 1).ShareOf(nodes[0]).Running > 0);

    /// <summary>The job's status once the condition holds, with the nodes stopped.</summary>
    public JobStatus Throttle(string job, Daemon[] nodes, Func<JobStatus, bool> until)
    {
        JobStatus status = new();
        Daemon.Throttle(nodes, () => until(status = Await(job, status => status.IsPending)));
        return status;
    }

    /// <summary>How many distinct results of a job the journal holds.</summary>
    public int StoredItems(string job) => WithJournal(async journal =>
    {
        var items = new ItemJournal(journal.Stream(Streams.Items(job)), operation => operation());
        await items.Load();
        return items.Recovered;
    });

    public T WithJournal<T>(Func<Journal, Task<T>> use) => Wait.For(Task.Run(async () =>
    {
        await using var journal =
            await Journal.Open(new SqliteDatabase(Directory.CreateDirectory(Data).FullName), Solving.Cancel);
        return await use(journal);
    }));

    public void Dispose()
    {
        foreach (var member in _inside.AsEnumerable().Reverse()) member.Dispose();
        foreach (var daemon in _daemons) daemon.Dispose();
        Client.Dispose();
        Scratch.Dispose();
    }

    private Daemon Keep(Daemon daemon)
    {
        _daemons.Add(daemon);
        return daemon;
    }

    private Inside Host(Func<CancellationToken, Task> run)
    {
        _inside.Add(new(run));
        return _inside[^1];
    }

    /// <summary>A member that runs inside the test. Disposing it is what SIGTERM is to a process.</summary>
    public sealed class Inside : IDisposable
    {
        private readonly CancellationTokenSource _stop = new();
        private readonly Task _running;

        public Inside(Func<CancellationToken, Task> run) => _running = Task.Run(() => run(_stop.Token));

        public void Dispose()
        {
            _stop.Cancel();
            Wait.For(_running);
        }
    }
}

internal static class JobStatusReading
{
    public static WorkerShare ShareOf(this JobStatus status, Daemon node) =>
        status.Progress?.Workers.FirstOrDefault(worker => worker.Address == node.Address) ?? new();

    /// <summary>The items that workers have finished in the present run.</summary>
    public static int Computed(this JobStatus status) => status.Progress?.Workers.Sum(worker => worker.Done) ?? 0;
}
