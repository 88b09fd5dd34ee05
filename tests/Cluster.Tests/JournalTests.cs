using System.Text.Json;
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
            using var stream = journal.Stream("items");
            var first = new ItemJournal(stream, operation => operation());
            foreach (var result in results) first.Record(ContentKey.Of(result), result);
            await first.Flush();
            var second = new ItemJournal(journal.Stream("items"), operation => operation(), cacheBytes: 10);
            await second.Load();
            return results.Select(result => second.Find(ContentKey.Of(result))).ToArray();
        });

        Assert.Equal(results, found);
        Assert.Equal("wal", Sql("PRAGMA journal_mode"));
    }

    [Fact]
    public async Task Solve_and_Akka_continue_each_other_s_journal()
    {
        byte[][] results = [RandomBytes(5), RandomBytes(2 * Chunks.Size), RandomBytes(7)];
        var database = new SqliteDatabase(Directory.CreateDirectory(_cluster.Data).FullName);

        await Record(new SqliteItemStream(database), results[0]);
        var byAkka = _cluster.WithJournal(journal => Record(journal.Stream("items"), results[1]));
        var bySolve = await Record(new SqliteItemStream(database), results[2]);

        Assert.Equal((1, 3), (byAkka.Recovered, (await Load(new SqliteItemStream(database))).Recovered));
        Assert.Equal(results[..2], results[..2].Select(result => bySolve.Find(ContentKey.Of(result))));
    }

    [Fact]
    public async Task A_damaged_result_is_not_found()
    {
        byte[] result = [.. "a result"u8];
        var database = new SqliteDatabase(Directory.CreateDirectory(_cluster.Data).FullName);
        await Record(new SqliteItemStream(database), result);

        var stored = (byte[])Sql("SELECT message FROM journal")!;
        stored[stored.AsSpan().IndexOf(result)] ^= 1;
        Sql($"UPDATE journal SET message = X'{Convert.ToHexString(stored)}'");

        var items = await Load(new SqliteItemStream(database));
        Assert.Equal((1, null), (items.Recovered, items.Find(ContentKey.Of(result))));
    }

    [Fact]
    public void A_seed_computes_again_a_stored_result_that_does_not_decode()
    {
        var step = Step.Square();
        var text = Toy.Sum(step, count: 2);
        _cluster.WithJournal(async journal =>
        {
            using var stream = journal.Stream(Streams.Items(JobText.Of(text, new()).ComputeId()));
            var items = await Load(stream);
            items.Record(EncodedItem.From(step.Item(1)).Key, Codec.Encode(1));
            items.Record(EncodedItem.From(step.Item(2)).Key, [0x80]);
            await items.Flush();
            return items;
        });

        _cluster.HostSeed(Toy.Workload);
        _cluster.HostNode(Toy.Workload, threads: 1);
        _cluster.AwaitReady();

        Assert.Equal("5", _cluster.AwaitEnd(_cluster.Submit(text)).Summary);
        Assert.Equal([2], step.Runs);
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
        Assert.Equal("""{"cases":[{"summary":"stored"}]}""", _cluster.Answer(jobs[0].Id));
        Assert.Equal(new Fault { Message = "no", BadInput = true, Position = 3 }, jobs[1].Fault);
        Assert.All(jobs, job => Assert.Equal(job.Id, _cluster.Client.Submit(
            new(job.Name, _cluster.Client.Problem(job.Id)), new(Structure: job.Name != "interrupted.plg")).Id));
    }

    [Fact]
    public void A_journal_with_a_packed_answer_opens_whole()
    {
        Sql(File.ReadAllText(Repository.PathOf("tests/Cluster.Tests/journal-format-1-packed.sql")));

        _cluster.HostSeed(Workload.Engine);
        _cluster.AwaitReady();

        var job = Assert.Single(_cluster.Client.Jobs().Jobs);
        Assert.Equal(("family.plg", "2 cases: 1 solution; no solution"), (job.Name, job.Summary));
        var cases = JsonElement.Parse(_cluster.Answer(job.Id)).GetProperty("cases").EnumerateArray();
        Assert.Equal(["a*x - 1", "1"], cases.Select(result => result.GetProperty("basis")[0].GetString()));
    }

    private static async Task<ItemJournal> Load(IEventStream stream)
    {
        var items = new ItemJournal(stream, operation => operation());
        await items.Load();
        return items;
    }

    private static async Task<ItemJournal> Record(IEventStream stream, byte[] result)
    {
        var items = await Load(stream);
        items.Record(ContentKey.Of(result), result);
        await items.Flush();
        return items;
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
