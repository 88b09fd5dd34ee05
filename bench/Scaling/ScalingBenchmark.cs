using System.Text;
using Prolong.Bench.Peers;
using static Prolong.Bench.LiePresentations;

namespace Prolong.Bench.Scaling;

/// <summary>
/// Simulated speed-ups of recorded jobs, and the simulator beside real clusters of one and two workers.
/// PROLONG_BENCH_FILE names a problem to record instead, whose bottlenecks are then listed. PROLONG_BENCH_CASES
/// keeps the jobs whose names hold that text.
/// </summary>
internal sealed class ScalingBenchmark : IBenchmark
{
    private static readonly int[] Workers = [2, 4, 8, 16, 32, 64, 128, 256];

    public string Name => "scaling";

    private static (string Name, string Problem, bool IsRun)[] Jobs =>
    [
        ("cr: Im W = Z Z*, size 10", CrModels.MatrixQuadric(10), true),
        ("cr: pencil with 7 parameters", CrModels.Pencil(7), false),
        ("groebner: all graphs on 6 vertices", PolynomialSystem.OrthogonalRepresentations(6).Problem, false),
        ("groebner: ksw-s4", PolynomialSystem.All.Single(system => system.Name == "ksw-s4").Problem, true),
        ("lie: complete diagram of rank 7, to height 9", PositivePart(Complete(7), 9), false),
        ("lie: positive part of E10, to height 90", PositivePart(Branched(10, fork: 2), 90), true),
        ("pde: Kerr, valence 2", KillingEquations.Of(mass: 2, spin: 1, charge: 0, valence: 2), false),
        ("symmetry: magnetohydrodynamics", File.ReadAllText("examples/symmetry-plasma.plg"), false),
        ("represent: 4 summands of 3 arguments", Forms.Cyclic(summands: 4, arguments: 3), false),
    ];

    public void Run()
    {
        var costs = Costs.Measure().Result;

        // The processes of a cluster live long, so compiling is no part of a job.
        foreach (var example in Directory.GetFiles("examples", "*.plg")) Recorder.Run(File.ReadAllText(example), caches: 1);
        Console.WriteLine($"A request and its reply take {costs.Message}, and a journal write {costs.Write}.\n");
        Console.WriteLine($"| Job | Items | One worker, s | {string.Join(" | ", Workers)} | Efficiency at {RecordedJob.Many} |");
        Console.WriteLine($"|---|{string.Concat(Enumerable.Repeat("--:|", Workers.Length + 3))}");
        if (Environment.GetEnvironmentVariable("PROLONG_BENCH_FILE") is { } file)
        {
            Console.WriteLine($"\n{string.Join('\n', Record(file, File.ReadAllText(file), costs).Bottlenecks(costs))}");
            return;
        }

        List<string> checks = ["\n| Job | One worker, simulated s | Real s | Two, simulated s | Real s |\n|---|--:|--:|--:|--:|"];
        foreach (var (name, problem, isRun) in Jobs.Where(job => job.Name.Contains(IBenchmark.Cases)))
        {
            var job = Record(name, problem, costs);
            string Check(int workers)
            {
                var real = ClusterBenchmark.OnCluster(problem, workers);
                Measurement.Require(real.Output == Encoding.UTF8.GetString(job.Answer), $"{name} has two answers.");
                return $"{job.Simulate(costs, workers).Sum():0.0} | {real.Seconds:0.0}";
            }

            if (isRun) checks.Add($"| {name} | {Check(1)} | {Check(2)} |");
        }

        checks.ForEach(Console.WriteLine);
    }

    /// <summary>Records a job, and prints its row of speed-ups.</summary>
    private static RecordedJob Record(string name, string problem, Costs costs)
    {
        var job = RecordedJob.Of(problem);
        var one = job.Simulate(costs, 1).Sum();
        double SpeedUp(int workers) => one / job.Simulate(costs, workers).Sum();
        Console.WriteLine(
            $"| {name} | {job.Items} | {one:0.0} | {string.Join(" | ", Workers.Select(workers => $"{SpeedUp(workers):0.0}"))} "
            + $"| {SpeedUp(RecordedJob.Many) / RecordedJob.Many:0%} |");
        return job;
    }
}
