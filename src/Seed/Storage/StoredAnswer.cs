using Google.Protobuf;
using Prolong.Engine.Work;
using Prolong.Protocol;

namespace Prolong.Seed.Storage;

/// <summary>The JSON text of a whole answer in the journal, which is read a few events at a time.</summary>
/// <param name="stream">The job's answer, read to its end.</param>
/// <param name="first">The number of the event with which the text begins.</param>
/// <param name="length">In bytes.</param>
internal sealed class StoredAnswer(EventStream stream, long first, long length)
{
    private const int EventsAtOnce = 8;

    public long Length => length;

    public static async Task<StoredAnswer?> Find(Journal journal, string job)
    {
        var stream = journal.Stream(Streams.Answer(job));
        return await stream.ReadLast() switch
        {
            AnswerStored end => new(stream, end.First, end.Length),
            Chunk chunk => new(stream, 1, chunk.Total),
            _ => null,
        };
    }

    public async Task CopyTo(Stream output, CancellationToken cancel)
    {
        for (var next = first; next <= stream.Last; next += EventsAtOnce)
        {
            List<IMessage> events = [];
            await stream.Read(next, next + EventsAtOnce - 1, (_, stored) => events.Add(stored));
            foreach (var text in events.SelectMany(Texts))
            {
                await using (text) await text.CopyToAsync(output, cancel);
            }
        }
    }

    private static IEnumerable<Stream> Texts(IMessage stored) => stored switch
    {
        AnswerPart part => part.Passages.Select(passage => new Packed(passage.ToByteArray()).Open()),
        Chunk chunk => [new MemoryStream(chunk.Data.ToByteArray())],
        _ => [],
    };
}
