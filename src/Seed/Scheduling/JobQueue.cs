using Prolong.Engine.Work;
using Prolong.Protocol;

namespace Prolong.Seed.Scheduling;

/// <summary>An item that has no result yet.</summary>
internal sealed class OpenItem(JobQueue queue, EncodedItem encoded)
{
    public JobQueue Queue => queue;

    public EncodedItem Encoded => encoded;

    /// <summary>None while it waits, and two while a second worker races a slow one.</summary>
    public List<Lease> Leases { get; } = [];

    /// <summary>How often it threw, or its worker vanished.</summary>
    public int Failures { get; set; }

    /// <summary>Results on their way, by worker.</summary>
    public Dictionary<string, ChunkBuffer> Uploads => field ??= [];
}

/// <summary>A slot of a worker is running an item.</summary>
internal sealed record Lease(WorkerState Worker, int Slot, OpenItem Item, TimeSpan Since);

/// <summary>
/// What the scheduler knows of a job: the open items of its present batch, and the time that workers have given it.
/// </summary>
internal sealed class JobQueue(string job)
{
    public string Job => job;

    public Batch? Batch { get; private set; }

    public Dictionary<string, OpenItem> Open { get; } = [];

    /// <summary>The open items that nobody runs.</summary>
    public LinkedList<OpenItem> Waiting { get; } = [];

    public HashSet<Lease> Leases { get; } = [];

    /// <summary>The longest time that a finished item of this batch took.</summary>
    public TimeSpan? Slowest { get; private set; }

    /// <summary>The time of its ended leases, in which the distant past counts for little.</summary>
    public TimeSpan Service { get; set; }

    public Dictionary<string, int> DoneByWorker { get; } = [];

    public TimeSpan ServiceUntil(TimeSpan now) => Leases.Aggregate(Service, (sum, lease) => sum + (now - lease.Since));

    /// <summary>Opens the items that have been added to a batch. Those of an earlier batch are given up.</summary>
    public void Take(Batch batch, TimeSpan now)
    {
        while (batch.TakeAdded() is { } encoded)
        {
            if (batch != Batch)
            {
                Abandon(now);
                (Batch, Slowest) = (batch, null);
            }

            Waiting.AddLast(Open[encoded.Key.Hex] = new(this, encoded));
        }
    }

    public void Grant(OpenItem item, WorkerState worker, int slot, TimeSpan now)
    {
        if (item.Leases.Count == 0) Waiting.Remove(item);
        var lease = worker.Leases[slot] = new Lease(worker, slot, item, now);
        item.Leases.Add(lease);
        Leases.Add(lease);
    }

    /// <summary>Ends a lease. An item that is still open, and that nobody else runs, is the next to go out.</summary>
    public void Release(Lease lease, TimeSpan now)
    {
        if (!Leases.Remove(lease)) return;
        var item = lease.Item;
        Service += now - lease.Since;
        lease.Worker.Leases.Remove(lease.Slot);
        item.Leases.Remove(lease);
        item.Uploads.Remove(lease.Worker.Name);
        if (item.Leases.Count == 0 && Open.ContainsKey(item.Encoded.Key.Hex)) Waiting.AddFirst(item);
    }

    public void Finish(OpenItem item, string worker, byte[] result, TimeSpan now)
    {
        if (item.Leases.Count == 0) Waiting.Remove(item);
        else if (now - item.Leases[^1].Since is var took && !(took < Slowest)) Slowest = took;
        Open.Remove(item.Encoded.Key.Hex);
        foreach (var lease in item.Leases.ToArray()) Release(lease, now);
        DoneByWorker[worker] = DoneByWorker.GetValueOrDefault(worker) + 1;
        Batch!.Finish(item.Encoded.Key, result);
        if (Open.Count == 0) Batch = null;
    }

    /// <summary>Gives up the batch. Its workers learn of it with their next heartbeat.</summary>
    public void Abandon(TimeSpan now)
    {
        Open.Clear();
        Waiting.Clear();
        foreach (var lease in Leases.ToArray()) Release(lease, now);
        Batch = null;
    }
}
