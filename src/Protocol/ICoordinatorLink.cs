using Google.Protobuf;

namespace Prolong.Protocol;

/// <summary>The way to the coordinator, on whichever seed it runs.</summary>
internal interface ICoordinatorLink
{
    /// <summary>The <c>HOST:PORT</c> of this end.</summary>
    string Name { get; }

    /// <summary>
    /// The reply, or <see cref="Unavailable"/> if none comes in time. The request may have had its effect even so.
    /// </summary>
    Task<IMessage> Ask(IMessage request, TimeSpan timeout, CancellationToken cancel);
}
