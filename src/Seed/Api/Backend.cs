using Google.Protobuf;
using Prolong.Protocol;
using Prolong.Seed.Storage;

namespace Prolong.Seed.Api;

/// <summary>A request that gets an HTTP error.</summary>
internal sealed class ApiException(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>What the API stands on. While this seed is not a member of a cluster, every use of it is refused with 503.</summary>
internal sealed class Backend(Workload workload)
{
    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(3);

    private volatile Attachment? _attachment;

    public Workload Workload => workload;

    public ClusterMember Member => Attached.Member;

    /// <summary>Every seed has the journal, so problems and answers need not pass through the coordinator.</summary>
    public Journal Journal => Attached.Journal;

    private Attachment Attached => _attachment is { Life.IsCancellationRequested: false } attached
        ? attached
        : throw new ApiException(StatusCodes.Status503ServiceUnavailable, "the seed is starting or stopping");

    public void Attach(ClusterMember member, Journal journal, CancellationToken life) => _attachment = new(member, journal, life);

    /// <summary>The coordinator's reply, or none if it declines.</summary>
    public async Task<T?> Ask<T>(IMessage request, CancellationToken cancel) where T : class, IMessage
    {
        var reply = await Member.Ask(request, ReplyTimeout, cancel);
        if (reply is TurnedAway refusal) throw new ApiException(StatusCodes.Status429TooManyRequests, refusal.Reason);
        return reply is Unavailable unavailable
            ? throw new ApiException(StatusCodes.Status503ServiceUnavailable, Journal.Trouble ?? unavailable.Reason)
            : reply as T;
    }

    private sealed record Attachment(ClusterMember Member, Journal Journal, CancellationToken Life);
}
