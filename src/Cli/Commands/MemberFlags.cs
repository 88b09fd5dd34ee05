using System.CommandLine;
using Prolong.Protocol;

namespace Prolong.Cli.Commands;

/// <summary>The flags that a seed and a node have in common.</summary>
internal sealed class MemberFlags(string role)
{
    private const string Loopback = "127.0.0.1";
    private const int SeedPort = 7700;

    private readonly Option<string> _host = Address("--host", $"How the others reach this process. [default: {Loopback}]");
    private readonly Option<string> _bind = Address("--bind", "Where to listen. [default: the host]");
    private readonly Option<string[]> _seeds = Seeds();
    private readonly Option<int> _threads = CommonOptions.Threads(min: role == MemberOptions.SeedRole ? 0 : 1);
    private readonly Option<string> _secrets = CommonOptions.SecretsFolder();
    private readonly Option<bool> _insecure = new("--insecure") { Description = "Listen beyond loopback with no --secrets." };

    private readonly Option<int> _port = role == MemberOptions.SeedRole
        ? CommonOptions.Integer("--port", "The port for nodes and other seeds.", 1, ushort.MaxValue, SeedPort)
        : CommonOptions.Integer("--port", "The port for other members; 0 is any free one.", 0, ushort.MaxValue, 0);

    private readonly Option<int> _memory =
        CommonOptions.Integer("--memory", "The megabytes that jobs may hold; 0 is 3/4 of what there is.", 0, int.MaxValue, 0);

    private readonly Option<string> _log =
        new Option<string>("--log-format") { Description = "How to write the log.", DefaultValueFactory = _ => "text" }
            .AcceptOnlyFromAmong("text", "json");

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[_host, _bind, _port, _seeds, _threads, _memory, _secrets, _insecure, _log])
            command.Add(option);
    }

    public int Threads(ParseResult parsed) => parsed.GetValue(_threads);

    public Workload Workload(ParseResult parsed, Quota quota) => Protocol.Workload.Engine with
    {
        Quota = parsed.GetValue(_memory) is > 0 and var megabytes ? quota with { Memory = new(megabytes) } : quota,
    };

    /// <summary>Also sets the form of the log, and reads the secrets now so that a bad file is reported at once.</summary>
    public MemberOptions Read(ParseResult parsed)
    {
        Log.IsJson = parsed.GetValue(_log) == "json";
        var host = parsed.GetValue(_host) ?? Loopback;
        var options = new MemberOptions(role, host, parsed.GetValue(_port), [])
        {
            Bind = parsed.GetValue(_bind) ?? host,
            Secrets = parsed.GetValue(_secrets) is { } folder ? new(folder) : null,
        };
        if (options is { IsOnLoopback: false, Secrets: null } && !parsed.GetValue(_insecure))
            throw new UsageException(
                $"listening on {options.Bind} would let anyone on the network in: give --secrets, which "
                + "'prolong cluster init' makes, or --insecure");
        _ = (options.Secrets?.Certificate, options.IsSeed ? options.Secrets?.Token : null);
        var only = options.IsSeed ? options.Name : $"{Loopback}:{SeedPort}";
        return options with { Seeds = parsed.GetValue(_seeds) is [_, ..] given ? given : [only] };
    }

    private static Option<string> Address(string name, string description) => new(name)
    {
        Description = description,
        CustomParser = result =>
        {
            if (Uri.CheckHostName(result.Tokens[0].Value) is UriHostNameType.Dns or UriHostNameType.IPv4)
                return Canonical(result.Tokens[0].Value);
            result.AddError($"{name} takes a host name or an IPv4 address, not '{result.Tokens[0].Value}'.");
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
