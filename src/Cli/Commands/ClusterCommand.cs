using System.CommandLine;
using Prolong.Cli.Client;
using Prolong.Protocol;

namespace Prolong.Cli.Commands;

internal static class ClusterCommand
{
    public static Command Create() => new Command("cluster", "Secure a cluster, and see and change who is in it.")
    {
        Init(),
        new Command("show", "List the members.").Asking((_, client) => Show(client)).WithExample("cluster show"),
        Order("leave", "Have a member hand back its work, leave and exit.", "is leaving"),
        Order("down", "Expel a member that does not answer. If it is alive, it joins again.", "is downed"),
    }.WithExample("cluster show");

    private static Command Init()
    {
        Argument<string> folder = new("DIR") { Description = "A new or empty folder, to be given as --secrets." };
        Option<string> names = new("--names") { Description = "Where browsers and curl find a seed.", HelpName = "HOST,..." };
        Command command = new("init", "Make the certificates and the token of a cluster.") { folder, names };
        return command.WithExample("cluster init secrets --names a.example,b.example").Running(parsed =>
        {
            var path = parsed.GetRequiredValue(folder);
            var hosts = parsed.GetValue(names)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
            if (hosts.FirstOrDefault(host => Uri.CheckHostName(host) == UriHostNameType.Unknown) is { } bad)
                throw new UsageException($"--names takes host names and addresses, not '{bad}'");
            if (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any())
                throw new UsageException($"{path} is not empty, and secrets are never overwritten");
            Secrets.Create(path, hosts);
            Console.Error.WriteLine(
                $"Give seeds and nodes --secrets {path}. Clients need only {Secrets.AuthorityFile} and {Secrets.TokenFile}.");
            return ExitStatus.Answered;
        });
    }

    private static int Show(SeedClient client)
    {
        var cluster = client.Cluster();
        var rows = cluster.Members.Select(member => (string[])
        [
            member.Address,
            member.Address == cluster.Coordinator ? $"{member.Role}, coordinator" : member.Role,
            member.State,
            $"{member.Threads}",
            $"{member.Running}",
        ]);
        JobOutput.WriteColumns([["address", "role", "state", "threads", "running"], .. rows]);
        if (cluster.Paused is not "") Console.Error.WriteLine($"work is paused: {cluster.Paused}");
        return ExitStatus.Answered;
    }

    private static Command Order(string name, string description, string outcome)
    {
        Argument<string> address = new("ADDRESS") { Description = "A member's HOST:PORT, as 'cluster show' lists it." };
        return new Command(name, description) { address }.WithExample($"cluster {name} 127.0.0.1:7701").Asking((parsed, client) =>
        {
            client.Order(parsed.GetRequiredValue(address), name);
            Console.Error.WriteLine($"{parsed.GetValue(address)} {outcome}");
            return ExitStatus.Answered;
        });
    }
}
