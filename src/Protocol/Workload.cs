using Prolong.Engine.Problems;
using Prolong.Engine.Work;

namespace Prolong.Protocol;

/// <summary>All that a cluster knows of the mathematics: how to read a problem, and the items that a worker may run.</summary>
internal sealed record Workload(Func<string, SolveOptions, Problem> Read, WorkKinds Kinds)
{
    public static Workload Engine => new(Problem.Read, WorkKinds.Engine);

    public Quota Quota { get; init; } = new();

    public Release Release { get; init; } = new()
    {
        Version = typeof(Workload).Assembly.GetName().Version!.ToString(3),
        Format = ProtobufSerializer.Format,
        Kinds = Kinds.Fingerprint,
    };
}
