namespace Prolong.Bench;

/// <summary>
/// What a second worker gains, what the cluster and its journal cost, and how quickly a killed <c>solve</c> resumes, on CR jobs
/// that take one worker about a minute or more.
/// </summary>
internal sealed class ClusterBenchmark : IBenchmark
{
    private const double KilledAt = 0.9;

    public string Name => "cluster";

    public void Run()
    {
        Console.WriteLine("""
            | Job | One worker, s | Two, s | Speed-up | `solve`, s | Two workers over that | Resumed at 90%, s | Over that |
            |---|--:|--:|--:|--:|--:|--:|--:|
            | Target | | | 1.7 or more | | 1.15 or less | | 0.20 or less |
            """);
        (string Name, string Model)[] jobs =
        [
            ("pencil with 6 parameters", CrModels.Pencil(6)),
            ("pencil with 7 parameters", CrModels.Pencil(7)),
            ("Im W = Z Z*, size 14", CrModels.MatrixQuadric(14)),
        ];
        foreach (var (name, model) in jobs.Where(job => job.Name.Contains(IBenchmark.Cases)))
        {
            var (one, two) = (OnCluster(model, workers: 1), OnCluster(model, workers: 2));
            var local = Measurement.Solve(model, "--threads", "2");
            var resumed = Resume(model, KilledAt * local.Seconds);
            Measurement.Require(new[] { one, two, resumed }.All(run => run.Output == local.Output), "The answers differ.");
            Console.WriteLine(
                $"| {name} | {one.Seconds:0.0} | {two.Seconds:0.0} | {one.Seconds / two.Seconds:0.00} | {local.Seconds:0.0} "
                + $"| {two.Seconds / local.Seconds:0.00} | {resumed.Seconds:0.0} | {resumed.Seconds / local.Seconds:0.00} |");
        }
    }

    /// <summary>The time of <c>submit --wait</c> on a new cluster whose seed computes nothing.</summary>
    public static Measurement OnCluster(string model, int workers)
    {
        using var processes = new Background();
        var (_, server) = processes.StartCluster(workers);
        return Measurement.OfFile(model, file => ["./prolong", "submit", file, "--wait", "--format", "json", "--server", server]);
    }

    private static Measurement Resume(string model, double secondsBeforeKill)
    {
        using var processes = new Background();
        var file = Path.Combine(processes.Folder, "model.plg");
        File.WriteAllText(file, model);
        string[] solve = ["solve", file, "--format", "json", "--threads", "2", "--data", processes.Folder];
        var first = processes.Start(solve);
        first.BeginOutputReadLine(); // or a run that has finished, and dropped its journal, would seem to go on
        Measurement.Require(
            !first.WaitForExit(TimeSpan.FromSeconds(secondsBeforeKill)), "The run ended before it could be killed.");
        first.Kill();
        first.WaitForExit();
        return Measurement.OfFile("", _ => ["./prolong", .. solve]);
    }
}
