using System.Collections.Concurrent;
using System.Diagnostics;

namespace Prolong.Bench.Operations;

/// <summary>From <see cref="CutWorker"/> on, each is a partition of the <see cref="PrivateNetwork"/>.</summary>
internal enum Fault
{
    KillWorker,
    KillSeed,
    KillCoordinator,
    PauseWorker,
    PauseSeed,
    CrashDatabase,
    CutWorker,
    CutSeed,
    CutSeedWithWorker,
    UnplugCoordinator,
}

/// <summary>What came of a fault that struck while <paramref name="Unfinished"/> jobs were queued or running.</summary>
internal sealed record Outage(Fault Fault, int Unfinished)
{
    /// <summary>The longest that the seeds which were spared took to acknowledge a job.</summary>
    public double Seconds { get; set; }

    /// <summary>How often a member that was spared was expelled all the same.</summary>
    public int Bystanders { get; set; }

    /// <summary>The probes that any seed acknowledged.</summary>
    public ConcurrentBag<string> Jobs { get; } = [];
}

/// <summary>Inflicts a fault, offers jobs to both sides of it, and mends it.</summary>
internal sealed class Saboteur(Rig rig, Database database, Random random)
{
    private static readonly TimeSpan ProbeInterval = TimeSpan.FromSeconds(1);

    public static bool IsPartition(Fault fault) => fault >= Fault.CutWorker;

    /// <summary>Returns once the cluster is whole again. The probes are copies of <paramref name="problem"/>.</summary>
    public Outage Inflict(Fault fault, string problem)
    {
        var victims = Victims(fault);
        var (begin, end, longestSeconds) = Plan(fault, victims);
        var lasting = TimeSpan.FromSeconds(random.NextDouble() * longestSeconds);
        var (taken, whole) = (new TaskCompletionSource(), new TaskCompletionSource());
        int Expulsions() => rig.Members.Except(victims).Sum(member => member.Expulsions);
        var (outage, expulsions) = (new Outage(fault, rig.Unfinished), Expulsions());
        rig.Note($"{DateTime.UtcNow:HH:mm:ss.f} {fault} {string.Join(' ', victims.Select(victim => victim.Address))}");
        var clock = Stopwatch.StartNew();
        begin();
        var probing = Repeat(whole.Task, count =>
        {
            if (count > 0) clock.Restart();
            outage.Jobs.Add(rig.Submit($"{problem}# probe {count}\n", [.. rig.Seeds.Except(victims)]));
            outage.Seconds = Math.Max(outage.Seconds, clock.Elapsed.TotalSeconds);
            taken.TrySetResult();
        });

        // A seed on the losing side may go on acknowledging jobs, and those must not be lost either.
        var offering = Repeat(whole.Task, count =>
        {
            foreach (var seed in victims.Intersect(rig.Seeds))
            {
                if (rig.Offer($"{problem}# offer {count}\n", seed) is { } job) outage.Jobs.Add(job);
            }
        });

        // A coordinator that is gone stays so until another has taken over, so that its time is that of a fail-over.
        if (fault is Fault.KillCoordinator or Fault.UnplugCoordinator) Task.WaitAny(taken.Task, probing);
        else Thread.Sleep(lasting);
        rig.Note($"{DateTime.UtcNow:HH:mm:ss.f} mending it");
        end();
        rig.AwaitWhole();
        whole.SetResult();
        Task.WaitAll(probing, offering);
        outage.Bystanders = Expulsions() - expulsions;
        return outage;
    }

    private static Task Repeat(Task until, Action<int> action) => Task.Factory.StartNew(
        () =>
        {
            var count = 0;
            do action(count++);
            while (!until.Wait(ProbeInterval));
        },
        TaskCreationOptions.LongRunning);

    /// <summary>The seed is the coordinator half of the time.</summary>
    private Member[] Victims(Fault fault)
    {
        var coordinator = rig.Coordinator;
        var seed = random.GetItems([coordinator, .. rig.Seeds], 1)[0];
        var worker = random.GetItems(rig.Nodes, 1)[0];
        return fault switch
        {
            Fault.KillCoordinator or Fault.UnplugCoordinator => [coordinator],
            Fault.KillSeed or Fault.PauseSeed or Fault.CutSeed => [seed],
            Fault.CutSeedWithWorker => [seed, worker],
            Fault.CrashDatabase => [],
            _ => [worker],
        };
    }

    /// <summary>Pauses and partitions last up to twice as long as the cluster waits before it expels a member.</summary>
    private (Action Begin, Action End, int LongestSeconds) Plan(Fault fault, Member[] victims) => fault switch
    {
        Fault.KillWorker or Fault.KillSeed or Fault.KillCoordinator => (victims[0].Kill, victims[0].Restart, 3),
        Fault.PauseWorker or Fault.PauseSeed => (() => victims[0].Signal("STOP"), () => victims[0].Signal("CONT"), 24),
        Fault.CrashDatabase => (database.Crash, database.Start, 3),
        Fault.UnplugCoordinator => (() => PrivateNetwork.Unplug(victims[0]), PrivateNetwork.Heal, 0),
        _ => (() => PrivateNetwork.Split(victims, rig.Members.Except(victims)), PrivateNetwork.Heal, 24),
    };
}
