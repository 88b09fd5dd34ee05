using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Prolong.Cli.Client;
using Prolong.Engine.Problems;
using Prolong.Seed.Storage;

namespace Prolong.Cluster.Tests;

/// <summary>An answer goes into the journal and out to a client in parts.</summary>
public sealed class AnswerTests : IDisposable
{
    private readonly TestCluster _cluster = new();

    public void Dispose() => _cluster.Dispose();

    [Fact]
    public void An_answer_counts_only_once_it_is_whole_and_replaces_what_a_broken_run_left()
    {
        var whole = Noise(seed: 1, beforeLine: _ => { });
        using var stop = new CancellationTokenSource();
        var broken = Noise(seed: 2, beforeLine: line =>
        {
            if (line == 5000) stop.Cancel();
        });

        var (left, early, text) = _cluster.WithJournal(async journal =>
        {
            using EventStream first = journal.Stream(Streams.Answer("job")), second = journal.Stream(Streams.Answer("job"));
            Task Insist(Func<Task> operation) => journal.Insist(operation, Solving.Cancel);
            AnswerJournal interrupted = new(first, Insist), resumed = new(second, Insist);
            Assert.ThrowsAny<OperationCanceledException>(() => interrupted.Write(broken, "broken", stop.Token));
            await interrupted.Writing;
            var (left, early) = (await resumed.Load(), await StoredAnswer.Find(journal, "job"));
            resumed.Write(whole, "whole", Solving.Cancel);
            Assert.Throws<JournalConflictException>(() => interrupted.Write(whole, "stale", Solving.Cancel));
            return (left, early, await Text((await StoredAnswer.Find(journal, "job"))!));
        });

        Assert.IsType<AnswerPart>(left);
        Assert.Null(early);
        Assert.True(AnswerWriter.Bytes(whole).SequenceEqual(text));
    }

    [Fact]
    public void A_job_whose_answer_was_stored_in_chunks_ends_with_that_answer()
    {
        var problem = Toy.Problem(_ => "computed again");
        var stored = AnswerWriter.Bytes(Noise(seed: 3, beforeLine: _ => { }));
        _cluster.WithJournal(async journal =>
        {
            await journal.Put(Streams.Answer(JobText.Of(problem, new()).ComputeId()), stored);
            return journal;
        });
        _cluster.HostSeed(Toy.Workload);
        _cluster.AwaitReady();

        var job = _cluster.Submit(problem);

        Assert.Equal("noise 3", _cluster.AwaitEnd(job).Summary);
        Assert.True(Encoding.UTF8.GetString(stored) == _cluster.Answer(job));
    }

    [Fact]
    public void A_family_that_workers_wrote_has_the_headline_and_the_reports_of_a_local_run()
    {
        var problem = Bench.CrModels.Pencil(parameters: 3);
        var summaries = Solving.Answer(problem).GetProperty("cases").EnumerateArray()
            .Select(result => result.GetProperty("summary").GetString()).ToList();
        _cluster.HostSeed(Workload.Engine);
        _cluster.HostNode(Workload.Engine, threads: 2);
        _cluster.AwaitReady();

        var job = _cluster.Submit(problem);

        Assert.Equal($"{summaries.Count} cases: {string.Join("; ", summaries.Distinct())}", _cluster.AwaitEnd(job).Summary);
        var local = Tool.Prolong("solve", _cluster.Scratch.Write("pencil.plg", problem), "--format", "latex").Output;
        Assert.Equal(local, _cluster.Run("result", job, "--format", "latex").Output);
        Assert.Equal(local, Http.Send($"GET {_cluster.Servers.Split(',')[0]}jobs/{job}/answer?format=latex").Body);
    }

    [Fact]
    public async Task A_client_starts_afresh_when_a_seed_breaks_off_in_the_middle_of_an_answer()
    {
        const string Whole = """{"cases": []}""";
        using var seed = new TcpListener(IPAddress.Loopback, 0);
        seed.Start();
        using var client = new SeedClient([new($"http://{seed.LocalEndpoint}/")], waits: false);
        var fetching = Task.Run(() => client.Answer("job"), Solving.Cancel);

        foreach (var body in (string[])[Whole[..5], Whole])
        {
            using var connection = await seed.AcceptTcpClientAsync(Solving.Cancel).AsTask().WaitAsync(Wait.Limit, Solving.Cancel);
            using var request = new StreamReader(connection.GetStream());
            while (await request.ReadLineAsync(Solving.Cancel) is not (null or "")) continue;
            connection.Client.Send(Encoding.ASCII.GetBytes($"HTTP/1.1 200 OK\r\nContent-Length: {Whole.Length}\r\n\r\n{body}"));
        }

        using var answer = new StreamReader(await fetching);
        Assert.Equal(Whole, await answer.ReadToEndAsync(Solving.Cancel));
    }

    /// <summary>An answer of 12 MB that packs badly, and so takes more events than are read at once.</summary>
    private static JsonObject Noise(int seed, Action<int> beforeLine)
    {
        var result = AnswerJson.Case($"noise {seed}");
        result["basis"] = AnswerJson.ManyStrings([.. Enumerable.Range(0, 12_000)], line =>
        {
            beforeLine(line);
            var bytes = new byte[750];
            new Random(100_000 * seed + line).NextBytes(bytes);
            return Convert.ToBase64String(bytes);
        });
        return new() { ["cases"] = new JsonArray(result) };
    }

    private static async Task<byte[]> Text(StoredAnswer answer)
    {
        using var text = new MemoryStream();
        await answer.CopyTo(text, Solving.Cancel);
        Assert.Equal(answer.Length, text.Length);
        return text.ToArray();
    }
}
