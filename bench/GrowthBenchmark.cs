using System.Text.Json;
using Prolong.Engine.Problems.Cr;
using static Prolong.Bench.CrModels;

namespace Prolong.Bench;

/// <summary>
/// Each family of CR models at its usual size, and with about ten times as long an answer, on one thread. The dimensions come
/// from formulas: (p + q)² − 1 for su(p,q), and for the others the model's own dimension plus that of its isotropy.
/// </summary>
internal sealed class GrowthBenchmark : IBenchmark
{
    public string Name => "growth";

    public void Run()
    {
        Console.WriteLine("| Family | Dimension | Answer, MB | CPU, s | Peak, MB | Growth of answer, time, memory |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        Compare("universal (1, k), k = 745 and 4718",
            (UniversalProblem.Text(1, 745, default), 749), (UniversalProblem.Text(1, 4718, default), 4722));
        Compare("rigid, n = 1, to degree 15 and 46", (Rigid(1, 15), 109), (Rigid(1, 46), 1039));
        Compare("rigid, n = 2, to degree 6 and 12", (Rigid(2, 6), 167), (Rigid(2, 12), 1651));
        Compare("hyperquadric, n = 30 and 65", (Hyperquadric(20, 10), 1023), (Hyperquadric(40, 25), 4488));
        Compare("Im W = Z Z*, sizes 6 and 10", (MatrixQuadric(6), 323), (MatrixQuadric(10), 899));
        Compare("random quadric, (24, 16) and (52, 35)", (RandomQuadric(24, 16), 66), (RandomQuadric(52, 35), 141));
    }

    private static void Compare(string family, (string Problem, int Dimension) usual, (string Problem, int Dimension) larger)
    {
        var (x, y) = (Solve(usual.Problem, usual.Dimension, Measurement.Repeats), Solve(larger.Problem, larger.Dimension, 1));
        Console.WriteLine(
            $"| {family} | {usual.Dimension}, {larger.Dimension} | {x.Output.Length / 1e6:0.00}, {y.Output.Length / 1e6:0.0} "
            + $"| {x.CpuSeconds:0.00}, {y.CpuSeconds:0.0} | {x.Megabytes:0}, {y.Megabytes:0} "
            + $"| {(double)y.Output.Length / x.Output.Length:0}, {y.CpuSeconds / x.CpuSeconds:0}, "
            + $"{y.Megabytes / x.Megabytes:0} |");
    }

    private static Measurement Solve(string problem, int dimension, int repeats)
    {
        var run = Measurement.Medians(repeats, () => Measurement.Solve(problem, "--threads", "1"))[0];
        var found = JsonElement.Parse(run.Output).GetProperty("cases")[0].GetProperty("dimension").GetInt32();
        Measurement.Require(found == dimension, $"A model of dimension {dimension} was given {found}.");
        return run;
    }
}
