using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Prolong.Engine.Work;
using Prolong.Seed.Storage;

namespace Prolong.Cluster.Tests;

public sealed partial class SolveResumeTests : IDisposable
{
    private readonly Scratch _scratch = new();

    private string Data => Path.Combine(_scratch.Folder, "data");

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_killed_solve_says_what_it_recovered_and_gives_the_same_bytes()
    {
        using var first = StartUntilSaved();
        first.Kill();
        Assert.Equal("", first.AwaitExit().Output);
        var stored = StoredRows();

        using var second = Start(Data);
        var outcome = second.AwaitExit();

        Assert.Equal((0, LargeJob.Answer), (outcome.Status, outcome.Output));
        Assert.InRange(int.Parse(Recovered().Match(outcome.Error).Groups[1].Value), 1, stored);
        Assert.Empty(Directory.GetFileSystemEntries(Path.Combine(Data, "solve")));
    }

    [Fact]
    public void Two_solves_of_one_problem_at_once_both_answer()
    {
        using var first = StartUntilSaved();

        using var second = Start(Data);
        second.AwaitLog("in use by another prolong process");
        first.Send(Signal.Continue);

        Outcome[] outcomes = [first.AwaitExit(), second.AwaitExit()];
        Assert.All(outcomes, outcome => Assert.Equal((0, LargeJob.Answer), (outcome.Status, outcome.Output)));
    }

    [Fact]
    public void A_folder_that_cannot_be_written_is_only_a_warning()
    {
        using var solve = Start(Path.Combine(_scratch.Write("file", ""), "data"));
        Throttle(solve, until: () => solve.Log.Contains("warning"));
        solve.Send(Signal.Continue);

        var outcome = solve.AwaitExit();

        Assert.Equal((0, LargeJob.Answer), (outcome.Status, outcome.Output));
        Assert.Contains("warning: this run is not being saved", outcome.Error);
    }

    [Theory]
    [InlineData("./prolong", "native/prolong")]
    [InlineData("dotnet artifacts/launcher/current/prolong.dll", "Prolong.Engine.dll")]
    public void A_small_problem_loads_nothing_of_the_cluster(string command, string engine)
    {
        var (file, loaded, attempts) = (_scratch.Write("sphere.plg", "Im(w) = z*conj(z)\n"), "", 0);

        // On a machine that is busy enough even this problem lasts until the journal opens, so such a run is tried again.
        Wait.Until(() =>
        {
            // The second problem never comes, so the process can be looked at after it has answered the first.
            var data = $"{Data}{++attempts}";
            using var process = Tool.Start("env", [.. command.Split(' '), "solve", file, "-", "--data", data]);
            Assert.NotNull(process.StandardOutput.ReadLine());
            loaded = File.ReadAllText($"/proc/{process.Id}/maps");
            process.Kill();
            return !Directory.Exists(data) && !loaded.Contains("Prolong.Seed");
        });

        Assert.Contains(engine, loaded);
        Assert.DoesNotMatch(
            @"Akka|AspNetCore\.[A-Z]\w+\.dll|Protobuf|Prolong\.(Protocol|Seed|Node)|[Ss]qlite|libssl|libcrypto", loaded);
    }

    [Fact]
    public void A_pool_runs_only_what_its_journal_lacks()
    {
        var (step, journal) = (Step.Square(), new MemoryJournal());
        int[] Run(int count) =>
            new WorkContext(new ResumingPool(new LocalPool(threads: 2), journal), Solving.Cancel).RunAll(
                Enumerable.Range(0, count).Select(step.Item));

        Run(count: 3);

        Assert.Equal([0, 1, 4, 9, 16], Run(count: 5));
        Assert.Equal([0, 1, 2, 3, 4], step.Runs.Order());
    }

    [GeneratedRegex(@"resuming, with (\d+) finished items recovered")]
    private static partial Regex Recovered();

    /// <summary>The journal opens by the clock, so most of the time must pass between the slices.</summary>
    private static void Throttle(Daemon solve, Func<bool> until) => Daemon.Throttle([solve], () =>
    {
        Thread.Sleep(50);
        return until();
    });

    private Daemon Start(string data) =>
        new("solve", _scratch.Write("large.plg", LargeJob.Text), "--format", "json", "--threads", "1", "--data", data);

    /// <summary>A solve that is stopped in mid-job, with results in its journal.</summary>
    private Daemon StartUntilSaved()
    {
        var solve = Start(Data);
        Throttle(solve, until: () => StoredRows() > 0);
        return solve;
    }

    private long StoredRows()
    {
        try
        {
            var file = Directory.GetFiles(Data, SqliteDatabase.FileName, SearchOption.AllDirectories).Single();
            using var connection = new SqliteConnection($"Data Source={file};Mode=ReadOnly;Pooling=false;Default Timeout=1");
            connection.Open();
            using var command = new SqliteCommand("SELECT count(*) FROM journal", connection);
            return (long)command.ExecuteScalar()!;
        }
        catch (Exception error) when (error is SqliteException or IOException or InvalidOperationException)
        {
            return 0;
        }
    }

    private sealed class MemoryJournal : IItemJournal
    {
        private readonly System.Collections.Concurrent.ConcurrentDictionary<ContentKey, byte[]> _results = [];

        public int Recovered => _results.Count;

        public bool IsRecording => true;

        public byte[]? Find(ContentKey key) => _results.GetValueOrDefault(key);

        public void Record(ContentKey key, byte[] result) => _results[key] = result;
    }
}
