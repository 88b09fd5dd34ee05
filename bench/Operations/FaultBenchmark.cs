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

    public string Name => "faults";

    public static int Setting(string name, int fallback) =>
        int.TryParse(Environment.GetEnvironmentVariable($"PROLONG_BENCH_{name}"), out var value) ? value : fallback;

    public void Run()
    {
        var kinds = Environment.GetEnvironmentVariable("PROLONG_BENCH_KINDS")?.Split(',').Select(Enum.Parse<Fault>).ToArray()
            ?? Enum.GetValues<Fault>();
        Database.Install();
        if (PrivateNetwork.IsEntered) PrivateNetwork.SetUp();
        else if (kinds.Any(Saboteur.IsPartition))
        {
            if (PrivateNetwork.IsPossible())
            {
                PrivateNetwork.Enter(Name);
                return;
            }

            Console.WriteLine("Partitions are left out, because network namespaces cannot be made here.\n");
            kinds = [.. kinds.Where(kind => !Saboteur.IsPartition(kind))];
        }

        if (kinds.Length > 0) Campaign(kinds, Setting("FAULTS", kinds.Length), Setting("SEED", 1));
    }

    private static void Campaign(Fault[] kinds, int count, int seed)
    {
        var random = new Random(seed);
        var problems = Examples.Select(name => File.ReadAllText($"examples/{name}.plg"))
            .Prepend(CrModels.MatrixQuadric(5))
            .Select(text => (Text: text, Answer: Measurement.Solve(text).Output))
            .ToList();
        using var database = new Database();
        using var rig = new Rig(seeds: 3, nodes: 2);
        rig.Start(database.Url);
        var saboteur = new Saboteur(rig, database, random);
        List<(string Id, string Answer)> jobs = [];
        List<Outage> outages = [];
        for (var round = 0; round < count; round++)
        {
            if (round % kinds.Length == 0) random.Shuffle(kinds);
            var (fault, earlier) = (kinds[round % kinds.Length], jobs.Count);
            jobs.AddRange(problems.Select(problem => (rig.Submit($"{problem.Text}\n# round {round}\n"), problem.Answer)));
            Thread.Sleep(random.Next(300));
            var outage = saboteur.Inflict(fault, $"{problems[1].Text}\n# round {round}\n");
            jobs.AddRange(outage.Jobs.Select(id => (id, problems[1].Answer)));
            outages.Add(outage);
            Console.Error.WriteLine($"fault {round + 1} of {count}: {fault}, {outage.Seconds:0.0} s");
            Verify(rig, jobs.Skip(earlier));
        }

        Verify(rig, jobs);
        Console.WriteLine($"""
            {count} faults with seed {seed}: all {jobs.Count} acknowledged jobs have the bytes of a local run.
            {outages.Count(outage => outage.Unfinished > 0)} of the faults struck while jobs were unfinished.
            Members that a fault had spared were expelled {outages.Sum(outage => outage.Bystanders)} times.

            | Fault | Times | Median seconds until a job is taken | Longest |
            |---|---|---|---|
            """);
        foreach (var times in outages.GroupBy(outage => outage.Fault, outage => outage.Seconds).OrderBy(times => times.Key))
            Console.WriteLine($"| {times.Key} | {times.Count()} | {Measurement.Median(times):0.0} | {times.Max():0.0} |");
    }

    private static void Verify(Rig rig, IEnumerable<(string Id, string Answer)> jobs)
    {
        foreach (var (id, answer) in jobs) Measurement.Require(rig.Answer(id) == answer, $"Job {id} differs from a local run.");
    }
}
