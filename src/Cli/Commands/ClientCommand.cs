using System.CommandLine;
using Prolong.Cli.Client;
using Prolong.Protocol;

namespace Prolong.Cli.Commands;

internal static class ClientCommand
{
    private const string DefaultServer = "127.0.0.1:7780";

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
        var folder = CommonOptions.SecretsFolder();
        command.Add(server);
        command.Add(folder);
        if (wait is not null) command.Add(wait);
        return command.Running(parsed =>
        {
            var secrets = parsed.GetValue(folder) is { } given ? new Secrets(given) : null;
            var servers = parsed.GetRequiredValue(server).Split(',', StringSplitOptions.TrimEntries)
                .Select(text => ReadUrl(text, secrets is null ? "http" : "https"))
                .ToArray();
            if (secrets is not null && servers.Any(url => url.Scheme != "https"))
                throw new UsageException("with --secrets, --server takes https:// URLs: the token is never sent in the clear");
            using var client = new SeedClient(servers, waits: wait is not null && parsed.GetValue(wait), secrets);
            return action(parsed, client);
        });
    }

    private static Uri ReadUrl(string text, string scheme) =>
        Uri.TryCreate($"{(text.Contains("://") ? "" : $"{scheme}://")}{text.TrimEnd('/')}/", UriKind.Absolute, out var url)
        && url.Scheme is "http" or "https"
            ? url
            : throw new UsageException($"--server takes a URL such as {scheme}://{DefaultServer}, not '{text}'");
}
