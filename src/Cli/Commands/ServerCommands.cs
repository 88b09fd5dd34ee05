using System.CommandLine;
using System.Runtime.InteropServices;
using Prolong.Node;
using Prolong.Protocol;
using Prolong.Seed;
using Prolong.Seed.Storage;

namespace Prolong.Cli.Commands;

/// <summary>The two kinds of process that a cluster is made of.</summary>
internal static class ServerCommands
{
    private const int HttpPort = 7780;

    public static Command Seed()
    {
        var (member, data) = (new MemberFlags(MemberOptions.SeedRole), CommonOptions.Data());
        var httpPort = CommonOptions.Integer("--http-port", "The port for clients.", 1, ushort.MaxValue, HttpPort);
        var jobs = CommonOptions.Integer("--max-jobs", "How many jobs may be unfinished.", 1, 1_000_000, Quota.DefaultJobs);
        var seconds = CommonOptions.Integer("--job-seconds", "How long a job may run; 0 is for ever.", 0, int.MaxValue, 0);
        Option<string> database = new("--database") { Description = "Keep the journal in PostgreSQL.", HelpName = "CONNECTION" };
        Command command = new("seed", "Take jobs, keep their journal, share out their work, and compute.")
        {
            httpPort, data, database, jobs, seconds,
        };
        member.AddTo(command);
        return command.WithExample("seed --data journal --threads 4").Running(parsed => Serve(stop =>
        {
            var options = member.Read(parsed);
            var (folder, connection) = (parsed.GetValue(data), parsed.GetValue(database));
            if (folder is not null && connection is not null) throw new UsageException("give --data or --database, not both");
            if (connection is null && options.Seeds.Any(seed => seed != options.Name))
                throw new UsageException(
                    $"--seeds names a seed other than this one, {options.Name}: seeds must share a --database");
            TimeSpan? time = parsed.GetValue(seconds) is > 0 and var limit ? TimeSpan.FromSeconds(limit) : null;
            var workload = member.Workload(parsed, new(parsed.GetValue(jobs), time));
            return RunSeed(
                options, parsed.GetValue(httpPort), folder, connection, workload, member.Threads(parsed), stop);
        }));
    }

    public static Command Node()
    {
        var member = new MemberFlags(MemberOptions.NodeRole);
        var httpPort = CommonOptions.Integer("--http-port", "The port for health probes; 0 is none.", 0, ushort.MaxValue, 0);
        Command command = new("node", "Compute for a cluster.") { httpPort };
        member.AddTo(command);
        return command.WithExample("node --seeds 127.0.0.1:7700 --threads 4").Running(parsed => Serve(stop => new NodeHost().Run(
            member.Read(parsed), parsed.GetValue(httpPort), member.Workload(parsed, new()), member.Threads(parsed), stop)));
    }

    private static async Task RunSeed(
        MemberOptions options, int httpPort, string? data, string? connection, Workload workload, int threads,
        CancellationToken stop)
    {
        var folder = CommonOptions.DataFolder(data);
        using var claim = connection is null ? FolderLock.Take(folder) : null;
        Database database = connection is null ? new SqliteDatabase(folder) : Postgres(connection);
        await SeedHost.Run(options, httpPort, database, workload, SeedPresenter.Create(), async (link, life) =>
        {
            // While seeds are upgraded one by one, the coordinator may be of another release. This seed must stay all the same.
            while (threads > 0 && !life.IsCancellationRequested)
            {
                try
                {
                    await Worker.Run(link, workload, threads, life);
                }
                catch (ClusterException refusal)
                {
                    Log.Write(refusal.Message);
                    await Task.WhenAny(Task.Delay(TimeSpan.FromSeconds(10), life));
                }
            }
        }, stop);
    }

    private static PostgresDatabase Postgres(string connection)
    {
        try
        {
            return new(connection);
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            // The text may hold a password, so it is not repeated.
            throw new UsageException("--database takes 'Host=...;Database=...;Username=...' or a postgresql:// URL");
        }
    }

    /// <summary>Runs until SIGTERM or Ctrl-C, which asks for an orderly end. A second one ends the process at once.</summary>
    private static int Serve(Func<CancellationToken, Task> run)
    {
        var stop = new CancellationTokenSource();
        void OnSignal(PosixSignalContext signal)
        {
            if (stop.IsCancellationRequested) Environment.Exit(ExitStatus.Interrupted);
            signal.Cancel = true;
            _ = stop.CancelAsync();
        }

        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        try
        {
            run(stop.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // It was stopped while it waited for its database.
        }

        return ExitStatus.Answered;
    }
}
