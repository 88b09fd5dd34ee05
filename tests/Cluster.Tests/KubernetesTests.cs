using System.Text.Json.Nodes;

namespace Prolong.Cluster.Tests;

public class KubernetesTests
{
    private static readonly string[] Probes = ["startupProbe", "livenessProbe", "readinessProbe"];

    [Theory]
    [InlineData("small")]
    [InlineData("production")]
    public void Selectors_and_ports_lead_to_the_pods(string name)
    {
        var overlay = Overlay.Of(name);
        JsonNode[] workloads = [overlay.Seeds, overlay.Workers];
        JsonNode Selected(JsonNode? selector) => Assert.Single(workloads, selector.Selects);

        Assert.Equal(workloads, workloads.Select(workload => Selected(workload.At("spec.selector.matchLabels"))));
        Assert.Equal(
            workloads, overlay.All("PodDisruptionBudget").Select(budget => Selected(budget.At("spec.selector.matchLabels"))));
        Assert.All(overlay.All("Service"), service =>
        {
            Assert.Same(overlay.Seeds, Selected(service.At("spec.selector")));
            Assert.Equal(service.Text("spec.ports.0.port"), Port(overlay.Seeds, service.Text("spec.ports.0.targetPort")));
        });
        var headless = overlay.All("Service").Single(service => service.Text("spec.clusterIP") == "None");
        Assert.Equal(overlay.Seeds.Text("spec.serviceName"), headless.Text("metadata.name"));
        Assert.Equal("true", headless.Text("spec.publishNotReadyAddresses"));
        var policy = Assert.Single(overlay.All("NetworkPolicy"));
        Assert.All(workloads, workload =>
        {
            Assert.True(policy.At("spec.podSelector.matchLabels").Selects(workload));
            Assert.Equal(
                ["7700", "7780"], policy.At("spec.ingress").Items().Select(rule => Port(workload, rule.Text("ports.0.port"))));
        });
        Assert.Empty(overlay.All("Secret"));
    }

    [Theory]
    [InlineData("scale-on-cpu")]
    [InlineData("scale-on-queue")]
    public void An_autoscaler_resizes_the_workers(string name)
    {
        var (target, workers) =
            (Overlay.Of(name).All("HorizontalPodAutoscaler")[0].At("spec.scaleTargetRef"), Overlay.Of("small").Workers);

        Assert.Equal((workers.Text("kind"), workers.Text("metadata.name")), (target.Text("kind"), target.Text("name")));
        Assert.Null(workers.At("spec.replicas"));
    }

    [Theory]
    [InlineData("clusterIp: None", "unknown keys: Service.spec.clusterIp")]
    [InlineData("ports: [{ port: high }]", "must be integer")]
    public void The_schemas_catch_a_slip(string slip, string message) =>
        Assert.Contains(message, Overlay.Validate($"{{ apiVersion: v1, kind: Service, spec: {{ {slip} }} }}").Error);

    [Fact]
    public void The_image_is_built_from_files_that_exist_and_runs_as_the_pods_user()
    {
        var lines = File.ReadAllLines(Repository.PathOf("Dockerfile")).Select(line => line.Split(' ')).ToList();
        var (sources, seeds) = (lines.Where(line => line is ["COPY", not ['-', ..], ..]), Overlay.Of("small").Seeds);
        var user = seeds.Text("spec.template.spec.securityContext.runAsUser");

        Assert.All(
            sources.SelectMany(line => line[1..^1]), source => Assert.True(Path.Exists(Repository.PathOf(source)), source));
        Assert.NotEqual("0", user);
        Assert.Equal($"{user}:{user}", lines.Last(line => line[0] == "USER")[1]);
        Assert.Equal($"prolong:{Workload.Engine.Release.Version}", seeds.Container().Text("image"));
    }

    [Theory]
    [InlineData("small")]
    [InlineData("production")]
    public void Processes_with_the_pods_arguments_and_environment_pass_their_probes_solve_and_drain(string name)
    {
        var overlay = Overlay.Of(name);
        using var postgres = name == "production" ? new Postgres() : null;
        using var pods = new Pods(overlay, postgres?.Url ?? "");

        foreach (var (workload, url) in pods.Probed)
        {
            foreach (var probe in Probes.Select(probe => workload.Container().At($"{probe}.httpGet")))
            {
                Assert.Equal(("HTTPS", "7780"), (probe.Text("scheme"), Port(workload, probe.Text("port"))));
                Wait.Until(() => Http.Send($"GET {url}{probe.Text("path")}", trusted: new(pods.SecretsFolder)).Status == 200);
            }
        }

        var outcome =
            Tool.Prolong("submit", "examples/m1.plg", "--wait", "--server", pods.Probed[0].Url, "--secrets", pods.SecretsFolder);
        Assert.Equal((0, Tool.Prolong("solve", "examples/m1.plg").Output), (outcome.Status, outcome.Output));
        Assert.Contains(
            pods.Daemons,
            seed => seed.Log.Contains($"offers {overlay.Workers.Container().Text("resources.limits.cpu")} threads"));
        pods.Daemons[^1].Send(Signal.Terminate);
        Assert.Equal(0, pods.Daemons[^1].AwaitExit().Status);
    }

    private static string Port(JsonNode workload, string name) =>
        workload.Container()["ports"].Items().Single(port => port.Text("name") == name).Text("containerPort");
}
