using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Hosting;
using Akka.Pattern;
using Google.Protobuf;
using Prolong.Protocol;
using Prolong.Seed.Jobs;
using Prolong.Seed.Scheduling;
using Prolong.Seed.Storage;

namespace Prolong.Seed;

/// <summary>
/// The cluster singleton. It only routes: <see cref="JobBoard"/> decides about jobs and <see cref="Scheduler"/> about
/// items, and no algebra runs on its thread. The journal is the truth, so after any failure it starts again from there.
/// </summary>
internal sealed class Coordinator : ReceiveActor, IWithTimers, IDisposable
{
    private static readonly TimeSpan HandOverTimeout = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan AuditInterval = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource _stop = new();
    private readonly JobLedger _ledger = new();
    private readonly Journal _journal;
    private readonly Workload _workload;

    public Coordinator(Journal journal, Workload workload)
    {
        (_journal, _workload) = (journal, workload);
        Receive<JobTable>(table => Become(() => Serve(table)));
        Receive<HandOver>(_ => Context.Stop(Self));
        Receive<IMessage>(_ => Sender.Tell(new Unavailable { Reason = journal.Trouble ?? "the coordinator is starting" }));
        Receive<Exception>(Restart);
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static void Register(AkkaConfigurationBuilder akka, Journal journal, Workload workload)
    {
        var props = Props.Create(() => new Coordinator(journal, workload));
        var supervised = Backoff
            .OnFailure(props, "life", TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(10), randomFactor: 0.2, maxNrOfRetries: -1)
            .WithFinalStopMessage(message => message is HandOver);
        var options = new ClusterSingletonOptions { Role = MemberOptions.SeedRole, TerminationMessage = new HandOver() };
        akka.WithSingleton<Coordinator>(
            MemberOptions.CoordinatorName, BackoffSupervisor.Props(supervised), options, createProxyToo: false);
    }

    public void Dispose() => _stop.Dispose();

    protected override void PreStart() => _ledger.Serve(_journal, Self, _stop.Token).PipeTo(Self, failure: error => error);

    protected override void PostStop() => _stop.Cancel();

    private static void Restart(Exception error)
    {
        Log.Write($"the coordinator starts again: {Fault.Of(error.RootCause()).Message}");
        throw new InvalidOperationException("The coordinator's state is out of date.", error);
    }

    private void Serve(JobTable table)
    {
        var (self, clock) = (Self, Stopwatch.StartNew());
        var name = MemberOptions.NameOf(Akka.Cluster.Cluster.Get(Context.System).SelfAddress);
        var scheduler = new Scheduler(_workload.Release, () => clock.Elapsed, () => _journal.Trouble is not null);
        var board = new JobBoard(table, _ledger, scheduler, _journal, _workload, message => self.Tell(message), _stop.Token);
        Log.Write($"coordinating; jobs in the journal: {table.All.Count}, to continue: {table.Pending.Count}");

        Receive<Heartbeat>(heartbeat => Sender.Tell(scheduler.Hear(heartbeat)));
        Receive<Take>(take => scheduler.Take(take, ReplyToSender()));
        Receive<Fetch>(fetch => Sender.Tell(scheduler.Fetch(fetch)));
        Receive<Deliver>(delivery => Sender.Tell(scheduler.Deliver(delivery)));
        Receive<Farewell>(farewell => Sender.Tell(scheduler.Dismiss(farewell)));
        Receive<Batch>(scheduler.Schedule);

        Receive<SubmitJob>(submit => board.Submit(submit, ReplyToSender()));
        Receive<CancelJob>(cancel => board.Cancel(cancel, ReplyToSender()));
        Receive<ShowJob>(show => board.Show(show.Job, ReplyToSender()));
        Receive<ListJobs>(list => Sender.Tell(board.List(list)));
        Receive<ShowWorkers>(_ => Sender.Tell(new ClusterStatus
        {
            Coordinator = name,
            Paused = _journal.Trouble ?? "",
            Members = { scheduler.Workers },
            Jobs = { board.Census() },
            OpenItems = scheduler.OpenItems,
        }));
        Receive<JobLedger.Entry>(board.Apply);
        Receive<JobBoard.Advanced>(board.Clear);
        Receive<JobBoard.Ended>(board.End);

        Receive<Exception>(Restart);
        Receive<HandOver>(_ =>
        {
            board.Close(() => self.Tell(PoisonPill.Instance));
            Timers.StartSingleTimer(nameof(HandOver), PoisonPill.Instance, HandOverTimeout);
        });
        Receive<Tick>(_ =>
        {
            scheduler.Tick();
            board.Reconcile();
            Timers.StartSingleTimer(nameof(Tick), new Tick(), TimeSpan.FromSeconds(1.0 / Scheduler.TicksPerSecond));
        });
        Receive<Audit>(_ => board.Audit());
        self.Tell(new Tick());
        Timers.StartPeriodicTimer(nameof(Audit), new Audit(), AuditInterval);
    }

    private Action<IMessage> ReplyToSender()
    {
        var sender = Sender;
        return reply => sender.Tell(reply);
    }

    private sealed record Tick;

    private sealed record Audit;

    private sealed record HandOver;
}
