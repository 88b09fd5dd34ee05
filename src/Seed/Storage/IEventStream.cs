using Google.Protobuf;

namespace Prolong.Seed.Storage;

/// <summary>
/// The events under one persistence id, numbered from 1. A failure is a <see cref="JournalException"/>. Writes must not overlap.
/// </summary>
internal interface IEventStream
{
    /// <summary>Reads the events that are new to this object, in order.</summary>
    Task Read(Action<long, IMessage> each);

    /// <summary>Reads a range of events.</summary>
    Task Read(long first, long last, Action<long, IMessage> each);

    /// <summary>Stores all of the events or none, directly after the last that this object has read or written.</summary>
    Task Append(IReadOnlyList<IMessage> events);
}
