using Google.Protobuf;
using Prolong.Seed.Jobs;
using Prolong.Seed.Storage;

namespace Prolong.Cluster.Tests;

public class CrashLoopTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void Only_the_job_that_crashes_the_coordinator_collects_fatal_strikes(int culprit)
    {
        var table = new JobTable();
        for (var job = 0; job < 3; job++) table.Apply(new JobSubmitted { Job = $"{job}" });

        for (var life = 0; life < 20 && table.Find($"{culprit}")!.Strikes < Admission.FatalStrikes; life++)
            LiveUntilCrash(table, $"{culprit}");

        Assert.Equal([$"{culprit}"], table.All.Where(job => job.Strikes > Admission.SuspectStrikes).Select(job => job.Id));
        Assert.Equal(Admission.FatalStrikes, table.Find($"{culprit}")!.Strikes);
    }

    [Fact]
    public void A_job_with_fatal_strikes_fails_with_the_cause_and_can_be_submitted_again()
    {
        using var cluster = new TestCluster();
        string[] texts = [Toy.Problem(_ => "culprit"), Toy.Problem(_ => "bystander")];
        var (culprit, bystander) = cluster.WithJournal(async journal =>
            (await Plant(journal, texts[0], Admission.FatalStrikes), await Plant(journal, texts[1], Admission.SuspectStrikes)));

        cluster.HostSeed(Toy.Workload);
        cluster.AwaitReady();

        Assert.Contains("the coordinator died 5 times", cluster.AwaitEnd(culprit).Fault.Message);
        Assert.Equal("bystander", cluster.AwaitEnd(bystander).Summary);
        Assert.Equal("culprit", cluster.AwaitEnd(cluster.Submit(texts[0])).Summary);
    }

    [Fact]
    public void A_run_is_a_strike_until_the_seed_stops_in_good_order()
    {
        using var cluster = new TestCluster();
        var seed = cluster.HostSeed(Toy.Workload);
        cluster.AwaitReady();
        var job = cluster.Submit(Toy.Sum(Step.Square(), count: 1));
        cluster.Await(job, status => status.Progress?.ItemsStarted == 1);

        Assert.Equal(1, Strikes(cluster, job));
        seed.Dispose();
        Assert.Equal(0, Strikes(cluster, job));
    }

    [Fact]
    public void A_coordinator_that_finds_the_writing_of_another_starts_again_from_the_journal()
    {
        using var cluster = new TestCluster();
        cluster.HostSeed(Toy.Workload);
        cluster.AwaitReady();
        var foreign = cluster.WithJournal(journal => Plant(journal, Toy.Problem(_ => "foreign"), strikes: 0));

        var own = cluster.Submit(Toy.Problem(_ => "own"));

        Assert.Equal(("own", "foreign"), (cluster.AwaitEnd(own).Summary, cluster.AwaitEnd(foreign).Summary));
    }

    [Fact]
    public void A_job_that_another_coordinator_took_is_neither_denied_nor_left_undone()
    {
        using var cluster = new TestCluster();
        cluster.HostSeed(Toy.Workload);
        cluster.AwaitReady();
        string Foreign(string name) => cluster.WithJournal(journal => Plant(journal, Toy.Problem(_ => name), strikes: 0));

        Assert.Equal("asked for", cluster.AwaitEnd(Foreign("asked for")).Summary);
        Foreign("forgotten");
        Wait.Until(() => cluster.Client.Jobs().Jobs.Any(job => job.Summary == "forgotten"));
    }

    private static int Strikes(TestCluster cluster, string job) => cluster.WithJournal(async journal =>
    {
        var table = new JobTable();
        await journal.Stream(Streams.Jobs).Read((_, change) => table.Apply(change));
        return table.Find(job)!.Strikes;
    });

    /// <summary>Starts what may start. The culprit dies before anybody makes progress; without it, everybody does.</summary>
    private static void LiveUntilCrash(JobTable table, string culprit)
    {
        Dictionary<Job, (TimeSpan, bool)> runs = [];
        while (true)
        {
            while (Admission.Next(table.Pending.Except(runs.Keys), runs.Values) is { } job)
            {
                runs[job] = (TimeSpan.Zero, Admission.IsSuspect(job));
                table.Apply(new JobStarted { Job = job.Id });
            }

            if (runs.Keys.Any(job => job.Id == culprit)) return;
            foreach (var job in runs.Keys.ToList())
            {
                runs[job] = (TimeSpan.FromSeconds(2), false);
                table.Apply(new JobCleared { Job = job.Id });
            }
        }
    }

    private static async Task<string> Plant(Journal journal, string text, int strikes)
    {
        var problem = JobText.Of(text, new());
        var job = problem.ComputeId();
        await journal.Put(Streams.Problem(job), problem.ToByteArray());
        using var stream = journal.Stream(Streams.Jobs);
        await stream.Read((_, _) => { });
        await stream.Append([new JobSubmitted { Job = job }, .. Enumerable.Repeat(new JobStarted { Job = job }, strikes)]);
        return job;
    }
}
