using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Text.Json;

namespace Prolong.Cluster.Tests;

/// <summary>A real seed and node with secrets, set up by their environment alone, and the secrets of another cluster.</summary>
public sealed class SecuredCluster : IDisposable
{
    private readonly Scratch _scratch = new();

    public SecuredCluster()
    {
        Assert.Equal(0, Tool.Prolong("cluster", "init", Folder).Status);
        Secrets.Create(ForeignFolder, []);
        Seed = new(["seed"], new()
        {
            ["PROLONG_SECRETS"] = Folder,
            ["PROLONG_PORT"] = $"{Port}",
            ["PROLONG_HTTP_PORT"] = $"{new Uri(Url).Port}",
            ["PROLONG_DATA"] = Path.Combine(_scratch.Folder, "data"),
            ["PROLONG_THREADS"] = "0",
            ["PROLONG_LOG_FORMAT"] = "json",
        });
        Node = StartNode(Folder);
        Seed.AwaitLog("offers 1 thread");
    }

    internal string Folder => Path.Combine(_scratch.Folder, "ours");

    internal string ForeignFolder => Path.Combine(_scratch.Folder, "theirs");

    internal int Port { get; } = Ports.Free();

    internal string Url { get; } = $"https://127.0.0.1:{Ports.Free()}";

    internal Daemon Seed { get; }

    internal Daemon Node { get; }

    public void Dispose()
    {
        Node.Dispose();
        Seed.Dispose();
        _scratch.Dispose();
    }

    internal Daemon StartNode(string secrets) => new(
        ["node", "--seeds", $"127.0.0.1:{Port}", "--threads", "1"],
            new() { ["PROLONG_SECRETS"] = secrets, ["PROLONG_TRACE"] = "1" });
}

public class SecurityTests(SecuredCluster cluster) : IClassFixture<SecuredCluster>
{
    private readonly Secrets _secrets = new(cluster.Folder);

    [Fact]
    public void A_job_runs_over_TLS_and_the_logs_hold_its_fields_but_no_secret()
    {
        var remote = Client(cluster.Folder, "submit", "examples/m1.plg", "--wait");

        Assert.Equal((0, Tool.Prolong("solve", "examples/m1.plg").Output), (remote.Status, remote.Output));
        cluster.Seed.AwaitLog("\"state\":\"finished\"");
        Assert.All(
            cluster.Seed.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => Assert.True(JsonElement.Parse(line).GetProperty("time").TryGetDateTime(out _)));
        var key = File.ReadAllLines(Path.Combine(cluster.Folder, Secrets.KeyFile))[1];
        Assert.All(
            [_secrets.Token, key], secret => Assert.DoesNotContain(secret, cluster.Seed.Log + cluster.Node.Log + remote.Error));
    }

    [Theory]
    [InlineData("GET /jobs")]
    [InlineData("POST /jobs")]
    [InlineData("GET /cluster")]
    [InlineData("POST /cluster/127.0.0.1:1/down")]
    [InlineData("GET /metrics")]
    public void A_request_needs_the_token(string route)
    {
        int Status(params string[] headers) =>
            Http.Send(route.Replace(" ", $" {cluster.Url}"), headers, trusted: _secrets).Status;

        Assert.Equal(401, Status());
        Assert.Equal(401, Status($"Authorization: Bearer {new Secrets(cluster.ForeignFolder).Token}"));
        Assert.Equal(401, Status($"Authorization: Bearer {_secrets.Token[..^1]}"));
        Assert.Contains(Status($"Authorization: Bearer {_secrets.Token}"), (int[])[200, 400, 404]);
    }

    [Fact]
    public void Probes_need_TLS_but_no_token()
    {
        Wait.Until(() => Http.Send($"GET {cluster.Url}/health/ready", trusted: _secrets).Status == 200);
        Assert.Equal(200, Http.Send($"GET {cluster.Url}/health/live", trusted: _secrets).Status);
        Assert.NotEqual(200, Http.Send($"GET {cluster.Url.Replace("https", "http")}/health/live").Status);
    }

    [Fact]
    public void A_client_trusts_no_foreign_seed_and_sends_no_token_in_the_clear()
    {
        var foreign = Client(cluster.ForeignFolder, "jobs");
        var clear = Tool.Prolong("jobs", "--secrets", cluster.Folder, "--server", cluster.Url.Replace("https", "http"));

        Assert.Equal((1, 2), (foreign.Status, clear.Status));
        Assert.Contains("cannot trust", foreign.Error);
        Assert.Contains("never sent in the clear", clear.Error);
    }

    [Fact]
    public void A_node_with_no_certificate_or_a_foreign_one_never_joins()
    {
        using Daemon plain = cluster.StartNode(""), foreign = cluster.StartNode(cluster.ForeignFolder);

        plain.AwaitLog("with no --secrets");
        foreign.AwaitLog("a TLS handshake failed");

        Assert.DoesNotContain("has joined", plain.Log + foreign.Log);
        Assert.DoesNotContain("joining again", cluster.Seed.Log);
        Assert.Single(Client(cluster.Folder, "cluster", "show").Output.Split('\n'), line => line.Contains(" node "));
    }

