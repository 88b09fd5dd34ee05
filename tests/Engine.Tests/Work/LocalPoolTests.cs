using Prolong.Engine.Work;

namespace Prolong.Engine.Tests.Work;

public class LocalPoolTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Results_come_in_order_even_when_items_hand_out_batches_of_their_own(int threads)
    {
        var work = new WorkContext(new LocalPool(threads), Solving.Cancel);

        var sums = work.RunAll(Enumerable.Range(0, 50)
            .Select(n => new Step(inner => inner.RunAll(Enumerable.Range(1, n).Select(i => new Step(_ => i))).Sum())));

        Assert.Equal(Enumerable.Range(0, 50).Select(n => n * (n + 1) / 2), sums);
        Assert.Equal((50, 50), (work.ItemsDone, work.ItemsStarted));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_results_of_a_tree_come_breadth_first(int threads)
    {
        var work = new WorkContext(new LocalPool(threads), Solving.Cancel);

        var heap = work.RunTree([new Step(_ => 1)], n => n < 256 ? [new Step(_ => 2 * n), new Step(_ => 2 * n + 1)] : []);

        Assert.Equal(Enumerable.Range(1, 511), heap);
        Assert.Equal((511, 511), (work.ItemsDone, work.ItemsStarted));
    }

    [Fact]
    public void An_item_of_a_tree_waits_for_its_parent_alone()
    {
        using var meeting = new Barrier(2);
        Step Meet(int result) => new(work => meeting.SignalAndWait(TimeSpan.FromMinutes(1), work.Cancel) ? result : 0);

        var results = new WorkContext(new LocalPool(2), Solving.Cancel)
            .RunTree([Meet(1), new Step(_ => 2)], n => n == 2 ? [Meet(3)] : []);

        Assert.Equal([1, 2, 3], results);
    }

    [Fact]
    public void The_costliest_items_start_first()
    {
        var started = 0;
        Step Costing(long cost) => new(_ => ++started, cost);
        var places = WorkContext.Inline(Solving.Cancel).RunAll([Costing(1), Costing(3), Costing(1), Costing(2)]);
        Assert.Equal([3, 1, 4, 2], places);
    }

    [Fact]
    public void Items_run_side_by_side()
    {
        using var meeting = new Barrier(3);
        var met = new WorkContext(new LocalPool(3), Solving.Cancel)
            .RunAll(Enumerable.Range(0, 3)
                .Select(_ => new Step(work => meeting.SignalAndWait(TimeSpan.FromMinutes(1), work.Cancel) ? 1 : 0)));
        Assert.Equal([1, 1, 1], met);
    }

    [Fact]
    public void A_failure_stops_the_other_items_and_reaches_the_caller()
    {
        Step[] items = [new(RunUntilCancelled), new(_ => throw new DivideByZeroException())];
        Assert.Throws<DivideByZeroException>(() => new WorkContext(new LocalPool(2), Solving.Cancel).RunAll(items));
    }

    [Fact]
    public void Cancellation_reaches_a_running_item()
    {
        using var source = new CancellationTokenSource();
        Step[] items = [new(RunUntilCancelled), new(work => { source.Cancel(); return RunUntilCancelled(work); })];
        Assert.ThrowsAny<OperationCanceledException>(() => new WorkContext(new LocalPool(2), source.Token).RunAll(items));
    }

    // Enough rounds for the pool's code to be compiled again with optimisations.
    [Fact]
    public void A_pool_reports_each_of_many_failures_as_it_is()
    {
        var work = new WorkContext(new LocalPool(2), Solving.Cancel);
        Step[] items = [new(_ => 1), new(_ => throw new DivideByZeroException()), new(_ => 1)];
        for (var round = 0; round < 10_000; round++) Assert.Throws<DivideByZeroException>(() => work.RunAll(items));
    }

    private static int RunUntilCancelled(WorkContext work)
    {
        work.Cancel.WaitHandle.WaitOne(TimeSpan.FromMinutes(1));
        work.ThrowIfCancelled();
        return 0;
    }

    private sealed record Step(Func<WorkContext, int> Body, long Weight = 0) : WorkItem<int>
    {
        public override long Cost => Weight;

        public override int Run(WorkContext work) => Body(work);
    }
}
