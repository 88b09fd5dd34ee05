using System.CommandLine;
using Prolong.Cli.Client;

namespace Prolong.Cli.Commands;

internal static class ClusterCommand
{
    public static Command Create() => new("cluster", "See and change who is in a cluster.")
    {
        new Command("show", "List the members.").Asking((_, client) => Show(client)),
        Order("leave", "Have a member hand back its work, leave and exit.", "is leaving"),
        Order("down", "Expel a member that does not answer. If it is alive, it joins again.", "is downed"),
    };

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
        return new Command(name, description) { address }.Asking((parsed, client) =>
        {
            client.Order(parsed.GetRequiredValue(address), name);
            Console.Error.WriteLine($"{parsed.GetValue(address)} {outcome}");
            return ExitStatus.Answered;
        });
    }
}
