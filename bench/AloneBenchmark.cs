using System.Text.Json;
using Prolong.Bench.Peers;
using static Prolong.Bench.LiePresentations;

namespace Prolong.Bench;

/// <summary>The large <c>lie</c>, <c>pde</c> and <c>represent</c> problems that have no peer, on all cores.</summary>
internal sealed class AloneBenchmark : IBenchmark
{
    private const string OneRelation = """
        problem: lie
        generators: x, y, z
        max-weight: 12
        [2*x + 3*y - 5*z, [x, y]] + [7*x - y + 4*z, [x, z]] + [6*y + 11*z, [y, z]]
        """;

    public string Name => "alone";

    public void Run()
    {
        Console.WriteLine("| Problem | Answer | Wall, s | CPU, s | Peak, MB |\n|---|---|--:|--:|--:|");
        Row("lie: E8, with structure", Whole(Branched(8, fork: 2)), Summary, "E8, dimension 248");
        Row("lie: D18, with structure", Whole(Branched(18, fork: 1)), Summary, "D18, dimension 630");

        // These are sums of root multiplicities, and for one relation the number comes from Labute's formula.
        Row("lie: positive part of E10, to height 62", PositivePart(Branched(10, fork: 2), 62), Basis, "6873 basis elements");
        Row("lie: positive part of the Feingold-Frenkel algebra, to height 21",
            PositivePart([[2, -2, 0], [-2, 2, -1], [0, -1, 2]], 21), Basis, "8795 basis elements");
        Row("lie: three generators and one cubic relation, to weight 12", OneRelation, Basis, "43646 basis elements");

        Row("pde: Kerr, valence 2", KillingEquations.Of(mass: 2, spin: 1, charge: 0, valence: 2),
            result => $"dimension {Entrant.Dimension(result)}", "dimension 5");
        Row("represent: 4 summands of 3 arguments", Forms.Cyclic(summands: 4, arguments: 3),
            result => $"{result.GetProperty("leaders").GetArrayLength()} equations, "
                + (result.GetProperty("complete").GetBoolean() ? "complete" : "incomplete"),
            "23 equations, complete");
    }

    private static string Summary(JsonElement result) => result.GetProperty("summary").ToString();

    private static string Basis(JsonElement result) => $"{result.GetProperty("basis").GetArrayLength()} basis elements";

    private static void Row(string name, string problem, Func<JsonElement, string> read, string expected)
    {
        var run = Measurement.Medians(Measurement.Repeats, () => Measurement.Solve(problem))[0];
        var found = read(JsonElement.Parse(run.Output).GetProperty("cases")[0]);
        Measurement.Require(found == expected, $"{name}: {found}, not {expected}");
        Console.WriteLine($"| {name} | {found} | {run.Seconds:0.00} | {run.CpuSeconds:0.00} | {run.Megabytes:0} |");
    }
}
