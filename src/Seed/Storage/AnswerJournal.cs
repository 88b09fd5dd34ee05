using System.Text.Json.Nodes;
using Google.Protobuf;
using Prolong.Engine.Problems;
using Prolong.Protocol;

namespace Prolong.Seed.Storage;

/// <summary>Stores a job's answer as it is laid out: one part is packed while the one before it is written.</summary>
/// <param name="stream">The job's answer.</param>
/// <param name="attempt">Runs an operation on the stream until it succeeds.</param>
internal sealed class AnswerJournal(EventStream stream, Func<Func<Task>, Task> attempt)
{
    private const int PartBytes = 1 << 20;

    /// <summary>Completes when no write is under way.</summary>
    public Task Writing { get; private set; } = Task.CompletedTask;

    /// <summary>The last event that earlier runs left.</summary>
    public async Task<IMessage?> Load()
    {
        IMessage? last = null;
        await attempt(async () => last = await stream.ReadLast());
        return last;
    }

    /// <remarks>What an earlier run left is not continued, since another release may have written it.</remarks>
    public void Write(JsonObject answer, string summary, CancellationToken cancel)
    {
        var (end, part, bytes) = (new AnswerStored { First = stream.Last + 1, Summary = summary }, new AnswerPart(), 0L);
        void Settle() => Writing.WaitAsync(cancel).GetAwaiter().GetResult();
        void Append(params IMessage[] events)
        {
            Settle();
            cancel.ThrowIfCancellationRequested();
            Writing = attempt(() => stream.Append(events));
        }

        AnswerWriter.Pack(answer, passage =>
        {
            end.Length += passage.Length;
            part.Passages.Add(UnsafeByteOperations.UnsafeWrap(passage.Text.Bytes));
            if ((bytes += passage.Text.Bytes.Length) < PartBytes) return;
            Append(part);
            (part, bytes) = (new(), 0);
        });
        Append(part, end);
        Settle();
    }
}
