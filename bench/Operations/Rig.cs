using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace Prolong.Bench.Operations;

/// <summary>Real seeds and nodes on loopback, and a client that is as patient as <c>submit --wait</c>.</summary>
internal sealed class Rig : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    // Below the range that the kernel hands out, so that no connection takes a port while its server is down.
    private static int _nextPort = Random.Shared.Next(2_000, 9_000);

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false, ConnectTimeout = TimeSpan.FromSeconds(1) })
    { Timeout = TimeSpan.FromSeconds(10) };

    private readonly string _folder = Directory.CreateTempSubdirectory("prolong-bench-").FullName;
    private readonly string[] _servers;
    private int _current;

    /// <summary>With no database, the one seed keeps its journal in SQLite.</summary>
    public Rig(int seeds, int nodes, string? database)
    {
        int[] Ports(int count) => [.. Enumerable.Range(0, count).Select(_ => FreePort())];
        var (ports, httpPorts) = (Ports(seeds), Ports(seeds));
        string[] list = ["--seeds", string.Join(',', ports.Select(port => $"127.0.0.1:{port}"))];
        string[] journal = database is null ? ["--data", _folder] : ["--database", database];
        _servers = Array.ConvertAll(httpPorts, port => $"http://127.0.0.1:{port}/");
        Seeds = [.. ports.Zip(httpPorts, (port, http) =>
            new Member(port, ["seed", "--threads", "0", "--http-port", $"{http}", .. list, .. journal], Log))];
        Nodes = [.. Ports(nodes).Select(port => new Member(port, ["node", "--threads", "1", .. list], Log))];
    }

    public Member[] Seeds { get; }

    public Member[] Nodes { get; }

    public ConcurrentQueue<string> Log { get; } = [];

    public Member Coordinator => Until("there is a coordinator", () =>
        JsonElement.Parse(Ask("cluster")).GetProperty("coordinator").GetString() is var address
            ? Array.Find(Seeds, seed => seed.Address == address)
            : null);

    public static int FreePort()
    {
        while (true)
        {
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, ++_nextPort));
                return _nextPort;
            }
            catch (SocketException)
            {
                // Somebody has it.
            }
        }
    }

    public static string Run(params string[] command) => Measurement.OfFile("", _ => command).Output;

    public void Start()
    {
        foreach (var member in Seeds.Concat(Nodes)) member.Start();
        AwaitWhole();
    }

    /// <summary>Waits until every seed sees every member up, every node at work, and nothing paused.</summary>
    public void AwaitWhole()
    {
        foreach (var server in _servers)
            Until($"{server} sees all", () => TryAsk(server, "cluster", null) is { } reply && IsWhole(reply) ? reply : null);
    }

    /// <summary>The id of the job, once a seed has acknowledged it.</summary>
    public string Submit(string problem) => JsonElement.Parse(Ask("jobs", problem)).GetProperty("id").GetString()!;

    public string Answer(string job) => Until($"job {job} ends", () =>
    {
        var status = JsonElement.Parse(Ask($"jobs/{job}?wait=1"));
        var state = status.GetProperty("state").GetString();
        Require(state is "queued" or "running" or "finished", $"A job did not finish: {status}");
        return state == "finished" ? Ask($"jobs/{job}/answer") : null;
    });

    public string Ask(string path, string? body = null) => Until($"a seed answers {path}", () =>
    {
        var reply = TryAsk(_servers[_current], path, body);
        if (reply is null) _current = (_current + 1) % _servers.Length;
        return reply;
    });

    public void Dispose()
    {
        foreach (var member in Seeds.Concat(Nodes)) member.Kill();
        _http.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    private bool IsWhole(string reply)
    {
        var cluster = JsonElement.Parse(reply);
        var members = cluster.GetProperty("members").EnumerateArray().ToList();
        return cluster.GetProperty("paused").GetString() == ""
            && members.Count == Seeds.Length + Nodes.Length
            && members.All(member => member.GetProperty("state").GetString() == "up")
            && members.Sum(member => member.GetProperty("threads").GetInt32()) == Nodes.Length;
    }

    private string? TryAsk(string server, string path, string? body)
    {
        try
        {
            var request = body is null ? _http.GetAsync(server + path) : _http.PostAsync(server + path, new StringContent(body));
            using var response = request.GetAwaiter().GetResult();
            var text = response.Content.ReadAsStringAsync().GetAwaiter().GetResult();
            if (response.StatusCode == HttpStatusCode.ServiceUnavailable) return null;
            Require(response.IsSuccessStatusCode, $"{path} got {(int)response.StatusCode}: {text}");
            return text;
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            return null;
        }
    }

    private T Until<T>(string what, Func<T?> attempt) where T : class
    {
        for (var clock = Stopwatch.StartNew(); ; Thread.Sleep(100))
        {
            if (attempt() is { } result) return result;
            Require(clock.Elapsed < Patience, $"This never came true: {what}");
        }
    }

    private void Require(bool condition, string failure)
    {
        if (!condition) throw new InvalidOperationException($"{failure}\n{string.Join('\n', Log.TakeLast(60))}");
    }
}
