using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using Prolong.Protocol;

namespace Prolong.Seed.Api;

/// <summary>Gauges for Prometheus. Each scrape asks the coordinator, so every seed gives the whole cluster's figures.</summary>
internal sealed class Metrics(Backend backend)
{
    private const string MeterName = "Prolong";
    private const string Route = "/metrics";

    private static readonly TimeSpan ReplyTimeout = TimeSpan.FromSeconds(2);

    private volatile ClusterStatus? _status;

    public static void Register(IServiceCollection services) => services.AddMetrics().AddOpenTelemetry().WithMetrics(
        metrics => metrics.AddMeter(MeterName)
            .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));

    public void Map(WebApplication app)
    {
        Describe(app.Services.GetRequiredService<IMeterFactory>().Create(MeterName));
        var scrape = ((IApplicationBuilder)app).New().UseOpenTelemetryPrometheusScrapingEndpoint(Route).Build();
        app.MapGet(Route, async http =>
        {
            _status = await backend.Member.Ask(new ShowWorkers(), ReplyTimeout, http.RequestAborted) as ClusterStatus;
            await scrape(http);
        });
    }

    private void Describe(Meter meter)
    {
        void Gauge(string name, string description, Func<ClusterStatus, int> read) => meter.CreateObservableGauge(
            $"prolong.{name}", IEnumerable<Measurement<int>> () => _status is { } status ? [new(read(status))] : [], null,
            description);

        meter.CreateObservableGauge("prolong.ready", () => _status is { Paused: "" } ? 1 : 0, null, "Whether jobs are taken.");
        meter.CreateObservableGauge("prolong.heap", () => GC.GetTotalMemory(false), "By", "This seed's managed heap.");
        meter.CreateObservableGauge("prolong.resident", () => Environment.WorkingSet, "By", "This seed's resident memory.");
        meter.CreateObservableGauge("prolong.jobs", Jobs, null, "Jobs in the journal, by state.");
        Gauge("items.open", "Work items that wait or run.", status => status.OpenItems);
        Gauge("workers", "Workers that the coordinator hears from.", status => status.Members.Count);
        Gauge("threads", "Threads that workers offer.", status => status.Members.Sum(worker => worker.Threads));
        Gauge("threads.busy", "Threads that run an item.", status => status.Members.Sum(worker => worker.Running));
    }

    private IEnumerable<Measurement<int>> Jobs() =>
        _status?.Jobs.Select(count => new Measurement<int>(count.Value, KeyValuePair.Create("state", (object?)count.Key))) ?? [];
}
