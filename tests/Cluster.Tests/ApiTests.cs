using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Prolong.Cluster.Tests;

/// <summary>A seed as it is by default: on loopback, with no secrets.</summary>
public class ApiTests(ToyCluster toys) : IClassFixture<ToyCluster>
{
    private readonly TestCluster _cluster = toys.Cluster;

    [Theory]
    [InlineData("Host: rebound.invalid:PORT", 403)]
    [InlineData("Host: 127.0.0.1.invalid", 403)]
    [InlineData("Origin: http://other.invalid", 403)]
    [InlineData("Origin: http://127.0.0.1:1", 403)]
    [InlineData("Origin: null", 403)]
    [InlineData("Sec-Fetch-Site: cross-site", 403)]
    [InlineData("Sec-Fetch-Site: same-site", 403)]
    [InlineData("Host: localhost:PORT", 200)]
    [InlineData("Origin: http://127.0.0.1:PORT", 200)]
    public void Other_sites_and_foreign_hosts_are_turned_away(string header, int status)
    {
        string[] headers = [header.Replace("PORT", $"{new Uri(_cluster.Servers).Port}")];
        var problem = Encoding.UTF8.GetBytes(Toy.Problem(_ => "done"));

        Assert.Equal(status, Http.Send($"GET {_cluster.Servers}jobs", headers).Status);
        Assert.Equal(status, Http.Send($"POST {_cluster.Servers}jobs", headers, problem).Status);
    }

    [Theory]
    [InlineData(17, 400, "the limit of 16 MiB")]
    [InlineData(33, 413, "too large")]
    public void A_request_that_is_too_large_is_refused(int mebibytes, int status, string message)
    {
        var reply = Http.Send($"POST {_cluster.Servers}jobs", ["Expect: 100-continue"], new byte[mebibytes << 20]);

        Assert.Equal(status, reply.Status);
        Assert.Contains(message, reply.Body);
    }

    [Fact]
    public void Metrics_count_the_open_items_and_the_threads()
    {
        using var gate = new ManualResetEventSlim();
        var step = Step.Square(gate);
        var job = _cluster.Submit(Toy.Sum(step, count: 7));
        Wait.Until(() => step.Running >= 2);

        string[] expected = ["prolong_items_open 7", "prolong_threads 2", "prolong_ready 1", "prolong_jobs{state=\"running\"} 1"];
        Wait.Until(() => !expected.Except(Scrape()).Any());

        gate.Set();
        _cluster.AwaitEnd(job);
        Wait.Until(() => Scrape().Contains("prolong_items_open 0"));
    }

    [Fact]
    public void The_OpenAPI_description_names_real_routes_and_the_fields_of_the_messages()
    {
        var description = JsonElement.Parse(Http.Send($"GET {_cluster.Servers}openapi.json").Body);

        // A route that does not exist has no body, and one that does explains even its 404.
        foreach (var path in description.GetProperty("paths").EnumerateObject())
        {
            Assert.All(path.Value.EnumerateObject(), method =>
                Assert.NotEmpty(Http.Send($"{method.Name.ToUpperInvariant()} {_cluster.Servers}{path.Name[1..]}").Body));
        }

        Assert.Empty(Http.Send($"GET {_cluster.Servers}nowhere").Body);
        Assert.All(description.GetProperty("components").GetProperty("schemas").EnumerateObject(), schema => Assert.Equal(
            ProtobufSerializer.Messages.Single(message => message.Name == schema.Name).Fields.InDeclarationOrder()
                .Select(field => field.JsonName),
            schema.Value.GetProperty("properties").EnumerateObject().Select(property => property.Name)));
    }

    private string[] Scrape() => Regex
        .Replace(Http.Send($"GET {_cluster.Servers}metrics").Body, @"otel_scope_\w+=""[^""]*"",?", "")
        .Replace("{}", "")
        .Split('\n');
}
