using Google.Protobuf;
using Prolong.Protocol;

namespace Prolong.Seed.Scheduling;

/// <summary>
/// Matches open items with the workers that ask for them. It knows items as bytes alone, keeps nothing that a restart
/// would miss, and belongs to one thread at a time.
/// </summary>
/// <param name="release">What a worker must suit.</param>
/// <param name="clock">The time since any fixed moment.</param>
/// <param name="isPaused">Whether results could not be stored now, so that no item should be started.</param>
internal sealed class Scheduler(Release release, Func<TimeSpan> clock, Func<bool> isPaused)
{
    public const int TicksPerSecond = 4;
    public const int LostAfterTicks = 10 * TicksPerSecond;
    public const int Attempts = 3;

    // Past service halves in about a minute.
    private const double Forgetting = 0.997;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(2);

    private readonly Dictionary<string, JobQueue> _jobs = [];
    private readonly Dictionary<string, WorkerState> _workers = [];

    public IEnumerable<MemberStatus> Workers =>
        _workers.Values.Select(
            worker => new MemberStatus { Address = worker.Name, Threads = worker.Threads, Running = worker.Leases.Count });

    public bool HasWorkers => _workers.Count > 0;

    public int OpenItems => _jobs.Values.Sum(job => job.Open.Count);

    public void Add(string job) => _jobs.Add(job, new(job));

    public void Remove(string job)
    {
        if (_jobs.Remove(job, out var queue)) queue.Abandon(clock());
    }

    public IEnumerable<WorkerShare> Shares(string job)
    {
        if (!_jobs.TryGetValue(job, out var queue)) return [];
        var running = queue.Leases.CountBy(lease => lease.Worker.Name).ToDictionary();
        return queue.DoneByWorker.Keys.Union(running.Keys).Order(StringComparer.Ordinal).Select(name => new WorkerShare
        {
            Address = name,
            Running = running.GetValueOrDefault(name),
            Done = queue.DoneByWorker.GetValueOrDefault(name),
        });
    }

    /// <summary>Hears that a batch has more items.</summary>
    public void Schedule(Batch batch)
    {
        if (!_jobs.TryGetValue(batch.Job, out var queue)) return;
        queue.Take(batch, clock());
        Dispatch();
    }

    public IMessage Hear(Heartbeat heartbeat)
    {
        if (heartbeat.Release is not { } theirs || !release.Suits(theirs))
        {
            var versions = $"this node is {heartbeat.Release?.Describe()}, and the coordinator is {release.Describe()}";
            return new TurnedAway { Reason = $"incompatible version: {versions}" };
        }

        if (_workers.TryGetValue(heartbeat.Worker, out var worker) && worker.Incarnation != heartbeat.Incarnation) Lose(worker);
        if (_workers.TryAdd(heartbeat.Worker, new(heartbeat.Worker, heartbeat.Incarnation, heartbeat.Threads)))
            Note(heartbeat.Worker, $"offers {heartbeat.Threads} thread{(heartbeat.Threads == 1 ? "" : "s")}");
        _workers[heartbeat.Worker].SilentTicks = 0;
        return new Revoked { Items = { heartbeat.Held.Where(id => Find(id) is null) } };
    }

    public void Take(Take take, Action<IMessage> reply)
    {
        if (!_workers.TryGetValue(take.Worker, out var worker))
        {
            reply(new Declined());
            return;
        }

        if (worker.Leases.TryGetValue(take.Slot, out var lease)) Release(lease);
        worker.Idle[take.Slot] = (reply, clock());
        Dispatch();
    }

    public IMessage Fetch(Fetch fetch) =>
        _jobs.GetValueOrDefault(fetch.Job)?.Batch?.Input(fetch.Key) is { } bytes && (uint)fetch.Offset <= bytes.Length
            ? Chunks.At(bytes, fetch.Offset)
            : new Declined();

