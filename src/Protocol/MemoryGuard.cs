using System.Diagnostics;

namespace Prolong.Protocol;

/// <summary>
/// Keeps the live heap under a limit, so that memory runs out for a job and not for whichever thread allocates next.
/// The heap does not say who holds what, so computations are stopped one by one, and judged by what each one frees.
/// </summary>
internal sealed class MemoryGuard(int megabytes)
{
    private const long Megabyte = 1 << 20;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Notice = TimeSpan.FromSeconds(5);

    private readonly List<Tenant> _tenants = [];
    private bool _isWatching;

    /// <summary>Leaves room for garbage below the collector's own limit, which follows that of a container.</summary>
    public static int DefaultMegabytes => (int)(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes * 3 / 4 / Megabyte);

    private long Limit => megabytes * Megabyte;

    /// <summary>The result, or none if the computation had to make way for another and should be begun again.</summary>
    /// <exception cref="ClusterException">The computation is what filled the memory.</exception>
    public T? Run<T>(Func<CancellationToken, T> compute, CancellationToken cancel) where T : class
    {
        var tenant = Admit();
        try
        {
            using var onCancel = cancel.Register(tenant.Stop.Cancel);
            if (Attempt(compute, tenant) is { } result) return result;
            var freed = tenant.HeapAtEviction - GC.GetTotalMemory(forceFullCollection: true);
            return tenant.IsLast || freed >= Limit / 4 ? throw Exhausted() : null;
        }
        finally
        {
            lock (_tenants) _tenants.Remove(tenant);
            tenant.Gone.SetResult();
        }
    }

    private T? Attempt<T>(Func<CancellationToken, T> compute, Tenant tenant) where T : class
    {
        try
        {
            return compute(tenant.Stop.Token);
        }
        catch (Exception) when (tenant.HeapAtEviction is not null)
        {
            return null;
        }
        catch (OutOfMemoryException)
        {
            throw Exhausted();
        }
    }

    private ClusterException Exhausted() => new($"it needs more than the {megabytes} MB of --memory");

    private Tenant Admit()
    {
        lock (_tenants)
        {
            if (!_isWatching) new Thread(Watch) { IsBackground = true, Name = "prolong memory" }.Start();
            _isWatching = true;
            _tenants.Add(new());
            return _tenants[^1];
        }
    }

    private void Watch()
    {
        while (true)
        {
            Thread.Sleep(Interval);
            Tenant[] tenants;
            lock (_tenants)
            {
                if (!(_isWatching = _tenants.Count > 0)) return;
                tenants = [.. _tenants];
            }

            if (GC.GetTotalMemory(forceFullCollection: false) > Limit) Relieve(tenants);
        }
    }

    /// <summary>The newest go first, because they lose the least.</summary>
    private void Relieve(Tenant[] tenants)
    {
        foreach (var tenant in tenants.Where(tenant => !tenant.Stop.IsCancellationRequested).Reverse())
        {
            var clock = Stopwatch.StartNew();
            GC.Collect();
            var heap = GC.GetTotalMemory(forceFullCollection: false);
            if (heap <= Limit)
            {
                // A heap just under the limit must not have collections take all the time.
                Thread.Sleep(clock.Elapsed * 2);
                return;
            }

            tenant.IsLast = tenants.All(other => other == tenant || other.Gone.Task.IsCompleted);
            tenant.HeapAtEviction = heap;
            tenant.Stop.Cancel();
            tenant.Gone.Task.Wait(Notice);
        }
    }

    private sealed class Tenant
    {
        public CancellationTokenSource Stop { get; } = new();

        public TaskCompletionSource Gone { get; } = new();

        public long? HeapAtEviction { get; set; }

        /// <summary>Whether the heap was still too large with all the others gone.</summary>
        public bool IsLast { get; set; }
    }
}
