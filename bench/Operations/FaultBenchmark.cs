using System.Diagnostics;

namespace Prolong.Bench.Operations;

/// <summary>
/// Faults in a seeded order, each in the midst of jobs of every kind, on three seeds, two nodes and PostgreSQL.
/// PROLONG_BENCH_FAULTS is their number and PROLONG_BENCH_SEED the seed. PROLONG_BENCH_KINDS picks among the kinds of fault.
/// </summary>
internal sealed class FaultBenchmark : IBenchmark
{
    private static readonly string[] Examples =
    [
        "m1", "cr-quartics", "groebner-twisted-cubic", "indices-closure", "lie-kdv", "pde-janet", "represent-parabolas",
        "symmetry-burgers",
    ];

    private enum Fault { KillWorker, KillSeed, KillCoordinator, PauseWorker, PauseSeed, CrashDatabase, CutWorker, CutSeed }

    public string Name => "faults";

    public static int Setting(string name, int fallback) =>
        int.TryParse(Environment.GetEnvironmentVariable($"PROLONG_BENCH_{name}"), out var value) ? value : fallback;

    public void Run()
    {
        var kinds = Environment.GetEnvironmentVariable("PROLONG_BENCH_KINDS")?.Split(',').Select(Enum.Parse<Fault>).ToArray()
            ?? [.. Enum.GetValues<Fault>().Where(kind => Environment.IsPrivilegedProcess || !IsCut(kind))];
        Database.Install();
        if (kinds.Any(IsCut) && !PrivateNetwork.IsEntered)
        {
            PrivateNetwork.Enter(Name);
            return;
        }

        if (PrivateNetwork.IsEntered) PrivateNetwork.SetUp();
        Campaign(kinds, Setting("FAULTS", kinds.Length), Setting("SEED", 1));
    }

    private static bool IsCut(Fault fault) => fault is Fault.CutWorker or Fault.CutSeed;

    private static void Campaign(Fault[] kinds, int count, int seed)
    {
        var random = new Random(seed);
        var problems = Examples.Select(name => File.ReadAllText($"examples/{name}.plg"))
            .Prepend(Rig.Run("./prolong", "generate", "universal", "--cr-dim", "1", "--codim", "250"))
            .Select(text => (Text: text, Answer: Measurement.Solve(text).Output))
            .ToList();
        using var database = new Database();
        using var rig = new Rig(seeds: 3, nodes: 2, database.Url);
        rig.Start();
        List<(string Id, string Answer)> jobs = [];
        List<(Fault Fault, double Seconds)> outages = [];
        for (var round = 0; round < count; round++)
        {
            if (round % kinds.Length == 0) random.Shuffle(kinds);
            var fault = kinds[round % kinds.Length];
            jobs.AddRange(problems.Select(problem => (rig.Submit($"{problem.Text}\n# round {round}\n"), problem.Answer)));
            Thread.Sleep(random.Next(300));
            outages.Add((fault, Inflict(fault, rig, database, random, $"{problems[1].Text}\n# probe {round}\n")));
            Console.Error.WriteLine($"fault {round + 1} of {count}: {fault}, {outages[^1].Seconds:0.0} s");
            rig.AwaitWhole();
            foreach (var (id, _) in jobs.TakeLast(problems.Count)) rig.Answer(id);
        }

        foreach (var (id, answer) in jobs) Measurement.Require(rig.Answer(id) == answer, $"Job {id} differs from a local run.");
        Console.WriteLine(
            $"{count} faults with seed {seed}: all {jobs.Count} acknowledged jobs have the bytes of a local run.\n");
        Console.WriteLine("| Fault | Times | Median seconds until a job is taken | Longest |\n|---|---|---|---|");
        foreach (var times in outages.GroupBy(outage => outage.Fault, outage => outage.Seconds).OrderBy(times => times.Key))
            Console.WriteLine($"| {times.Key} | {times.Count()} | {Measurement.Median(times):0.0} | {times.Max():0.0} |");
    }

    /// <summary>The seconds from the fault until the cluster acknowledges a new job. By the end the fault is mended.</summary>
    private static double Inflict(Fault fault, Rig rig, Database database, Random random, string probe)
    {
        var member = fault switch
        {
            Fault.KillCoordinator => rig.Coordinator,
            Fault.KillSeed or Fault.PauseSeed or Fault.CutSeed => random.GetItems(rig.Seeds, 1)[0],
            _ => random.GetItems(rig.Nodes, 1)[0],
        };
        (Action Begin, Action End, int LongestSeconds) plan = fault switch
        {
            Fault.PauseWorker or Fault.PauseSeed => (() => member.Signal("STOP"), () => member.Signal("CONT"), 20),
            Fault.CutWorker or Fault.CutSeed => (() => PrivateNetwork.Cut(member), PrivateNetwork.Heal, 40),
            Fault.CrashDatabase => (database.Crash, database.Start, 3),
            _ => (member.Kill, member.Start, 3),
        };
        var (lasting, clock) = (TimeSpan.FromSeconds(random.NextDouble() * plan.LongestSeconds), Stopwatch.StartNew());
        plan.Begin();
        var taken = Task.Run(() => (rig.Submit(probe), clock.Elapsed.TotalSeconds).TotalSeconds);

        // A coordinator stays dead until another has taken over, so that its time is that of a fail-over.
        if (fault == Fault.KillCoordinator) taken.Wait();
        else Thread.Sleep(lasting);
        plan.End();
        return taken.Result;
    }
}