    /// <summary>The first whole result counts, even from a worker that was given up.</summary>
    public IMessage Deliver(Deliver delivery)
    {
        if (Find(delivery.Item) is not { } item) return new Declined();
        if (delivery.Result is null)
        {
            // Only a lease can fail, so a report that comes twice counts once.
            if (item.Leases.Find(lease => lease.Worker.Name == delivery.Worker) is { } failed)
                Fail(failed, delivery.Fault ?? new());
            return new Accepted();
        }

        if (!item.Uploads.TryGetValue(delivery.Worker, out var upload)) item.Uploads[delivery.Worker] = upload = new();
        if (!upload.Add(delivery.Result)) return new Declined();
        if (upload.Whole is not { } result) return new Accepted();
        item.Queue.Finish(item, delivery.Worker, result, clock());
        return (delivery.HasSlot ? Refill(delivery.Worker, delivery.Slot) : null) ?? new Accepted();
    }

    public IMessage Dismiss(Farewell farewell)
    {
        if (!_workers.Remove(farewell.Worker, out var worker)) return new Accepted();
        Note(worker.Name, $"has left; items handed back: {worker.Leases.Count}");
        foreach (var lease in worker.Leases.Values.ToArray()) Release(lease);
        Dispatch();
        return new Accepted();
    }

    public void Tick()
    {
        foreach (var queue in _jobs.Values) queue.Service *= Forgetting;
        foreach (var worker in _workers.Values.ToArray())
        {
            if (++worker.SilentTicks > LostAfterTicks) Lose(worker);

            // A request is answered well before its sender gives up, so that no item goes to a slot that is not listening.
            foreach (var (slot, (reply, _)) in worker.Idle.Where(idle => clock() - idle.Value.Since > LongestWait).ToArray())
            {
                worker.Idle.Remove(slot);
                reply(new Declined());
            }
        }

        Dispatch();
    }

    private static void Note(string worker, string news) => Log.Write($"worker {worker} {news}", ("worker", worker));

    private OpenItem? Find(ItemId? id) => id is null ? null : _jobs.GetValueOrDefault(id.Job)?.Open.GetValueOrDefault(id.Key);

    /// <summary>The next item for a slot that has just delivered, if there is one for it now.</summary>
    private IMessage? Refill(string name, int slot)
    {
        if (!_workers.TryGetValue(name, out var worker)) return null;
        IMessage? assignment = null;
        Take(new() { Worker = name, Slot = slot }, reply => assignment = reply);
        worker.Idle.Remove(slot);
        return assignment;
    }

    private void Release(Lease lease) => lease.Item.Queue.Release(lease, clock());

    private void Lose(WorkerState worker)
    {
        _workers.Remove(worker.Name);
        Note(worker.Name, $"is lost; items to run again: {worker.Leases.Count}");
        while (worker.Leases.Values.FirstOrDefault() is { } lease)
            Fail(lease, new Fault { Message = $"worker {worker.Name} was lost while it ran the item" });
    }

    /// <summary>Bad input is bad on every worker, so it gets no second attempt.</summary>
    private void Fail(Lease lease, Fault fault)
    {
        var item = lease.Item;
        Release(lease);
        if (!fault.BadInput && ++item.Failures < Attempts) return;
        item.Queue.Batch!.Fail(
            fault.BadInput ? fault : new() { Message = $"a work item failed {Attempts} times: {fault.Message}" });
        item.Queue.Abandon(clock());
    }

    private void Dispatch()
    {
        if (isPaused()) return;
        var now = clock();
        var jobs = _jobs.Values.Where(job => job.Batch is { IsCongested: false }).ToList();
        foreach (var rule in Placement.Rules)
        {
            // One item to each worker in turn, so that a short batch is spread over the machines.
            var takers = new Queue<WorkerState>(
                _workers.Values.Where(worker => worker.Idle.Count > 0).OrderBy(worker => worker.Leases.Count));
            while (takers.TryDequeue(out var worker))
            {
                if (rule(worker, jobs, now) is not { } item) continue;
                Assign(item, worker, now);
                if (worker.Idle.Count > 0) takers.Enqueue(worker);
            }
        }
    }

    private static void Assign(OpenItem item, WorkerState worker, TimeSpan now)
    {
        var (slot, (reply, _)) = worker.Idle.First();
        worker.Idle.Remove(slot);
        item.Queue.Grant(item, worker, slot, now);
        var id = new ItemId { Job = item.Queue.Job, Key = item.Encoded.Key.Hex };
        reply(new Assignment { Item = id, First = Chunks.At(item.Encoded.Bytes, 0) });
    }
}
