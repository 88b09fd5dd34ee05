using System.Net;
using System.Net.Sockets;

namespace Prolong.Cluster.Tests.Harness;

internal static class Ports
{
    // Below the range that the kernel hands out, so that no connection takes a port while its server is down.
    private static int _next = Random.Shared.Next(10_000, 30_000);

    public static int Free()
    {
        while (true)
        {
            var port = Interlocked.Increment(ref _next);
            try
            {
                using var listener = new TcpListener(IPAddress.Loopback, port);
                listener.Start();
                return port;
            }
            catch (SocketException)
            {
                // Somebody has it.
            }
        }
    }
}
