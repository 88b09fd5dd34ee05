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
    private const string Loopback = "127.0.0.1";
    private const int SeedPort = 7700;
    private const int HttpPort = 7780;

    public static Command Seed()
    {
        var (host, seeds, threads, data) = (Host(), Seeds(), CommonOptions.Threads(min: 0), CommonOptions.Data());
        var port = CommonOptions.Integer("--port", "The port for nodes and other seeds.", 1, ushort.MaxValue, SeedPort);
        var httpPort = CommonOptions.Integer("--http-port", "The port for clients.", 1, ushort.MaxValue, HttpPort);
        Option<string> database = new("--database") { Description = "Keep the journal in PostgreSQL.", HelpName = "CONNECTION" };
        Command command = new("seed", "Take jobs, keep their journal, share out their work, and compute.")
        {
            host, port, httpPort, data, database, seeds, threads,
        };
        command.SetAction(parsed => Serve(stop =>
        {
            var options = new MemberOptions(MemberOptions.SeedRole, parsed.GetRequiredValue(host), parsed.GetValue(port), []);
            options = options with { Seeds = parsed.GetValue(seeds) is [_, ..] given ? given : [options.Name] };
            var (folder, connection) = (parsed.GetValue(data), parsed.GetValue(database));
            if (folder is not null && connection is not null) throw new UsageException("give --data or --database, not both");
            if (connection is null && options.Seeds.Any(seed => seed != options.Name))
                throw new UsageException(
                    $"--seeds names a seed other than this one, {options.Name}: seeds must share a --database");
            return RunSeed(
                options, parsed.GetValue(httpPort), CommonOptions.DataFolder(folder), connection, parsed.GetValue(threads), stop);
        }));
        return command;
    }

    public static Command Node()
    {
        var (host, seeds, threads) = (Host(), Seeds(), CommonOptions.Threads(min: 1));
        var port = CommonOptions.Integer("--port", "The port for other members; 0 is any free one.", 0, ushort.MaxValue, 0);
        seeds.DefaultValueFactory = _ => [$"{Loopback}:{SeedPort}"];
        Command command = new("node", "Compute for a cluster.") { host, port, seeds, threads };
        command.SetAction(parsed => Serve(stop => ClusterMember.Run(
            new(MemberOptions.NodeRole, parsed.GetRequiredValue(host), parsed.GetValue(port), parsed.GetRequiredValue(seeds)),
            _ => { },
            (member, life) => Worker.Run(member, Workload.Engine, parsed.GetValue(threads), life),
            stop)));
        return command;
    }

    private static async Task RunSeed(
        MemberOptions options, int httpPort, string folder, string? connection, int threads, CancellationToken stop)
    {
        using var claim = connection is null ? FolderLock.Take(folder) : null;
        Database database = connection is null ? new SqliteDatabase(folder) : Postgres(connection);
        await SeedHost.Run(options, httpPort, database, Workload.Engine, async (link, life) =>
        {
            // While seeds are upgraded one by one, the coordinator may be of another release. This seed must stay all the same.
            while (threads > 0 && !life.IsCancellationRequested)
            {
                try
                {
                    await Worker.Run(link, Workload.Engine, threads, life);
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
        return Failures.Report(() =>
        {
            try
            {
                run(stop.Token).GetAwaiter().GetResult();
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // It was stopped while it waited for its database.
            }

            return ExitStatus.Answered;
        });
    }

    private static Option<string> Host() => new("--host")
    {
        Description = "The name or address to listen on, by which the others reach this process.",
        DefaultValueFactory = _ => Loopback,
        CustomParser = result =>
        {
            if (Uri.CheckHostName(result.Tokens[0].Value) is UriHostNameType.Dns or UriHostNameType.IPv4)
                return Canonical(result.Tokens[0].Value);
            result.AddError($"--host takes a host name or an IPv4 address, not '{result.Tokens[0].Value}'.");
            return Loopback;
        },
    };

    private static Option<string[]> Seeds() => new("--seeds")
    {
        Description = "The seeds of the cluster, each as its own --host and --port name it.",
        HelpName = "HOST:PORT,...",
        CustomParser = result =>
        {
            List<string> seeds = [];
            foreach (var seed in result.Tokens.SelectMany(token => token.Value.Split(',', StringSplitOptions.TrimEntries)))
            {
                if (seed.Split(':') is [var host, var port] && Uri.CheckHostName(host) != UriHostNameType.Unknown
                    && ushort.TryParse(port, out var number) && number > 0)
                    seeds.Add($"{Canonical(host)}:{number}");
                else result.AddError($"--seeds takes HOST:PORT, separated by commas, not '{seed}'.");
            }

            return [.. seeds.Distinct()];
        },
    };

    /// <summary>Members know each other by their spelling, so the usual synonyms are made one.</summary>
    private static string Canonical(string host) => host.ToLowerInvariant() is not "localhost" and var name ? name : Loopback;
}
