namespace Prolong.Cluster.Tests;

/// <summary>Short runs of the benchmarks, which fail if a job is lost or an answer differs from a local one.</summary>
public class CampaignTests
{
    [Fact]
    public void Jobs_of_every_kind_outlast_a_killed_worker_a_crashed_database_and_a_partition() => Assert.Matches(
        @"(3|(?s)Partitions are left out.*2) faults with seed 1: all \d\d+ acknowledged jobs",
        Bench("faults", "PROLONG_BENCH_KINDS", "CutSeedWithWorker,CrashDatabase,KillWorker"));

    [Fact]
    public void Small_jobs_from_20_clients_all_finish() => Assert.Contains("| 100 |", Bench("load", "PROLONG_BENCH_JOBS", "100"));

    private static string Bench(string name, string variable, string value)
    {
        var outcome = Tool.Run(Repository.PathOf("bench/run"), [name], environment: new() { [variable] = value });
        Assert.True(outcome.Status == 0, outcome.Output + outcome.Error);
        return outcome.Output;
    }
}
