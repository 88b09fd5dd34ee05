using Google.Protobuf;
using Prolong.Protocol;
using Prolong.Seed.Scheduling;
using Prolong.Seed.Storage;

namespace Prolong.Seed.Jobs;

/// <summary>
/// Keeps the runs in step with the table: a pending job gets one, and any other loses it. It belongs to the
/// coordinator, to which <paramref name="post"/> sends what happens on other threads.
/// </summary>
internal sealed class JobBoard(
    JobTable table,
    JobLedger ledger,
    Scheduler scheduler,
    Journal journal,
    Workload workload,
    Action<object> post,
    CancellationToken stop)
{
    private const int MostUnwritten = 1000;

    private readonly Dictionary<string, JobRun> _runs = [];
    private bool _isClosing;

    public Dictionary<string, int> Census()
    {
        var counts = Enum.GetValues<JobState>().ToDictionary(state => state, _ => 0);
        foreach (var job in table.All)
            counts[job.Status.IsPending && _runs.ContainsKey(job.Id) ? JobState.Running : job.Status.State]++;
        return counts.ToDictionary(count => count.Key.Word(), count => count.Value);
    }

    public void Submit(SubmitJob submit, Action<IMessage> reply)
    {
        if (!table.NeedsSubmitting(submit.Job)) Show(submit.Job, reply);
        else if (table.Pending.Count >= workload.Quota.Jobs)
            reply(new TurnedAway { Reason = $"the queue is full: --max-jobs allows {workload.Quota.Jobs} unfinished jobs" });
        else Change(submit.Job, [new JobSubmitted { Job = submit.Job, Name = submit.Name }], reply);
    }

    public void Cancel(CancelJob cancel, Action<IMessage> reply)
    {
        if (table.Find(cancel.Job) is { Status.IsPending: true })
            Change(cancel.Job, [new JobCancelled { Job = cancel.Job }], reply);
        else Show(cancel.Job, reply);
    }

    /// <summary>A coordinator that was cut off may have taken the job, so only the journal can deny it.</summary>
    public void Show(string id, Action<IMessage> reply)
    {
        if (table.Find(id) is { } job) reply(StatusOf(job));
        else Change(id, [], reply);
    }

    /// <summary>Finds such a job even if nobody asks for it.</summary>
    public void Audit()
    {
        if (ledger.Backlog == 0) ledger.Store(new([], () => { }));
    }

    public JobList List(ListJobs request)
    {
        var page = new JobList();
        for (var (index, size) = (request.Skip, 0); index < table.All.Count; index++)
        {
            var status = StatusOf(table.All[index]);
            if ((size += status.CalculateSize()) > Chunks.Size / 2 && page.Jobs.Count > 0) break;
            page.Jobs.Add(status);
        }

        return page;
    }

    public void Apply(JobLedger.Entry stored)
    {
        foreach (var change in stored.Changes) table.Apply(change);
        stored.Then();
        Reconcile();
    }

    public void Reconcile()
    {
        foreach (var run in _runs.Values.Where(run => !run.Job.Status.IsPending && !run.IsCancelled))
        {
            run.Cancel();
            scheduler.Remove(run.Job.Id);
        }

        foreach (var run in _runs.Values.Where(run => run.Age > workload.Quota.JobTime && !run.IsOverdue)) Expire(run);
        var waiting = table.Pending.Where(job => !_runs.ContainsKey(job.Id));
        while (!_isClosing && Admission.Next(waiting, [.. _runs.Values.Select(run => (run.Age, run.IsSuspect))]) is { } job)
            Start(job);
    }

    public void Clear(Advanced advanced) =>
        ledger.Store(new([new JobCleared { Job = advanced.Run.Job.Id }], () => advanced.Run.IsSuspect = false));

    public void End(Ended ended)
    {
        var (run, change) = ended;
        if (change is JobFinished finished) finished.Progress = ProgressOf(run);
        scheduler.Remove(run.Job.Id);
        ledger.Store(new(change is null ? [] : [change], () =>
        {
            var status = run.Job.Status;
            if (!status.IsPending)
            {
                var outcome = $"{status.State.Word()} {status.Summary}{status.Fault?.Message}".TrimEnd();
                Log.Write($"job {status.Id} {outcome}", ("job", status.Id), ("state", status.State.Word()));
            }

            _runs.Remove(run.Job.Id);
            run.Dispose();
        }));
    }

    /// <summary>Records that the runs end in good order, and so are not to blame for it.</summary>
    public void Close(Action closed)
    {
        _isClosing = true;
        ledger.Store(new([.. _runs.Keys.Select(id => new JobCleared { Job = id })], closed));
    }

    /// <summary>A client's change is answered only once it is stored.</summary>
    private void Change(string id, IMessage[] changes, Action<IMessage> reply)
    {
        var obstacle = journal.Trouble ?? (ledger.Backlog >= MostUnwritten ? "the journal is busy" : null);
        if (obstacle is not null) reply(new Unavailable { Reason = obstacle });
        else ledger.Store(new(changes, () => reply(table.Find(id) is { } job ? StatusOf(job) : new Declined())));
    }

    private void Expire(JobRun run)
    {
        run.IsOverdue = true;
        if (run.IsCancelled) return;
        var message = $"it ran for more than the {workload.Quota.JobTime?.TotalSeconds} s of --job-seconds";
        ledger.Store(new([new JobFailed { Job = run.Job.Id, Fault = new() { Message = message } }], () => { }));
    }

    private void Start(Job job)
    {
        var run = _runs[job.Id] = new JobRun(job, journal, workload, stop);
        if (job.Strikes >= Admission.FatalStrikes)
        {
            var message = $"the coordinator died {job.Strikes} times in a row while it ran this job, with no progress";
            End(new(run, new JobFailed { Job = job.Id, Fault = new() { Message = message } }));
            return;
        }

        scheduler.Add(job.Id);
        ledger.Store(new([new JobStarted { Job = job.Id }], () => Task.Run(() => Follow(run))));
    }

    private async Task Follow(JobRun run)
    {
        try
        {
            post(new Ended(run, await run.Run(post, () => post(new Advanced(run)))));
        }
        catch (Exception error)
        {
            post(error);
        }
    }

    private JobStatus StatusOf(Job job)
    {
        var status = job.Status.Clone();
        if (!status.IsPending) return status;
        if (_runs.TryGetValue(job.Id, out var run) && !run.IsCancelled)
            (status.State, status.Progress) = (JobState.Running, ProgressOf(run));
        status.Paused = journal.Trouble ?? (scheduler.HasWorkers ? "" : "no worker has joined");
        return status;
    }

    private JobProgress ProgressOf(JobRun run)
    {
        var progress = run.Progress;
        progress.Workers.AddRange(scheduler.Shares(run.Job.Id));
        return progress;
    }

    public sealed record Advanced(JobRun Run);

    public sealed record Ended(JobRun Run, IMessage? Change);
}