    [Fact]
    public void A_member_outlives_a_peer_that_dies_in_a_handshake()
    {
        using var dying = new TcpListener(System.Net.IPAddress.Loopback, 0);
        dying.Start();
        var (port, seeds) = (Ports.Free(), $"{dying.LocalEndpoint},127.0.0.1:{cluster.Port}");
        using var node = new Daemon("node", "--seeds", seeds, "--port", $"{port}", "--secrets", cluster.Folder);
        node.AwaitLog("has joined");

        Wait.For(dying.AcceptSocketAsync(Solving.Cancel).AsTask()).Dispose();

        node.AwaitLog("a TLS handshake failed");
        Assert.Equal(0, Client(cluster.Folder, "submit", "examples/lie-kdv.plg", "--wait").Status);
        Assert.DoesNotMatch("has left|joining again", node.Log);
        node.Send(Signal.Terminate);
        Assert.Equal(0, node.AwaitExit().Status);
        Wait.Until(() => !Client(cluster.Folder, "cluster", "show").Output.Contains($":{port} "));
    }

    /// <summary>A foreign node would refuse the seed first. This peer accepts it, so the refusal is the seed's own.</summary>
    [Fact]
    public void The_port_for_members_completes_a_handshake_only_with_the_cluster_s_certificate()
    {
        Assert.True(Shakes(_secrets));
        Assert.False(Shakes(new(cluster.ForeignFolder)));
        Assert.False(Shakes(null));
        Assert.Contains("coordinator", Client(cluster.Folder, "cluster", "show").Output);
        Assert.DoesNotContain("joining again", cluster.Seed.Log);
    }

    [Fact]
    public void Init_keeps_its_files_private_and_overwrites_none()
    {
        var again = Tool.Prolong("cluster", "init", cluster.Folder);

        Assert.Equal(2, again.Status);
        Assert.Contains("never overwritten", again.Error);
        Assert.Equal("600\n600\n600\n600\n", Tool.Run("stat", ["-c", "%a", .. Directory.GetFiles(cluster.Folder)]).Output);
    }

    /// <summary>Two more flags exclude each other, so that nothing is bound whatever the guard does.</summary>
    [Theory]
    [InlineData("--host 0.0.0.0", "would let anyone on the network in")]
    [InlineData("--bind 0.0.0.0", "would let anyone on the network in")]
    [InlineData("--host seed.invalid", "would let anyone on the network in")]
    [InlineData("--host 0.0.0.0 --insecure", "not both")]
    [InlineData("--host 0.0.0.0 --secrets OURS", "not both")]
    [InlineData("--host 0.0.0.0 --secrets nowhere", "cannot use nowhere/tls.crt: there is no such file")]
    public void Listening_beyond_loopback_needs_secrets_or_consent(string flags, string message)
    {
        var outcome =
            Tool.Prolong(["seed", "--data", "a", "--database", "b", .. flags.Replace("OURS", cluster.Folder).Split(' ')]);

        Assert.NotEqual(0, outcome.Status);
        Assert.Contains(message, outcome.Error);
    }

    [Theory]
    [InlineData("node", "PROLONG_THREADS", "many", "PROLONG_THREADS: --threads takes a whole number")]
    [InlineData("node", "PROLONG_INSECURE", "perhaps", "PROLONG_INSECURE is true or false")]
    [InlineData("generate universal --cr-dim 1", "PROLONG_CODIM", "0", "PROLONG_CODIM: --codim takes a whole number")]
    [InlineData("cluster show", "PROLONG_SERVER", "ftp://127.0.0.1", "not 'ftp://127.0.0.1'")]
    [InlineData("jobs --server gopher://127.0.0.1", "PROLONG_SERVER", "ftp://127.0.0.1", "not 'gopher://127.0.0.1'")]
    public void A_variable_is_checked_as_its_flag_is_and_yields_to_it(string arguments, string name, string value, string message)
    {
        var outcome = Tool.Run(Tool.Launcher, arguments.Split(' '), environment: new() { [name] = value });

        Assert.Equal(2, outcome.Status);
        Assert.Contains(message, outcome.Error);
    }

    private Outcome Client(string secrets, params string[] arguments) =>
        Tool.Prolong([.. arguments, "--secrets", secrets, "--server", cluster.Url]);

    /// <summary>Whether the seed keeps the connection. It may judge a certificate only after its side of the handshake.</summary>
    private bool Shakes(Secrets? shown)
    {
        using var socket = new TcpClient("127.0.0.1", cluster.Port);
        using var tls = new SslStream(socket.GetStream());
        try
        {
            tls.AuthenticateAsClient(new SslClientAuthenticationOptions
            {
                TargetHost = "localhost",
                RemoteCertificateValidationCallback = (_, certificate, _, _) => _secrets.Trusts(certificate),
                LocalCertificateSelectionCallback = (_, _, _, _, _) => shown?.Certificate!,
            });
            var reading = tls.ReadAsync(new byte[1]).AsTask();

            // Akka drops a silent peer after 15 s, so a refusal must come well before that to be one.
            var patience = TimeSpan.FromSeconds(shown == _secrets ? 0.5 : 10);
            return Task.WaitAny([reading], patience) < 0;
        }
        catch (Exception error) when (error is AuthenticationException or IOException)
        {
            return false;
        }
    }
}
