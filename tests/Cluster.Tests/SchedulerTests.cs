using Google.Protobuf;
using Prolong.Engine.Work;
using Prolong.Seed.Scheduling;

namespace Prolong.Cluster.Tests;

/// <summary>The scheduler's decisions, on a clock that the test moves.</summary>
public class SchedulerTests
{
    private static readonly Release Release = new() { Version = "1.0.0", Format = 1, Kinds = "k" };

    private readonly Scheduler _scheduler;
    private TimeSpan _now;
    private bool _isPaused;

    public SchedulerTests() => _scheduler = new(Release, () => _now, () => _isPaused);

    [Fact]
    public void Threads_are_shared_equally_among_jobs()
    {
        Begin("a", items: 100);
        Begin("b", items: 100);
        Hear("w", threads: 4);

        Assert.Equal(["a", "a", "b", "b"], Enumerable.Range(0, 4).Select(slot => Take("w", slot)!.Job).Order());
        Assert.Null(Take("w", slot: 4));
    }

    [Fact]
    public void One_thread_goes_to_the_job_that_has_had_least_time()
    {
        Begin("slow", items: 10);
        Hear("w");
        Run("w", Take("w")!, seconds: 8);
        Begin("quick", items: 10);

        for (var i = 0; i < 10; i++) Assert.Equal("quick", Run("w", Take("w")!, seconds: 0.5).Job);
    }

    [Fact]
    public void A_result_is_answered_with_the_next_item_and_a_lost_answer_loses_none()
    {
        Begin("job", items: 2);
        Hear("w");
        IMessage Exchange(ItemId item) =>
            _scheduler.Deliver(new() { Worker = "w", Item = item, Result = Chunks.At([42], 0), Slot = 0 });

        var second = Assert.IsType<Assignment>(Exchange(Take("w")!)).Item;

        Assert.Equal(second, Take("w"));
        Assert.IsType<Accepted>(Exchange(second));
        Begin("later", items: 1);
        Assert.Equal(0, _scheduler.Workers.Single().Running);
    }

    [Fact]
    public void A_batch_grows_while_its_items_run_and_after_all_have_ended()
    {
        var batch = Begin("job", items: 1);
        Hear("w", threads: 2);
        var first = Take("w")!;

        Grow(batch, first: 1, items: 1);
        var second = Take("w", slot: 1)!;
        Assert.IsType<Chunk>(_scheduler.Fetch(new() { Job = "job", Key = first.Key }));
        Assert.All([second, first], item => Assert.IsType<Accepted>(Deliver("w", item)));
        Grow(batch, first: 2, items: 1);
        var third = Run("w", Take("w")!, seconds: 1);

        Assert.All([second, first, third], item => Assert.Equal(item.Key, batch.Next(Solving.Cancel).Key.Hex));
    }

    [Fact]
    public void A_slow_item_at_the_end_of_a_batch_is_raced_and_the_loser_is_told()
    {
        var batch = Begin("job", items: 2);
        Hear("slow");
        Hear("quick");
        var straggler = Take("slow")!;
        Run("quick", Take("quick")!, seconds: 1);
        Assert.Null(Take("quick"));

        _now += TimeSpan.FromSeconds(5);
        Assert.Equal(straggler, Run("quick", Take("quick")!, seconds: 1));

        Assert.Equal([straggler], Assert.IsType<Revoked>(Hear("slow", held: straggler)).Items);
        Assert.IsType<Declined>(Deliver("slow", straggler));
        Assert.NotEqual(batch.Next(Solving.Cancel).Key, batch.Next(Solving.Cancel).Key);
    }

    [Fact]
    public void A_long_item_with_nothing_to_compare_it_to_is_not_raced()
    {
        Begin("job", items: 1);
        Hear("busy");
        Hear("idle");
        Assert.NotNull(Take("busy"));

        _now += TimeSpan.FromHours(1);

        Assert.Null(Take("idle"));
    }

