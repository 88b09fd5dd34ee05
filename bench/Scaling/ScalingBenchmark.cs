using Prolong.Engine.Problems.Cr;

namespace Prolong.Bench.Scaling;

/// <summary>
/// Simulated speed-ups of recorded jobs. PROLONG_BENCH_FILE names a problem to record instead, and lists its slowest rounds.
/// </summary>
internal sealed class ScalingBenchmark : IBenchmark
{
    /// <summary>The number of workers whose separate caches are recorded.</summary>
    private const int Many = 32;

    private static readonly int[] Workers = [2, 4, 8, 16, Many, 64, 128, 256];

    public string Name => "scaling";

    public void Run()
    {
        var file = Environment.GetEnvironmentVariable("PROLONG_BENCH_FILE");
        (string Name, string Problem)[] jobs = file is not null ? [(file, File.ReadAllText(file))] :
        [
            ("universal (1, 745)", UniversalProblem.Text(1, 745, default)),
        ];
        var costs = Costs.Measure().Result;
        Console.WriteLine($"A request and its reply take {costs.Message}, and a journal write {costs.Write}.\n");
        Console.WriteLine($"| Job | Items | One worker, s | {string.Join(" | ", Workers)} | Efficiency at {Many} |");
        Console.WriteLine($"|---|{string.Concat(Enumerable.Repeat("--:|", Workers.Length + 3))}");
        foreach (var (name, problem) in jobs)
        {
            var ((alone, answer), (spread, again)) = (Recorder.Run(problem, caches: 1), Recorder.Run(problem, Many));
            Measurement.Require(answer.SequenceEqual(again), $"{name} has two answers.");
            double[] Rounds(int workers) => new Simulation(costs, workers).Run(Between(alone, spread, workers));
            var one = Rounds(1).Sum();
            var speedUps = Workers.Select(workers => $"{one / Rounds(workers).Sum():0.0}");
            Console.WriteLine(
                $"| {name} | {alone.Rounds.Sum(round => round.Items.Length)} | {one:0.0} | {string.Join(" | ", speedUps)} "
                + $"| {one / Rounds(Many).Sum() / Many:0%} |");
            if (file is not null) PrintSlowest(alone, spread, Rounds(Many));
        }
    }

    /// <summary>
    /// A job's times for some number of workers. What separate caches add to an item is taken to grow as the logarithm of
    /// their number. The coordinator's own times do not depend on it.
    /// </summary>
    private static Recording Between(Recording alone, Recording spread, int workers)
    {
        var share = Math.Log(workers, Many);
        RecordedItem Item(RecordedItem x, RecordedItem y) =>
            x with { Seconds = Math.Max(x.Seconds + share * (y.Seconds - x.Seconds), Math.Min(x.Seconds, y.Seconds)) };
        return alone with { Rounds = [.. alone.Rounds.Zip(spread.Rounds, (x, y) => x with { Items = [.. x.Items.Zip(y.Items, Item)] })] };
    }

    private static void PrintSlowest(Recording alone, Recording spread, double[] seconds)
    {
        Console.WriteLine($"\n| Round | Seconds with {Many} workers | Coordinator | Items | Their seconds | With {Many} caches "
            + "| The longest | MB sent | MB returned |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var (i, (phase, before, beside, items)) in alone.Rounds.Index().OrderByDescending(x => seconds[x.Index]).Take(16))
        {
            var durations = Array.ConvertAll(spread.Rounds[i].Items, item => item.Seconds);
            var sent = items.Sum(item => (long)item.InputBytes)
                + items.SelectMany(item => item.Pieces).Distinct().Sum(piece => (long)piece.Bytes);
            Console.WriteLine(
                $"| {i + 1}: {phase} | {seconds[i]:0.00} | {before:0.00} + {beside:0.00} + {items.Sum(item => item.Reading):0.00} "
                + $"| {items.Length} | {items.Sum(item => item.Seconds):0.00} | {durations.Sum():0.00} "
                + $"| {durations.DefaultIfEmpty().Max():0.00} | {sent / 1e6:0.0} | {items.Sum(item => item.ResultBytes / 1e6):0.0} |");
        }
    }
}
