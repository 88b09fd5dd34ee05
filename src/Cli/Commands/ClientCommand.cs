using System.CommandLine;
using Prolong.Cli.Client;

namespace Prolong.Cli.Commands;

internal static class ClientCommand
{
    private const string DefaultServer = "http://127.0.0.1:7780";

    public static Option<bool> Wait() =>
        new("--wait") { Description = "Wait for the answer and print it, even across restarts." };

    /// <summary>Makes a command a client of the seeds that its <c>--server</c> names.</summary>
    public static Command Asking(this Command command, Func<ParseResult, SeedClient, int> action, Option<bool>? wait = null)
    {
        Option<string> server = new("--server")
        {
            Description = "The HTTP address of a seed, or of several with commas between.",
            HelpName = "URL",
            DefaultValueFactory = _ => DefaultServer,
        };
        command.Add(server);
        if (wait is not null) command.Add(wait);
        command.SetAction(parsed => Failures.Report(() =>
        {
            var servers = Array.ConvertAll(parsed.GetRequiredValue(server).Split(',', StringSplitOptions.TrimEntries), ReadUrl);
            using var client = new SeedClient(servers, waits: wait is not null && parsed.GetValue(wait));
            return action(parsed, client);
        }));
        return command;
    }

    private static Uri ReadUrl(string text) =>
        Uri.TryCreate($"{(text.Contains("://") ? "" : "http://")}{text.TrimEnd('/')}/", UriKind.Absolute, out var url)
        && url.Scheme is "http" or "https"
            ? url
            : throw new UsageException($"--server takes a URL such as {DefaultServer}, not '{text}'");
}
