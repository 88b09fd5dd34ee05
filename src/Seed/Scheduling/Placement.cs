namespace Prolong.Seed.Scheduling;

/// <summary>Which item an idle slot gets. Each rule gives none if it has nothing to offer.</summary>
internal static class Placement
{
    private const int StragglerFactor = 3;
    private const int QuietTicks = 3 * Scheduler.TicksPerSecond;

    private static readonly TimeSpan SmallJob = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Lead = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan StragglerFloor = TimeSpan.FromSeconds(2);

    public delegate OpenItem? Rule(WorkerState worker, IEnumerable<JobQueue> jobs, TimeSpan now);

    /// <summary>In the order in which they are tried, each on every worker before the next.</summary>
    public static Rule[] Rules { get; } = [FairShare, Overtaking, Straggler];

    /// <summary>A free thread goes to the job that has the fewest, and among those to the one that has had least time.</summary>
    private static OpenItem? FairShare(WorkerState worker, IEnumerable<JobQueue> jobs, TimeSpan now) =>
        worker.Leases.Count < worker.Threads ? Neediest(worker, jobs) : null;

    /// <summary>Items are not interrupted, so a small job may run beside those of larger ones, on one thread too many.</summary>
    private static OpenItem? Overtaking(WorkerState worker, IEnumerable<JobQueue> jobs, TimeSpan now) =>
        worker.Leases.Count != worker.Threads ? null : Neediest(worker, jobs.Where(job =>
            job is { Leases.Count: 0, Waiting.Count: > 0 } && job.Service < SmallJob
            && worker.Leases.Values.All(lease => lease.Item.Queue.ServiceUntil(now) > job.Service + Lead)));

    /// <summary>
    /// With nothing else to do, race an item whose worker is quiet, or that takes far longer than the rest of its batch.
    /// </summary>
    private static OpenItem? Straggler(WorkerState worker, IEnumerable<JobQueue> jobs, TimeSpan now) =>
        worker.Leases.Count >= worker.Threads ? null : jobs
            .SelectMany(job => job.Leases)
            .Where(lease => lease.Worker != worker && lease.Item is { Leases.Count: 1, Failures: 0 })
            .Where(lease => IsLate(lease, now - lease.Since))
            .MinBy(lease => lease.Since)?.Item;

    private static bool IsLate(Lease lease, TimeSpan age) =>
        lease.Worker.SilentTicks >= QuietTicks || (age > StragglerFloor && age > StragglerFactor * lease.Item.Queue.Slowest);

    private static OpenItem? Neediest(WorkerState worker, IEnumerable<JobQueue> jobs) => jobs
        .Where(job => job.Waiting.First?.Value is { } item && !WouldShareBlame(item, worker))
        .MinBy(job => (job.Leases.Count, job.Service))?.Waiting.First!.Value;

    /// <summary>
    /// An item that kills its worker takes its neighbours along. They are kept apart, so that its job fails alone.
    /// </summary>
    private static bool WouldShareBlame(OpenItem item, WorkerState worker) =>
        item.Failures > 0 && worker.Leases.Values.Any(lease => lease.Item.Failures > 0 && lease.Item.Queue != item.Queue);
}
