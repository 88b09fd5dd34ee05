using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace Prolong.Cluster.Tests.Harness;

/// <summary>A folder of <c>k8s/</c> as Kustomize renders it, once it has passed the Kubernetes schemas.</summary>
internal sealed class Overlay
{
    private static readonly ConcurrentDictionary<string, Overlay> Rendered = [];

    private readonly JsonNode[] _manifests;

    private Overlay(string name)
    {
        NodeScript.Require("kubectl");
        var yaml = Tool.Run("kubectl", ["kustomize", $"k8s/{name}"]);
        Assert.True(yaml is { Status: 0, Error: "" }, $"The overlays take kubectl 1.21 or later, and it said: {yaml.Error}");
        var json = Validate(yaml.Output);
        Assert.True(json.Status == 0, json.Error);
        _manifests = JsonNode.Parse(json.Output).Items();
    }

    public JsonNode Seeds => Assert.Single(All("StatefulSet"));

    public JsonNode Workers => Assert.Single(All("Deployment"));

    public static Overlay Of(string name) => Rendered.GetOrAdd(name, _ => new(name));

    public static Outcome Validate(string yaml) => NodeScript.Run("manifests.js", [], yaml);

    public JsonNode[] All(string kind) => [.. _manifests.Where(manifest => manifest.Text("kind") == kind)];

    /// <summary>The variables of a pod, as the kubelet works them out.</summary>
    /// <param name="workload">The seeds or the workers.</param>
    /// <param name="supplied">What the cluster knows, by the path of a field or by <c>SECRET/KEY</c>.</param>
    public Dictionary<string, string> Environment(JsonNode workload, Dictionary<string, string> supplied)
    {
        var container = workload.Container();
        var map = All("ConfigMap").Single(map => map.Text("metadata.name") == container.Text("envFrom.0.configMapRef.name"));
        var variables = map["data"]!.AsObject().ToDictionary(pair => pair.Key, pair => $"{pair.Value}");
        foreach (var variable in container["env"].Items())
        {
            variables[variable.Text("name")] = variable["valueFrom"]?.AsObject().Single() switch
            {
                null => variables.Aggregate(
                    variable.Text("value"), (text, known) => text.Replace($"$({known.Key})", known.Value)),
                ("fieldRef", var field) => supplied[field.Text("fieldPath")],
                ("secretKeyRef", var secret) => supplied[$"{secret.Text("name")}/{secret.Text("key")}"],
                (_, var resource) => container.Text($"resources.{resource.Text("resource")}"),
            };
        }

        return variables;
    }
}

internal static class ManifestReading
{
    /// <summary>What lies at a path such as <c>spec.ports.0</c>.</summary>
    public static JsonNode? At(this JsonNode? node, string path) =>
        path.Split('.').Aggregate(node, (parent, step) => int.TryParse(step, out var index) ? parent?[index] : parent?[step]);

    public static string Text(this JsonNode? node, string path) => $"{node.At(path)}";

    public static JsonNode[] Items(this JsonNode? node) => [.. node?.AsArray().OfType<JsonNode>() ?? []];

    public static JsonNode Container(this JsonNode workload) =>
        Assert.Single(workload.At("spec.template.spec.containers").Items());

    public static bool Selects(this JsonNode? selector, JsonNode workload) => selector!.AsObject()
        .All(label => workload.Text($"spec.template.metadata.labels.{label.Key}") == $"{label.Value}");
}
