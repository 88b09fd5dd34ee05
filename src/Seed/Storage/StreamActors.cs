using Akka.Actor;
using Akka.Persistence;
using Google.Protobuf;
using Prolong.Protocol;

namespace Prolong.Seed.Storage;

/// <summary>Receives one replay.</summary>
internal sealed class StreamReaderActor : ReceiveActor
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly TaskCompletionSource<long> _done;

    public StreamReaderActor(Action<long, IMessage> each, TaskCompletionSource<long> done)
    {
        _done = done;
        Context.SetReceiveTimeout(Patience);
        Receive<ReplayedMessage>(replayed => each(replayed.Persistent.SequenceNr, (IMessage)replayed.Persistent.Payload));
        Receive<ReplayMessagesFailure>(failure => Fail(failure.Cause));
        Receive<ReceiveTimeout>(_ => Fail(new TimeoutException("the database does not answer")));
        Receive<RecoverySuccess>(success =>
        {
            done.TrySetResult(success.HighestSequenceNr);
            Context.Stop(Self);
        });
    }

    protected override void PreRestart(Exception reason, object message) => Fail(reason);

    private void Fail(Exception cause)
    {
        _done.TrySetException(new JournalException(cause));
        Context.Stop(Self);
    }
}

/// <summary>Writes to one stream until its first failure. It recovers nothing but its place.</summary>
internal sealed class StreamWriterActor : ReceivePersistentActor
{
    private readonly TaskCompletionSource<Exception> _failure;
    private Order? _deletion;

    public StreamWriterActor(string name, TaskCompletionSource<Exception> failure)
    {
        (PersistenceId, _failure) = (name, failure);
        Command<Append>(append => append.After != LastSequenceNr, append => append.Done.SetResult(false));
        Command<Append>(append => PersistAll(append.Events, _ =>
        {
            if (LastSequenceNr == append.After + append.Events.Count) append.Done.SetResult(true);
        }));
        Command<Delete>(delete => Persist(new StreamEnded(), _ =>
        {
            _deletion = delete;
            DeleteMessages(LastSequenceNr);
        }));
        Command<DeleteMessagesSuccess>(_ => _deletion?.Done.SetResult(true));
        Command<DeleteMessagesFailure>(deletion => { failure.TrySetResult(deletion.Cause); });
    }

    public override string PersistenceId { get; }

    public override Recovery Recovery { get; } = new(SnapshotSelectionCriteria.None, long.MaxValue, replayMax: 0);

    protected override void OnRecoveryFailure(Exception reason, object? message = null) => _failure.TrySetResult(reason);

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) => _failure.TrySetResult(cause);

    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr) => _failure.TrySetResult(cause);

    public abstract record Order
    {
        /// <summary>True once it is stored; false if the stream does not end where the order supposes.</summary>
        public TaskCompletionSource<bool> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    public sealed record Append(long After, IReadOnlyList<IMessage> Events) : Order;

    public sealed record Delete : Order;
}
