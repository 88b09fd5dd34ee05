namespace Prolong.Protocol;

/// <summary>How much a process lets jobs take.</summary>
/// <param name="Jobs">How many may be unfinished.</param>
/// <param name="JobTime">How long one run of a job may last, if that is limited.</param>
internal sealed record Quota(int Jobs = Quota.DefaultJobs, TimeSpan? JobTime = null)
{
    public const int DefaultJobs = 10_000;

    public MemoryGuard Memory { get; init; } = new(MemoryGuard.DefaultMegabytes);
}
