using System.Text.Json;

namespace Prolong.Bench;

/// <summary>Whole runs of <c>prolong solve</c> on the equations of fluids in three dimensions.</summary>
internal sealed class SymmetryBenchmark : IBenchmark
{
    public string Name => "symmetry";

    public void Run()
    {
        Console.WriteLine("| System | Dimension | Polynomial part | Wall, s | CPU, s | Peak, MB | Target |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|---|");
        Measure("incompressible Euler", "euler", "infinite", 18);
        Measure("incompressible Navier-Stokes", "navier-stokes", "infinite", 17);
        Measure("ideal magnetohydrodynamics", "plasma", "13", 13);
    }

    private static void Measure(string name, string example, string dimension, int polynomials)
    {
        var problem = File.ReadAllText($"examples/symmetry-{example}.plg");
        var run = Measurement.Medians(Measurement.Repeats, () => Measurement.Solve(problem))[0];
        var result = JsonElement.Parse(run.Output).GetProperty("cases")[0];
        var found = (result.GetProperty("dimension").ToString(), result.GetProperty("polynomialDimension").GetInt32());
        Measurement.Require(
            found == (dimension, polynomials), $"{name} has the dimensions {(dimension, polynomials)}, not {found}.");
        var cost = $"{run.Seconds:0.00} | {run.CpuSeconds:0.00} | {run.Megabytes:0}";
        Console.WriteLine($"| {name} | {dimension} | {polynomials} | {cost} | 3 s, 1 GB |");
    }
}
