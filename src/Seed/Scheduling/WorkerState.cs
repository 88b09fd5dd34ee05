using Google.Protobuf;

namespace Prolong.Seed.Scheduling;

/// <summary>What the scheduler knows of a worker.</summary>
internal sealed class WorkerState(string name, string incarnation, int threads)
{
    public string Name => name;

    public string Incarnation => incarnation;

    public int Threads => threads;

    /// <summary>Counted in ticks, so that a pause of the coordinator is not taken for the silence of its workers.</summary>
    public int SilentTicks { get; set; }

    /// <summary>By slot.</summary>
    public Dictionary<int, Lease> Leases { get; } = [];

    /// <summary>The requests for work that are not answered yet, by slot.</summary>
    public Dictionary<int, (Action<IMessage> Reply, TimeSpan Since)> Idle { get; } = [];
}
