using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Prolong.Bench;

/// <summary>
/// What a second worker gains, what the cluster and its journal cost, and how quickly a killed <c>solve</c> resumes, on a
/// quadric Im W = Z Z* that takes one worker at least a minute. PROLONG_BENCH_SIZE fixes the size of Z instead.
/// </summary>
internal sealed class ClusterBenchmark : IBenchmark
{
    private const double LeastSeconds = 60;
    private const double KilledAt = 0.9;

    public string Name => "cluster";

    public void Run()
    {
        var isFixed = int.TryParse(Environment.GetEnvironmentVariable("PROLONG_BENCH_SIZE"), out var size);
        if (!isFixed) size = 11;
        var one = OnCluster(CrModels.MatrixQuadric(size), workers: 1);
        while (!isFixed && one.Seconds < LeastSeconds) one = OnCluster(CrModels.MatrixQuadric(++size), workers: 1);

        var model = CrModels.MatrixQuadric(size);
        var (two, local) = (OnCluster(model, workers: 2), Measurement.Solve(model, "--threads", "2"));
        var resumed = Resume(model, KilledAt * local.Seconds);
        Measurement.Require(new[] { one, two, resumed }.All(run => run.Output == local.Output), "The answers differ.");

        var (speedUp, cost, rest) = (one.Seconds / two.Seconds, two.Seconds / local.Seconds, resumed.Seconds / local.Seconds);
        Console.WriteLine($"""
            The quadric Im W = Z Z* for a {size} by {size} matrix Z.

            | Run | Seconds | Ratio | Target |
            |---|---|---|---|
            | one worker of one thread | {one.Seconds:0.0} | | |
            | two such workers | {two.Seconds:0.0} | {speedUp:0.00} times as fast as one | 1.7 or more |
            | `solve --threads 2` | {local.Seconds:0.0} | the two workers take {cost:0.00} of it | 1.15 or less |
            | the same, resumed at 90% | {resumed.Seconds:0.0} | {rest:0.00} of a full run | 0.20 or less |
            """);
    }

    /// <summary>The time of <c>submit --wait</c> on a new cluster whose seed computes nothing.</summary>
    public static Measurement OnCluster(string model, int workers)
    {
        using var processes = new Background();
        var (port, httpPort) = FreePorts();
        var server = $"http://127.0.0.1:{httpPort}";
        var seed = processes.Start(
            "seed", "--port", $"{port}", "--http-port", $"{httpPort}", "--data", processes.Folder, "--threads", "0");
        for (var i = 0; i < workers; i++) processes.Start("node", "--seeds", $"127.0.0.1:{port}", "--threads", "1");
        for (var joined = 0; joined < workers;)
        {
            var line = seed.StandardError.ReadLine() ?? throw new InvalidOperationException("The seed has ended.");
            if (line.Contains("offers 1 thread")) joined++;
        }

        return Measurement.OfFile(model, file => ["./prolong", "submit", file, "--wait", "--format", "json", "--server", server]);
    }

    private static Measurement Resume(string model, double secondsBeforeKill)
    {
        using var processes = new Background();
        var file = Path.Combine(processes.Folder, "model.plg");
        File.WriteAllText(file, model);
        string[] solve = ["solve", file, "--format", "json", "--threads", "2", "--data", processes.Folder];
        var first = processes.Start(solve);
        Measurement.Require(
            !first.WaitForExit(TimeSpan.FromSeconds(secondsBeforeKill)), "The run ended before it could be killed.");
        first.Kill();
        first.WaitForExit();
        return Measurement.OfFile("", _ => ["./prolong", .. solve]);
    }

    private static (int, int) FreePorts()
    {
        using TcpListener first = new(IPAddress.Loopback, 0), second = new(IPAddress.Loopback, 0);
        first.Start();
        second.Start();
        return (((IPEndPoint)first.LocalEndpoint).Port, ((IPEndPoint)second.LocalEndpoint).Port);
    }

    /// <summary>Processes and their folder, which all go together.</summary>
    private sealed class Background : IDisposable
    {
        private readonly List<Process> _processes = [];

        public string Folder { get; } = Directory.CreateTempSubdirectory("prolong-bench-").FullName;

        public Process Start(params string[] arguments)
        {
            ProcessStartInfo start = new("./prolong", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
            _processes.Add(Process.Start(start)!);
            return _processes[^1];
        }

        public void Dispose()
        {
            foreach (var process in _processes)
            {
                process.Kill();
                process.WaitForExit();
                process.Dispose();
            }

            Directory.Delete(Folder, recursive: true);
        }
    }
}
