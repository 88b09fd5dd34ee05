using System.Text.Json;
using Prolong.Engine.Problems.Cr;

namespace Prolong.Bench;

/// <summary>Whole runs of <c>prolong solve</c> on CR models, with structure, on all cores.</summary>
internal sealed class CrBenchmark : IBenchmark
{
    public string Name => "cr";

    public void Run()
    {
        (string Name, string Problem, int Dimension, string Target)[] models =
        [
            ("m1", File.ReadAllText("examples/m1.plg"), 12, "0.3 s"),
            ("m2", File.ReadAllText("examples/m2.plg"), 12, "0.3 s"),
            ("m3", File.ReadAllText("examples/m3.plg"), 11, "0.3 s"),
            ("random quadric, n = 24, k = 16", CrModels.RandomQuadric(24, 16), 66, "3 s, 1 GB"),
            ("hyperquadric of signature (20, 10)", CrModels.Hyperquadric(20, 10), 1023, "3 s, 1 GB"),
            ("Im W = Z Z*, 6 by 6", CrModels.MatrixQuadric(6), 323, "3 s, 1 GB"),
            ("every rigid term to degree 15, n = 1", CrModels.Rigid(1, 15), 109, "3 s, 1 GB"),
            ("every rigid term to degree 6, n = 2", CrModels.Rigid(2, 6), 167, "3 s, 1 GB"),
            ("universal (1, 125)", UniversalProblem.Text(1, 125, default), 129, "10 s"),
            ("universal (1, 410)", UniversalProblem.Text(1, 410, default), 414, "600 s, 8 GB"),
            ("universal (2, 139), of length 5", UniversalProblem.Text(2, 139, default), 151, "600 s, 8 GB"),
            ("random quadric, n = 48, k = 32", CrModels.RandomQuadric(48, 32), 130, "30 s"),
            ("pencil of quadrics with 4 parameters, in 52 cases", CrModels.Pencil(4), 18, ""),
        ];
        Console.WriteLine("| Model | Dimension | Wall, s | CPU, s | Peak, MB | Target |\n|---|--:|--:|--:|--:|---|");
        foreach (var (name, problem, dimension, target) in models)
        {
            var run = Measurement.Medians(problem.Length > 500_000 ? 1 : Measurement.Repeats, () =>
                Measurement.Solve(problem))[0];
            var found = JsonElement.Parse(run.Output).GetProperty("cases")[0].GetProperty("dimension").GetInt32();
            Measurement.Require(found == dimension, $"{name} has dimension {dimension}, not {found}.");
            Console.WriteLine(
                $"| {name} | {dimension} | {run.Seconds:0.00} | {run.CpuSeconds:0.00} | {run.Megabytes:0} | {target} |");
        }
    }
}
