using System.Diagnostics;

namespace Prolong.Bench.Operations;

/// <summary>Small jobs from 20 clients at once, on one seed and two nodes. PROLONG_BENCH_JOBS is their number.</summary>
internal sealed class LoadBenchmark : IBenchmark
{
    private const int Clients = 20;
    private const int Stages = 5;

    public string Name => "load";

    public void Run()
    {
        var each = Math.Max(1, FaultBenchmark.Setting("JOBS", 1000) / Clients / Stages);
        var problem = File.ReadAllText("examples/m1.plg");
        var expected = Measurement.Solve(problem).Output;
        using var rig = new Rig(seeds: 1, nodes: 2);
        rig.Start(database: null);
        ThreadPool.SetMinThreads(2 * Clients, 1);
        Console.WriteLine("| Jobs finished | Seconds | The seed's resident MB |\n|---|---|---|");
        var clock = Stopwatch.StartNew();
        for (var stage = 1; stage <= Stages; stage++)
        {
            Task.WaitAll(Enumerable.Range(0, Clients).Select(client => Task.Run(() =>
            {
                for (var job = 0; job < each; job++)
                {
                    var answer = rig.Answer(rig.Submit($"{problem}\n# {stage} {client} {job}\n"));
                    Measurement.Require(answer == expected, "An answer differs from a local run.");
                }
            })));
            Console.WriteLine($"| {stage * each * Clients} | {clock.Elapsed.TotalSeconds:0.0} | {Resident(rig) / (1 << 20):0} |");
        }
    }

    private static double Resident(Rig rig) => double.Parse(rig.Ask("metrics").Split('\n')
        .Single(line => line.StartsWith("prolong_resident_bytes", StringComparison.Ordinal)).Split(' ')[1]);
}
