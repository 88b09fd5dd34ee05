namespace Prolong.Bench;

/// <summary>
/// The peak memory of each route by which an answer goes out. The algebra is the same in every row, and only the names of its
/// generators grow, so whatever else grows is due to the text.
/// </summary>
internal sealed class StreamBenchmark : IBenchmark
{
    private static readonly string[] Formats = ["json", "text", "sympy"];

    public string Name => "stream";

    public void Run()
    {
        var routes = string.Join(" | ", Formats.Select(format => $"`solve` as `{format}`"));
        Console.WriteLine($"| Answer, MB | {routes} | `submit` as `text` | Its seed |\n|--:|--:|--:|--:|--:|--:|");
        foreach (var letters in (int[])[30, 300])
        {
            var problem = $"problem: lie\ngenerators: {new string('x', letters)}, {new string('y', letters)}\nmax-weight: 19\n";
            var local = Array.ConvertAll(
                Formats, format => Measurement.OfFile(problem, file => ["./prolong", "solve", file, "--format", format]));
            using var processes = new Background();
            var (seed, server) = processes.StartCluster(workers: 1);
            var remote = Measurement.OfFile(problem, file => ["./prolong", "submit", file, "--wait", "--server", server]);
            Measurement.Require(remote.Output == local[1].Output, "The reports differ.");
            var peaks = local.Append(remote).Select(run => run.Megabytes).Append(seed.PeakWorkingSet64 >> 20);
            Console.WriteLine($"| {local[0].Output.Length >> 20} | {string.Join(" | ", peaks.Select(peak => $"{peak:0}"))} |");
        }
    }
}
