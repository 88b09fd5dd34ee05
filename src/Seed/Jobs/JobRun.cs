using System.Diagnostics;
using System.Text.Json.Nodes;
using Google.Protobuf;
using Prolong.Engine.Problems;
using Prolong.Engine.Work;
using Prolong.Protocol;
using Prolong.Seed.Scheduling;
using Prolong.Seed.Storage;

namespace Prolong.Seed.Jobs;

/// <summary>One run of a job's algorithm from its beginning. To resume a job is to run it again over its journal.</summary>
internal sealed class JobRun(Job job, Journal journal, Workload workload, CancellationToken stop) : IDisposable
{
    private const int LongestSummary = 300;

    private readonly CancellationTokenSource _cancellation = CancellationTokenSource.CreateLinkedTokenSource(stop);
    private readonly long _started = Stopwatch.GetTimestamp();
    private volatile ClusterPool? _pool;
    private volatile WorkContext? _work;

    public Job Job => job;

    public TimeSpan Age => Stopwatch.GetElapsedTime(_started);

    /// <summary>Whether it may be what crashed the coordinator before.</summary>
    public bool IsSuspect { get; set; } = Admission.IsSuspect(job);

    /// <summary>Whether its failure for lack of time is on its way to the journal.</summary>
    public bool IsOverdue { get; set; }

    public bool IsCancelled => _cancellation.IsCancellationRequested;

    public JobProgress Progress => new()
    {
        Phase = _work?.Phase.Clip(LongestSummary) ?? "starting",
        ItemsDone = _work?.ItemsDone ?? 0,
        ItemsStarted = _work?.ItemsStarted ?? 0,
        ItemsRecovered = _pool?.Recovered ?? 0,
    };

    public void Cancel() => _cancellation.Cancel();

    public void Dispose() => _cancellation.Dispose();

    /// <summary>The event that ends the job, or none if the run was cancelled.</summary>
    /// <remarks>A run that gave up its memory to another job is only cleared of blame, and the job starts again.</remarks>
    /// <param name="schedule">Called on the job's thread.</param>
    /// <param name="advanced">Called when the run has stored its first result.</param>
    public async Task<IMessage?> Run(Action<Batch> schedule, Action advanced)
    {
        using EventStream stream = journal.Stream(Streams.Items(job.Id)), text = journal.Stream(Streams.Answer(job.Id));
        var (items, answer) = (new ItemJournal(stream, Insist), new AnswerJournal(text, Insist));
        _ = items.Advanced.ContinueWith(_ => advanced(), TaskScheduler.Default);
        try
        {
            // The answer is stored first and the end of the job last, so that a crash between them leaves no items behind.
            await items.Load();
            if ((await StoredSummary(answer) ?? await Solve(new ClusterPool(job.Id, items, schedule), answer)) is not { } summary)
            {
                await Task.WhenAll(items.Flush(), answer.Writing);
                return new JobCleared { Job = job.Id };
            }

            await items.Abandon();
            await Insist(stream.Delete);
            return new JobFinished { Job = job.Id, Summary = summary };
        }
        catch (Exception error) when (error is not JournalConflictException)
        {
            await Task.WhenAll(items.Flush(), answer.Writing);
            return IsCancelled ? null : new JobFailed { Job = job.Id, Fault = Fault.Of(error) };
        }
    }

    private static string Headline(JsonObject answer)
    {
        var summaries = WrittenCases.SummariesOf(answer).ToList();
        var headline = string.Join("; ", summaries.Distinct());
        return (summaries.Count == 1 ? headline : $"{summaries.Count} cases: {headline}").Clip(LongestSummary);
    }

    private async Task<string?> StoredSummary(AnswerJournal answer) => await answer.Load() switch
    {
        AnswerStored end => end.Summary,
        Chunk => Headline(JsonNode.Parse(await Get(Streams.Answer(job.Id)))!.AsObject()),
        _ => null,
    };

    /// <summary>Finds and stores the answer, and returns its summary.</summary>
    private async Task<string?> Solve(ClusterPool pool, AnswerJournal store)
    {
        var text = JobText.Parser.ParseFrom(await Get(Streams.Problem(job.Id)));
        _pool = pool;
        string Compute(CancellationToken cancel)
        {
            var answer = workload.Read(text.Text, text.Options).Find(_work = new(pool, cancel));
            var summary = Headline(answer);
            store.Write(answer, summary, cancel);
            return summary;
        }

        return await AlgebraThread.Run(() => workload.Quota.Memory.Run(Compute, _cancellation.Token));
    }

    private async Task<byte[]?> Get(string name)
    {
        byte[]? bytes = null;
        await Insist(async () => bytes = await journal.Get(name));
        return bytes;
    }

    /// <summary>Cancelling a job does not stop its writes, so that it can be continued from all that it has done.</summary>
    private Task Insist(Func<Task> operation) => journal.Insist(operation, stop);
}
