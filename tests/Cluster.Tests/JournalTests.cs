using System.Text;
using Google.Protobuf;
using Microsoft.Data.Sqlite;
using Prolong.Engine.Work;
using Prolong.Seed.Storage;

namespace Prolong.Cluster.Tests;

public sealed class JournalTests : IDisposable
{
    private readonly TestCluster _cluster = new();

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public void Results_beyond_the_cache_are_read_back_on_demand()
    {
        byte[][] results = [[], [1, 2, 3], RandomBytes(Chunks.Size), RandomBytes(3 * Chunks.Size + 1)];

        var found = _cluster.WithJournal(async journal =>
        {
            using var first = new ItemJournal(journal.Stream("items"), operation => operation());
            foreach (var result in results) first.Record(ContentKey.Of(result), result);
            await first.Flush();
            using var second = new ItemJournal(journal.Stream("items"), operation => operation(), cacheBytes: 10);
            await second.Load();
            return results.Select(result => second.Find(ContentKey.Of(result))).ToArray();
        });

        Assert.Equal(results, found);
        Assert.Equal("wal", Sql("PRAGMA journal_mode"));
    }

    [Fact]
    public void A_repeated_write_is_stored_once_and_a_stale_writer_is_refused()
    {
        IMessage[] events = [new JobStarted { Job = "a" }, new JobCleared { Job = "a" }];

        var stored = _cluster.WithJournal(async journal =>
        {
            using EventStream first = journal.Stream("s"), repeater = journal.Stream("s"), stale = journal.Stream("s");
            await first.Append(events);
            await repeater.Append(events);
            await Assert.ThrowsAsync<JournalConflictException>(() => stale.Append([new JobCancelled { Job = "a" }]));
            List<IMessage> all = [];
            await journal.Stream("s").Read((_, change) => all.Add(change));
            return all;
        });

        Assert.Equal(events, stored);
    }

    [Fact]
    public void A_journal_of_format_1_opens_whole()
    {
        const string Interrupted = "e7bc5cc3197e9a57";
        Sql(File.ReadAllText(Repository.PathOf("tests/Cluster.Tests/journal-format-1.sql")));
        Assert.Equal(2, _cluster.StoredItems(Interrupted));

        _cluster.HostSeed(Workload.Engine);
        _cluster.HostNode(Workload.Engine, threads: 1);
        _cluster.AwaitReady();

        Assert.Contains("dimension 8", _cluster.AwaitEnd(Interrupted).Summary);
        Assert.DoesNotContain("\"structure\"", _cluster.Answer(Interrupted));
        var jobs = _cluster.Client.Jobs().Jobs;
        Assert.Equal(["finished.plg finished", "failed.plg failed", "cancelled.plg cancelled", "interrupted.plg finished"],
            jobs.Select(job => $"{job.Name} {job.State.Word()}"));
        Assert.Equal(("stored", 7), (jobs[0].Summary, jobs[0].Progress.Workers.Single().Done));
        Assert.Equal("""{"cases":[{"summary":"stored"}]}""", Encoding.UTF8.GetString(_cluster.Client.Answer(jobs[0].Id)));
        Assert.Equal(new Fault { Message = "no", BadInput = true, Position = 3 }, jobs[1].Fault);
        Assert.All(jobs, job => Assert.Equal(job.Id, _cluster.Client.Submit(
            new(job.Name, _cluster.Client.Problem(job.Id)), new(Structure: job.Name != "interrupted.plg")).Id));
    }

    private static byte[] RandomBytes(int length)
    {
        var bytes = new byte[length];
        new Random(length).NextBytes(bytes);
        return bytes;
    }

    private object? Sql(string statements)
    {
        using var connection = new SqliteConnection(
            new SqliteDatabase(Directory.CreateDirectory(_cluster.Data).FullName).ConnectionString + ";Pooling=false");
        connection.Open();
        using var command = new SqliteCommand(statements, connection);
        return command.ExecuteScalar();
    }
}
