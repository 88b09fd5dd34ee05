using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Prolong.Cli.Commands;

namespace Prolong.Cluster.Tests.Harness;

/// <summary>Every seed and one worker. Each pod's name becomes an address of loopback, and each volume a folder.</summary>
internal sealed class Pods : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Dictionary<string, string> _mapping = new() { ["7700"] = $"{Ports.Free()}", ["7780"] = $"{Ports.Free()}" };

    public Pods(Overlay overlay, string database)
    {
        var count = int.Parse(overlay.Seeds.Text("spec.replicas"));
        var names = Enumerable.Range(0, count).Select(index => $"{overlay.Seeds.Text("metadata.name")}-{index}").ToList();
        foreach (var (index, name) in names.Index())
            _mapping[$"{name}.{overlay.Seeds.Text("spec.serviceName")}"] = $"127.0.1.{index + 1}";
        Secrets.Create(SecretsFolder, ["127.0.1.1", "127.0.1.2", "127.0.1.3", "127.0.2.1"]);
        foreach (var name in names)
            Start(overlay, overlay.Seeds, new() { ["metadata.name"] = name, ["prolong-database/url"] = database });
        Start(overlay, overlay.Workers, new() { ["status.podIP"] = "127.0.2.1" });
    }

    public string SecretsFolder => Path.Combine(_scratch.Folder, "secrets");

    public List<Daemon> Daemons { get; } = [];

    public List<(JsonNode Workload, string Url)> Probed { get; } = [];

    public void Dispose()
    {
        foreach (var daemon in Daemons) daemon.Dispose();
        _scratch.Dispose();
    }

    private void Start(Overlay overlay, JsonNode workload, Dictionary<string, string> supplied)
    {
        var arguments = Array.ConvertAll(workload.Container()["args"].Items(), argument => $"{argument}");
        var mounts = workload.Container()["volumeMounts"].Items()
            .ToDictionary(mount => mount.Text("mountPath"), mount => Volume(workload, mount.Text("name")));
        var variables = overlay.Environment(workload, supplied).ToDictionary(pair => pair.Key, pair => pair.Value switch
        {
            ['/', ..] => mounts[pair.Value],
            _ => Regex.Replace(pair.Value, "[^,:]+", word => _mapping.GetValueOrDefault(word.Value, word.Value)),
        });
        Assert.Equal("0.0.0.0", variables["PROLONG_BIND"]);
        Assert.StartsWith("127.", variables["PROLONG_BIND"] = variables["PROLONG_HOST"]);
        var command = arguments is ["seed"] ? ServerCommands.Seed() : ServerCommands.Node();
        Assert.Empty(variables.Keys.Except(["POD_NAME", .. command.Options.Select(EnvironmentFlags.VariableOf)]));
        Daemons.Add(new(arguments, variables));
        Probed.Add((workload, $"https://{variables["PROLONG_HOST"]}:{variables["PROLONG_HTTP_PORT"]}"));
    }

    private string Volume(JsonNode workload, string name)
    {
        var folder = Directory.CreateDirectory(Path.Combine(_scratch.Folder, $"{Daemons.Count}-{name}")).FullName;
        var secret = workload.At("spec.template.spec.volumes").Items()
            .FirstOrDefault(volume => volume.Text("name") == name).At("secret");
        foreach (var file in secret is null ? [] : new DirectoryInfo(SecretsFolder).GetFiles())
        {
            var path = secret!["items"] is { } items
                ? items.Items().FirstOrDefault(item => item.Text("key") == file.Name).Text("path")
                : file.Name;
            if (path is not "") file.CopyTo(Path.Combine(folder, path));
        }

        return folder;
    }
}
