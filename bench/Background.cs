using System.Diagnostics;
using Prolong.Bench.Operations;

namespace Prolong.Bench;

/// <summary>Processes and their folder, which all go together.</summary>
internal sealed class Background : IDisposable
{
    private readonly List<Process> _processes = [];

    public string Folder { get; } = Directory.CreateTempSubdirectory("prolong-bench-").FullName;

    public Process Start(params string[] arguments)
    {
        ProcessStartInfo start = new("./prolong", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        _processes.Add(Process.Start(start)!);
        return _processes[^1];
    }

    /// <summary>A seed that computes nothing, once some workers of one thread have joined it.</summary>
    public (Process Seed, string Server) StartCluster(int workers)
    {
        var (port, httpPort) = (Rig.FreePort(), Rig.FreePort());
        var seed = Start("seed", "--port", $"{port}", "--http-port", $"{httpPort}", "--data", Folder, "--threads", "0");
        for (var i = 0; i < workers; i++) Start("node", "--seeds", $"127.0.0.1:{port}", "--threads", "1");
        for (var joined = 0; joined < workers;)
        {
            var line = seed.StandardError.ReadLine() ?? throw new InvalidOperationException("The seed has ended.");
            if (line.Contains("offers 1 thread")) joined++;
        }

        return (seed, $"http://127.0.0.1:{httpPort}");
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
