using System.Text.Json;
using Prolong.Engine.Problems.Syntax;
using Prolong.Engine.Work;

namespace Prolong.Cluster.Tests;

/// <summary>A seed and a node of two threads that run scripted work, for all the tests of a class.</summary>
public sealed class ToyCluster : IDisposable
{
    public ToyCluster()
    {
        Cluster.HostSeed(Toy.Workload);
        Cluster.HostNode(Toy.Workload, threads: 2);
        Cluster.AwaitReady();
    }

    internal TestCluster Cluster { get; } = new();

    public void Dispose() => Cluster.Dispose();
}

public class JobTests(ToyCluster toys) : IClassFixture<ToyCluster>
{
    private readonly TestCluster _cluster = toys.Cluster;

    [Fact]
    public void A_small_job_passes_a_large_one_that_holds_every_thread()
    {
        using var gate = new ManualResetEventSlim();
        var slow = Step.Square(gate);
        var large = _cluster.Submit(Toy.Sum(slow, count: 50));
        Wait.Until(() => slow.Running == 2);

        Assert.Equal("55", Summary(Toy.Sum(Step.Square(), count: 5)));

        Assert.Equal(0, _cluster.Client.Status(large).Progress.ItemsDone);
        gate.Set();
        Assert.Equal("42925", _cluster.AwaitEnd(large).Summary);
    }

    [Fact]
    public void Many_jobs_all_finish_and_are_listed_across_frames()
    {
        var padding = new string('.', 290);
        var jobs = Enumerable.Range(0, 220)
            .Select(n => _cluster.Submit(Toy.Problem(work => $"{work.Run(Step.Square().Item(n))}{padding}")))
            .ToList();

        Assert.All(jobs, job => _cluster.AwaitEnd(job));

        var listed = _cluster.Client.Jobs().Jobs.ToDictionary(status => status.Id, status => status.Summary);
        Assert.Equal(Enumerable.Range(0, 220).Select(n => $"{n * n}{padding}"), jobs.Select(job => listed[job]));
    }

    [Fact]
    public void Cancelling_frees_the_workers_and_submitting_again_continues()
    {
        using var gate = new ManualResetEventSlim();
        var step = Step.Square(gate, from: 6);
        var text = Toy.Sum(step, count: 10);
        var job = _cluster.Submit(text);
        _cluster.Await(job, status => status.Progress?.ItemsDone == 5 && step.Running == 2);

        Assert.Equal(JobState.Cancelled, _cluster.Client.Cancel(job).State);
        Wait.Until(() => step.Running == 0);
        gate.Set();

        Assert.Equal("385", Summary(text));
        Assert.Equal(5, _cluster.Client.Status(job).Progress.ItemsRecovered);
        Assert.Equal([1, 2, 3, 4, 5], step.Runs.Where(n => n < 6).Order());
    }

    [Fact]
    public void An_item_that_fails_three_times_fails_its_job_alone_and_submitting_again_continues()
    {
        using var gate = new ManualResetEventSlim();
        var bystander = _cluster.Submit(Toy.Sum(Step.Square(gate), count: 1));
        var (sound, isMended) = (Step.Square(), false);
        var broken = new Step((n, _) => isMended ? n : throw new InvalidOperationException("the matrix is upside down"));
        var text = Toy.Problem(work => $"{work.Run(sound.Item(3)) + work.Run(broken.Item(1))}");

        var outcome = _cluster.Run("submit", _cluster.Scratch.Write("broken.plg", text), "--wait");

        Assert.Equal((1, 3), (outcome.Status, broken.Runs.Count));
        Assert.Contains("broken.plg: failed: a work item failed 3 times: the matrix is upside down", outcome.Error);
        gate.Set();
        Assert.Equal("1", _cluster.AwaitEnd(bystander).Summary);
        isMended = true;
        Assert.Equal("10", Summary(text));
        Assert.Single(sound.Runs);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Input_that_only_the_algebra_shows_to_be_bad_is_reported_as_solve_reports_it(bool isInItem)
    {
        var refusal = new InputException("the system is inconsistent", position: 4);
        var step = new Step((_, _) => throw refusal);
        var text = Toy.Problem(work => isInItem ? $"{work.Run(step.Item(1))}" : throw refusal);
        var file = _cluster.Scratch.Write("late.plg", text);

        var outcome = _cluster.Run("submit", file, "--wait");

        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
        Assert.EndsWith(refusal.Describe(file, text) + "\n", outcome.Error);
        Assert.Equal(isInItem ? 1 : 0, step.Runs.Count);
    }

    [Fact]
    public void Equal_items_of_a_batch_run_once()
    {
        var step = Step.Square();

        Assert.Equal(
            "4 9 4", Summary(Toy.Problem(work => string.Join(' ', work.RunAll([step.Item(2), step.Item(3), step.Item(2)])))));

        Assert.Equal([2, 3], step.Runs.Order());
    }

    [Fact]
    public void Inputs_results_and_answers_of_100_MB_pass()
    {
        var text = string.Create(100_000_000, 0, (letters, _) => new Random(1).GetItems("abcdefghijklmnop", letters));

        var job = _cluster.Submit(Toy.Problem(work => work.Run(new Splice(text, new(text.ToUpperInvariant())))));

        var summary = JsonElement.Parse(_cluster.Answer(job)).GetProperty("cases")[0].GetProperty("summary").GetString();
        Assert.True(summary == text[..50_000_000] + text[50_000_000..].ToUpperInvariant());
    }

    [Fact]
    public void A_node_of_an_incompatible_version_is_turned_away()
    {
        var outcome = _cluster.StartNode().AwaitExit();

        Assert.Equal(1, outcome.Status);
        Assert.Contains($"incompatible version: this node is {Workload.Engine.Release.Describe()}", outcome.Error);
    }

    private string Summary(string text) => _cluster.AwaitEnd(_cluster.Submit(text)).Summary;

    [WorkKind("test.splice")]
    private sealed record Splice(string Front, Shared<string> Back) : WorkItem<string>
    {
        public override string Run(WorkContext work) =>
            string.Concat(Front.AsSpan(0, Front.Length / 2), Back.Value.AsSpan(Front.Length / 2));
    }
}
