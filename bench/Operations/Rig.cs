using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;

namespace Prolong.Bench.Operations;

/// <summary>Real seeds and nodes on loopback, with secrets, and a client as patient as <c>submit --wait</c>.</summary>
internal sealed class Rig : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    // Below the range that the kernel hands out, so that no connection takes a port while its server is down.
    private static int _nextPort = Random.Shared.Next(2_000, 9_000);

    private readonly string _folder = Directory.CreateTempSubdirectory("prolong-bench-").FullName;
    private readonly bool _echoes = Environment.GetEnvironmentVariable("PROLONG_BENCH_LOG") is not null;
    private readonly ConcurrentQueue<string> _log = [];
    private readonly HttpClient _http;

    public Rig(int seeds, int nodes)
    {
        Member[] Some(int count) => [.. Enumerable.Range(0, count).Select(_ => new Member())];
        (Seeds, Nodes) = (Some(seeds), Some(nodes));
        Run("./prolong", "cluster", "init", _folder, "--names", string.Join(',', Seeds.Select(seed => seed.Host)));
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { X509CertificateLoader.LoadCertificateFromFile($"{_folder}/ca.crt") },
            RevocationMode = X509RevocationMode.NoCheck,
        };
        _http = new(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } })
        {
            Timeout = TimeSpan.FromSeconds(10),
            DefaultRequestHeaders = { Authorization = new("Bearer", File.ReadAllText($"{_folder}/token").Trim()) },
        };
    }

    public Member[] Seeds { get; }

    public Member[] Nodes { get; }

    public IEnumerable<Member> Members => Seeds.Concat(Nodes);

    public Member Coordinator => Until("there is a coordinator", () =>
        JsonElement.Parse(Ask("cluster")).GetProperty("coordinator").GetString() is var address
            ? Array.Find(Seeds, seed => seed.Address == address)
            : null);

    public int Unfinished =>
        JsonElement.Parse(Ask("cluster")).GetProperty("jobs").EnumerateObject()
            .Where(state => state.Name is "queued" or "running").Sum(state => state.Value.GetInt32());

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

    /// <summary>With no database, the one seed keeps its journal in SQLite.</summary>
    public void Start(string? database)
    {
        string[] cluster = ["--secrets", _folder, "--seeds", string.Join(',', Seeds.Select(seed => seed.Address))];
        string[] journal = database is null ? ["--data", _folder] : ["--database", database];
        foreach (var seed in Seeds) seed.Start(["seed", "--threads", "0", .. cluster, .. journal], Note);
        foreach (var node in Nodes) node.Start(["node", "--threads", "1", .. cluster], Note);
        AwaitWhole();
    }

    /// <summary>Adds to the log, whose end comes with any failure. PROLONG_BENCH_LOG prints it as it grows.</summary>
    public void Note(string line)
    {
        _log.Enqueue(line);
        if (_echoes) Console.Error.WriteLine(line);
    }

    /// <summary>Waits until every seed sees every member up, every node at work, and nothing paused.</summary>
    public void AwaitWhole()
    {
        foreach (var seed in Seeds)
            Until($"{seed.Address} sees all", () => TryAsk(seed, "cluster", null) is { } reply && IsWhole(reply) ? reply : null);
    }

    /// <summary>The id of the job, once one of the seeds has acknowledged it.</summary>
    public string Submit(string problem, Member[]? seeds = null) => IdOf(Ask("jobs", problem, seeds));

    /// <summary>The id of the job, if this seed acknowledges it at the first attempt.</summary>
    public string? Offer(string problem, Member seed) => TryAsk(seed, "jobs", problem) is { } reply ? IdOf(reply) : null;

    public string Answer(string job) => Until($"job {job} ends", () =>
    {
        var status = JsonElement.Parse(Ask($"jobs/{job}?wait=1"));
        var state = status.GetProperty("state").GetString();
        Require(state is "queued" or "running" or "finished", $"A job did not finish: {status}");
        return state == "finished" ? Ask($"jobs/{job}/answer") : null;
    });

    public string Ask(string path, string? body = null, Member[]? seeds = null) => Until($"a seed answers {path}", () =>
        (seeds ?? Seeds).Select(seed => TryAsk(seed, path, body)).FirstOrDefault(reply => reply is not null));

    public void Dispose()
    {
        foreach (var member in Members) member.Kill();
        _http.Dispose();
        Directory.Delete(_folder, recursive: true);
    }

    private static string IdOf(string status) => JsonElement.Parse(status).GetProperty("id").GetString()!;

    private bool IsWhole(string reply)
    {
        var cluster = JsonElement.Parse(reply);
        var members = cluster.GetProperty("members").EnumerateArray().ToList();
        return cluster.GetProperty("paused").GetString() == ""
            && members.Count == Seeds.Length + Nodes.Length
            && members.All(member => member.GetProperty("state").GetString() == "up")
            && members.Sum(member => member.GetProperty("threads").GetInt32()) == Nodes.Length;
    }

    private string? TryAsk(Member seed, string path, string? body)
    {
        try
        {
            var url = seed.Url + path;
            var request = body is null ? _http.GetAsync(url) : _http.PostAsync(url, new StringContent(body));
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
        if (!condition) throw new InvalidOperationException($"{failure}\n{string.Join('\n', _log.TakeLast(60))}");
    }
}
