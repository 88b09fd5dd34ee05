using Prolong.Engine.Work;
using Prolong.Protocol;

namespace Prolong.Node;

/// <summary>Computes for a cluster. It holds nothing that matters, and its heartbeat shares no thread with the algebra.</summary>
internal static class Worker
{
    private static readonly TimeSpan Pulse = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan PulseTimeout = TimeSpan.FromSeconds(2);

    /// <summary>Works until it is stopped, then hands back what it holds.</summary>
    /// <exception cref="ClusterException">The coordinator turned this release away.</exception>
    public static async Task Run(ICoordinatorLink link, Workload workload, int threads, CancellationToken stop)
    {
        using var working = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var (pool, pieces) = (new LocalPool(threads), new PieceCache(PieceCache.DefaultBytes));

        // The coordinator fills the one slot beyond the threads only to let a small job pass a large one.
        var slots = Enumerable.Range(0, threads + 1)
            .Select(number => new Slot(number, link, workload, pool, pieces))
            .ToArray();
        foreach (var slot in slots) slot.Start(working.Token);
        var self = new Heartbeat
        {
            Worker = link.Name,
            Incarnation = $"{Guid.NewGuid():N}",
            Threads = threads,
            Release = workload.Release,
        };
        try
        {
            while (true)
            {
                await Beat(link, self.Clone(), slots, stop);
                pieces.DropUnused();
                await Task.Delay(Pulse, stop);
            }
        }
        catch (OperationCanceledException)
        {
            await link.Ask(new Farewell { Worker = link.Name }, PulseTimeout, CancellationToken.None);
        }
        finally
        {
            await working.CancelAsync();
        }
    }

    private static async Task Beat(ICoordinatorLink link, Heartbeat heartbeat, Slot[] slots, CancellationToken stop)
    {
        var held = slots.Select(slot => slot.Held).OfType<Slot.Holding>().ToList();
        heartbeat.Held.AddRange(held.Select(holding => holding.Item));
        switch (await link.Ask(heartbeat, PulseTimeout, stop))
        {
            case TurnedAway refusal:
                throw new ClusterException(refusal.Reason);
            case Revoked revoked:
                foreach (var holding in held.Where(holding => revoked.Items.Contains(holding.Item))) holding.Revocation.Cancel();
                break;
        }
    }
}
