using Google.Protobuf;
using Prolong.Protocol;

namespace Prolong.Seed.Jobs;

/// <summary>
/// A job as the journal has it. Its state is never <see cref="JobState.Running"/>: a run is not a stored thing.
/// </summary>
internal sealed class Job(string id)
{
    public string Id => id;

    public JobStatus Status { get; set; } = new() { Id = id };

    /// <summary>Runs in a row that ended with neither a stored result nor an orderly stop. A present run counts.</summary>
    public int Strikes { get; set; }
}

/// <summary>Every job, as the events so far leave it. An event that comes twice or too late changes nothing.</summary>
internal sealed class JobTable
{
    private readonly OrderedDictionary<string, Job> _jobs = [];
    private readonly List<Job> _pending = [];

    /// <summary>In the order of first submission.</summary>
    public IReadOnlyList<Job> All => _jobs.Values;

    public IReadOnlyList<Job> Pending => _pending;

    public Job? Find(string id) => _jobs.GetValueOrDefault(id);

    public void Apply(IMessage change)
    {
        switch (change)
        {
            case JobSubmitted submitted when NeedsSubmitting(submitted.Job):
                _jobs.TryAdd(submitted.Job, new(submitted.Job));
                var job = _jobs[submitted.Job];
                (job.Status, job.Strikes) = (new() { Id = job.Id, Name = submitted.Name }, 0);
                _pending.Add(job);
                break;
            case JobStarted started:
                _jobs[started.Job].Strikes++;
                break;
            case JobCleared cleared:
                _jobs[cleared.Job].Strikes = 0;
                break;
            case JobFinished finished:
                var status = End(finished.Job, JobState.Finished);
                (status.Summary, status.Progress, status.Fault) = (finished.Summary, finished.Progress, null);
                break;
            case JobFailed failed when _jobs[failed.Job].Status.IsPending:
                End(failed.Job, JobState.Failed).Fault = failed.Fault;
                break;
            case JobCancelled cancelled when _jobs[cancelled.Job].Status.IsPending:
                End(cancelled.Job, JobState.Cancelled);
                break;
        }
    }

    /// <summary>Whether submitting the job would change anything: it is new, or can be continued.</summary>
    public bool NeedsSubmitting(string id) => Find(id)?.Status.State is null or JobState.Failed or JobState.Cancelled;

    private JobStatus End(string id, JobState state)
    {
        var job = _jobs[id];
        _pending.Remove(job);
        job.Status.State = state;
        return job.Status;
    }
}
