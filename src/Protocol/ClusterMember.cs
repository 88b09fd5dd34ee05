using Akka.Actor;
using Akka.Actor.Dsl;
using Akka.Cluster;
using Akka.Event;
using Akka.Hosting;
using Akka.Remote;
using Google.Protobuf;

namespace Prolong.Protocol;

/// <summary>
/// One life of a process in the cluster. Akka never readmits a member that it has expelled, so each is a new system.
/// </summary>
internal sealed class ClusterMember : ICoordinatorLink
{
    // Time is counted in polls, so that a pause of this process is not taken for the silence of another.
    private const int PollsPerSecond = 5;
    private const int JoinNoticeSeconds = 8;
    private const int LoneSeedSeconds = 8;
    private const int FailOverSeconds = 40;

    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(15);

    private readonly ActorHost _host;
    private readonly MemberOptions _options;
    private readonly IActorRef _coordinator;
    private volatile bool _isQuarantined;
    private int _silentPolls;

    // It may have been the coordinator, so the requests that are under way then are given up at once.
    private TaskCompletionSource _seedExpelled = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private ClusterMember(ActorHost host, MemberOptions options)
    {
        (_host, _options, _coordinator) = (host, options, host.Actor<ICoordinatorLink>());
        Cluster = Cluster.Get(host.System);
        Name = MemberOptions.NameOf(Cluster.SelfAddress);
        var listener = host.System.ActorOf(actor =>
        {
            actor.Receive<ThisActorSystemQuarantinedEvent>((_, _) => _isQuarantined = true);
            actor.Receive<ClusterEvent.MemberDowned>((downed, _) => GiveUp(downed.Member.UniqueAddress));
            actor.Receive<ClusterEvent.MemberRemoved>((removed, _) => Notice(removed));
        });
        Cluster.Subscribe(listener, typeof(ClusterEvent.MemberDowned), typeof(ClusterEvent.MemberRemoved));
        host.System.EventStream.Subscribe<ThisActorSystemQuarantinedEvent>(listener);
    }

    public Cluster Cluster { get; }

    public string Name { get; }

    private string Credentials => _options.Secrets is null ? "no --secrets" : "the same --secrets";

    private bool HasJoined => !Cluster.State.Members.IsEmpty;

    private bool IsLeaving => Cluster.SelfMember.Status is Akka.Cluster.MemberStatus.Leaving or Akka.Cluster.MemberStatus.Exiting
        || CoordinatedShutdown.Get(_host.System).ShutdownReason is CoordinatedShutdown.ClusterLeavingReason;

    /// <summary>
    /// Joins, and runs <paramref name="serve"/> until its token is cancelled. It does so again after each expulsion, and
    /// returns once the process was stopped or told to leave.
    /// </summary>
    public static async Task Run(
        MemberOptions options,
        Action<AkkaConfigurationBuilder> configure,
        Func<ClusterMember, CancellationToken, Task> serve,
        CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            await Founding.AwaitMajority(options, stop);
            if (stop.IsCancellationRequested) return;
            await using var host = await Start(options, configure);
            if (await new ClusterMember(host, options).Live(serve, stop) is not { } expulsion) return;
            Log.Write($"{expulsion}; joining again");
        }
    }

    public async Task<IMessage> Ask(IMessage request, TimeSpan timeout, CancellationToken cancel)
    {
        var asking = _coordinator.Ask<IMessage>(request, timeout, cancel);
        if (await Task.WhenAny(asking, Volatile.Read(ref _seedExpelled).Task) != asking
            || asking.Exception?.InnerException is AskTimeoutException)
            return new Unavailable { Reason = "the coordinator does not answer" };
        var reply = await asking;
        Volatile.Write(ref _silentPolls, 0);
        return reply;
    }

    private static async Task<ActorHost> Start(MemberOptions options, Action<AkkaConfigurationBuilder> configure)
    {
        try
        {
            return await ActorHost.Start(akka =>
            {
                options.Configure(akka);
                configure(akka);
            });
        }
        catch (Exception error) when (error.RootCause() is System.Net.Sockets.SocketException cause)
        {
            throw new ClusterException($"cannot listen on {options.Bind}:{options.Port}: {cause.Message}");
        }
    }

    /// <summary>
    /// Akka removes a downed member only while it is unreachable. One that woke just as it was downed would have to fall
    /// silent all over again, and hold up a fail-over, so a seed declares it gone for good.
    /// </summary>
    private void GiveUp(UniqueAddress downed)
    {
        if (_options.IsSeed && downed != Cluster.SelfUniqueAddress)
            _host.System.EventStream.Publish(new QuarantinedEvent(downed.Address, downed.Uid));
    }

    private void Notice(ClusterEvent.MemberRemoved removed)
    {
        if (removed.PreviousStatus == Akka.Cluster.MemberStatus.Down && removed.Member.HasRole(MemberOptions.SeedRole))
            Interlocked.Exchange(ref _seedExpelled, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    /// <summary>Why this life ended, unless it was meant to.</summary>
    private async Task<string?> Live(Func<ClusterMember, CancellationToken, Task> serve, CancellationToken stop)
    {
        using var life = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var serving = serve(this, life.Token);
        string? expulsion = null;
        for (var (polls, joined) = (0, false); !stop.IsCancellationRequested && !serving.IsFaulted && !IsLeaving; polls++)
        {
            if (!joined && (joined = HasJoined)) Log.Write($"{_options.Role} {Name} has joined the cluster");
            if (!joined && polls == JoinNoticeSeconds * PollsPerSecond)
                Log.Write($"waiting for a seed at {string.Join(", ", _options.Seeds)} with {Credentials}");
            if ((expulsion = Expulsion(joined)) is not null) break;
            await Task.Delay(1000 / PollsPerSecond, CancellationToken.None);
        }

        await life.CancelAsync();
        try
        {
            await serving;
        }
        finally
        {
            if (expulsion is null && HasJoined) await Leave();
        }

        return expulsion;
    }

    private string? Expulsion(bool joined)
    {
        if (_isQuarantined) return "this member was quarantined";
        if (Cluster.IsTerminated) return "this member was downed";
        if (!joined || _options.IsSeed) return null;
        var patience = Cluster.State.Members.Count(member => member.HasRole(MemberOptions.SeedRole)) switch
        {
            0 => 0,
            1 => LoneSeedSeconds,
            _ => FailOverSeconds,
        };
        return Interlocked.Increment(ref _silentPolls) > patience * PollsPerSecond ? "the coordinator is gone" : null;
    }

    private async Task Leave()
    {
        var leaving = CoordinatedShutdown.Get(_host.System).Run(CoordinatedShutdown.ClusterLeavingReason.Instance);
        await Task.WhenAny(leaving, Task.Delay(LeaveTimeout));
        Log.Write($"{_options.Role} {Name} has left the cluster");
    }
}
