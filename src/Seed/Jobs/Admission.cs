namespace Prolong.Seed.Jobs;

/// <summary>
/// Which pending job starts next. A crash of the coordinator is a strike against every job that was running, so a job
/// with two is a suspect, and starts by itself: only then do further strikes show that it is the cause.
/// </summary>
internal static class Admission
{
    public const int MostRunning = 64;
    public const int SuspectStrikes = 2;
    public const int FatalStrikes = SuspectStrikes + 3;

    // A thousand small jobs should not all start at once, nor wait for large ones to end.
    private static readonly int MostStarting = Math.Max(4, Environment.ProcessorCount);
    private static readonly TimeSpan Starting = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Solitude = TimeSpan.FromSeconds(30);

    public static bool IsSuspect(Job waiting) => waiting.Strikes >= SuspectStrikes;

    public static Job? Next(IEnumerable<Job> waiting, IReadOnlyCollection<(TimeSpan Age, bool IsSuspect)> running)
    {
        if (running.Count >= MostRunning || running.Count(run => run.Age < Starting) >= MostStarting) return null;
        if (running.Any(run => run.IsSuspect && run.Age < Solitude)) return null;
        return running.Any(run => run.IsSuspect)
            ? waiting.FirstOrDefault(job => !IsSuspect(job))
            : waiting.FirstOrDefault(IsSuspect) ?? waiting.FirstOrDefault();
    }
}