    [Fact]
    public void An_assignment_that_was_lost_on_the_way_is_made_again_and_is_no_failure()
    {
        Begin("job", items: 1);
        Hear("w");

        Assert.Single(Enumerable.Range(0, 2 * Scheduler.Attempts).Select(_ => Take("w")!.Key).Distinct());
    }

    [Fact]
    public void An_item_that_kills_three_workers_fails_its_job_and_not_its_neighbour()
    {
        var (poisoned, innocent) = (Begin("poisoned", items: 1), Begin("innocent", items: 1));

        for (var death = 0; death < Scheduler.Attempts; death++)
        {
            Hear($"w{death}", threads: 2);
            var held = new[] { Take($"w{death}", slot: 0), Take($"w{death}", slot: 1) }.OfType<ItemId>().ToList();
            Assert.Equal(death == 0 ? 2 : 1, held.Count);
            if (held is [{ Job: "innocent" } harmless]) Deliver($"w{death}", harmless);
            for (var tick = 0; tick <= Scheduler.LostAfterTicks; tick++) _scheduler.Tick();
        }

        Assert.Contains("was lost", Assert.Throws<ClusterException>(() => poisoned.Next(Solving.Cancel)).Message);
        Hear("last");
        if (Take("last") is { } rest) Deliver("last", rest);
        Assert.Equal([42], innocent.Next(Solving.Cancel).Result);
    }

    [Fact]
    public void Items_that_are_handed_back_are_no_failures()
    {
        Begin("job", items: 1);

        for (var i = 0; i < 2 * Scheduler.Attempts; i++)
        {
            Hear("w");
            Assert.NotNull(Take("w"));
            _scheduler.Dismiss(new Farewell { Worker = "w" });
        }
    }

    [Fact]
    public void Nothing_starts_while_the_journal_is_away_or_results_pile_up()
    {
        var batch = Begin("job", items: 2);
        Hear("w");
        _isPaused = true;
        Assert.Null(Take("w"));
        _isPaused = false;

        var first = Take("w")!;
        foreach (var chunk in Chunks.Split(new byte[70 << 20]))
            _scheduler.Deliver(new() { Worker = "w", Item = first, Result = chunk });
        Assert.Null(Take("w"));

        batch.Next(Solving.Cancel);
        Assert.NotNull(Take("w"));
    }

    [Theory]
    [InlineData("1.0.1", 1, "k", false)]
    [InlineData("2.0.0", 2, "k", true)]
    [InlineData("1.1.0", 1, "other", true)]
    public void Only_a_release_that_can_do_the_same_work_is_given_any(string version, int format, string kinds, bool isTurnedAway)
    {
        Begin("job", items: 1);

        var reply = _scheduler.Hear(
            new() { Worker = "w", Threads = 1, Release = new() { Version = version, Format = format, Kinds = kinds } });

        Assert.Equal((isTurnedAway, isTurnedAway), (reply is TurnedAway, Take("w") is null));
    }

    private Batch Begin(string job, int items)
    {
        var batch = new Batch(job);
        _scheduler.Add(job);
        Grow(batch, 0, items);
        return batch;
    }

    private void Grow(Batch batch, int first, int items)
    {
        foreach (var item in Enumerable.Range(first, items).Select(Step.Square().Item)) batch.Add(EncodedItem.From(item));
        _scheduler.Schedule(batch);
    }

    private IMessage Hear(string worker, int threads = 1, params ItemId[] held) =>
        _scheduler.Hear(new() { Worker = worker, Threads = threads, Release = Release, Held = { held } });

    private ItemId? Take(string worker, int slot = 0)
    {
        ItemId? item = null;
        _scheduler.Take(new() { Worker = worker, Slot = slot }, reply => item = (reply as Assignment)?.Item);
        return item;
    }

    private IMessage Deliver(string worker, ItemId item) =>
        _scheduler.Deliver(new() { Worker = worker, Item = item, Result = Chunks.At([42], 0) });

    private ItemId Run(string worker, ItemId item, double seconds)
    {
        _now += TimeSpan.FromSeconds(seconds);
        Assert.IsType<Accepted>(Deliver(worker, item));
        return item;
    }
}
