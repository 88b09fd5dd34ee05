using System.Text.Json;
using static Prolong.Bench.LiePresentations;

namespace Prolong.Bench;

/// <summary>Whole runs of <c>prolong solve</c> on presentations, beside GAP where the algebra is finite.</summary>
internal sealed class LieBenchmark : IBenchmark
{
    private const string OneRelation = """
        problem: lie
        generators: x, y, z
        max-weight: 12
        [2*x + 3*y - 5*z, [x, y]] + [7*x - y + 4*z, [x, z]] + [6*y + 11*z, [y, z]]
        """;

    public string Name => "lie";

    public void Run()
    {
        Measurement.Install("gap-core");
        Console.WriteLine("| Serre's presentation | Dimension | Wall, s | CPU, s | With structure, s | GAP, s | Ratio |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        BesideGap("E8", Branched(8, fork: 2), 248);
        BesideGap("D18", Branched(18, fork: 1), 630);

        // The dimensions are sums of root multiplicities, and for one relation they come from Labute's formula.
        Console.WriteLine(
            "\n| Presentation | Dimension so far | Wall, s | CPU, s | Peak, MB | Target |\n|---|--:|--:|--:|--:|---|");
        Alone("positive part of E10, to height 62", PositivePart(Branched(10, fork: 2), 62), 6_873);
        Alone("positive part of the Feingold-Frenkel algebra, to height 21",
            PositivePart([[2, -2, 0], [-2, 2, -1], [0, -1, 2]], 21), 8_795);
        Alone("three generators and one cubic relation, to weight 12", OneRelation, 43_646);
    }

    private static void BesideGap(string type, int[][] cartan, int dimension)
    {
        var runs = Measurement.Medians(
            Measurement.Repeats, () =>
                Measurement.Solve(Whole(cartan), "--no-structure"), () => Measurement.Solve(Whole(cartan)));
        var gap = Measurement.OfFile(WholeInGap(cartan), file => ["gap", "-q", "-A", "-o", "4g", file]);
        var (bare, named) = (runs[0], runs[1]);
        Measurement.Require(Case(bare).GetProperty("dimension").GetInt32() == dimension, $"{type} has dimension {dimension}.");
        Measurement.Require(
            Case(named).GetProperty("summary").GetString() == $"{type}, dimension {dimension}", $"{type} is misnamed.");
        Measurement.Require(gap.Output.Trim() == $"{dimension}", $"GAP printed {gap.Output} for {type}.");
        Console.WriteLine(
            $"| {type} | {dimension} | {bare.Seconds:0.00} | {bare.CpuSeconds:0.00} "
            + $"| {named.Seconds:0.00} | {gap.Seconds:0.0} | {gap.Seconds / bare.Seconds:0} |");
    }

    private static void Alone(string name, string problem, int dimension)
    {
        var run = Measurement.Medians(Measurement.Repeats, () => Measurement.Solve(problem))[0];
        var found = Case(run).GetProperty("basis").GetArrayLength();
        Measurement.Require(found == dimension, $"{name} has dimension {dimension}, not {found}.");
        Console.WriteLine(
            $"| {name} | {dimension} | {run.Seconds:0.00} | {run.CpuSeconds:0.00} | {run.Megabytes:0} | 3 s, 2 GB |");
    }

    private static JsonElement Case(Measurement run) => JsonElement.Parse(run.Output).GetProperty("cases")[0];
}
