using System.Net;
using System.Net.Sockets;

namespace Prolong.Protocol;

/// <summary>
/// The first seed founds a cluster when no other seed invites it into one. If it were merely cut off from them, that would
/// make two clusters on one journal, so it begins only once a majority of the seeds can be reached.
/// </summary>
internal static class Founding
{
    private const int NoticeAttempt = 16;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(2);

    public static async Task AwaitMajority(MemberOptions options, CancellationToken stop)
    {
        if (options.Seeds[0] != options.Name) return;
        for (var attempt = 1; !stop.IsCancellationRequested; attempt++)
        {
            var listening = await Task.WhenAll(options.Seeds.Skip(1).Select(IsListening));
            if (listening.Count(isListening => isListening) + 1 > options.Seeds.Count / 2) return;
            if (attempt == NoticeAttempt) Log.Write($"waiting for a majority of the seeds {string.Join(", ", options.Seeds)}");
            await Task.Delay(Interval, CancellationToken.None);
        }
    }

    private static async Task<bool> IsListening(string seed)
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        using var deadline = new CancellationTokenSource(ConnectTimeout);
        try
        {
            await socket.ConnectAsync(new DnsEndPoint(seed.Split(':')[0], int.Parse(seed.Split(':')[1])), deadline.Token);
            return true;
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return false;
        }
    }
}
