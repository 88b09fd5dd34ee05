using System.Diagnostics;
using System.Net;
using System.Net.Security;
using System.Security.Authentication;
using System.Text;
using Google.Protobuf;
using Prolong.Cli.Commands;
using Prolong.Engine.Problems;
using Prolong.Protocol;

namespace Prolong.Cli.Client;

/// <summary>
/// The HTTP API of a cluster, through any of its seeds. Every request can be repeated safely, so one that meets a seed
/// that is starting, paused or gone is tried again.
/// </summary>
/// <param name="servers">Tried in turn.</param>
/// <param name="waits">Whether to go on trying for as long as it takes, once a seed has been seen.</param>
/// <param name="secrets">The token to show, and an authority to trust beside those of the system.</param>
internal sealed class SeedClient(Uri[] servers, bool waits, Secrets? secrets = null) : IDisposable
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan FirstContact = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan ShortReply = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan LongReply = TimeSpan.FromMinutes(10);

    private readonly HttpClient _http = new(new SocketsHttpHandler
    {
        UseProxy = !servers.All(server => server.IsLoopback),
        ConnectTimeout = FirstContact,
        AllowAutoRedirect = false,
        SslOptions = secrets?.Authority is null ? new() : new()
        {
            RemoteCertificateValidationCallback =
                (_, certificate, _, errors) => errors == SslPolicyErrors.None || secrets!.Trusts(certificate),
        },
    })
    { Timeout = Timeout.InfiniteTimeSpan };

    private int _current;
    private bool _hasSeenSeed;

    /// <exception cref="Engine.Problems.Syntax.InputException">The seed refused the problem.</exception>
    public JobStatus Submit(ProblemSource source, SolveOptions options)
    {
        var query = $"name={Uri.EscapeDataString(source.Name)}"
            + (options.Structure ? "" : "&no-structure")
            + (options.ShowSteps ? "&show-steps" : "")
            + (options.Certify ? "&certify" : "")
            + (options.At is { } at ? $"&at={Uri.EscapeDataString(at)}" : "");

        // With a byte-order mark the seed has no encoding to guess.
        return Parse<JobStatus>(
            Send(HttpMethod.Post, $"jobs?{query}", LongReply, Encoding.UTF8.GetBytes('\uFEFF' + source.Text)));
    }

    public JobList Jobs() => Parse<JobList>(Send(HttpMethod.Get, "jobs", ShortReply));

    /// <summary>The status once the job has ended or the seconds have passed.</summary>
    public JobStatus Status(string job, int seconds = 0) =>
        Parse<JobStatus>(Send(HttpMethod.Get, $"{PathOf(job)}?wait={seconds}", ShortReply));

    public JobStatus Cancel(string job) => Parse<JobStatus>(Send(HttpMethod.Post, $"{PathOf(job)}/cancel", ShortReply));

    /// <summary>The JSON text. All of it has come, so a seed that fails halfway leaves no torn output.</summary>
    public Spool Answer(string job) => Send(HttpMethod.Get, $"{PathOf(job)}/answer", LongReply);

    public string Problem(string job) => Text(Send(HttpMethod.Get, $"{PathOf(job)}/problem", LongReply));

    public ClusterStatus Cluster() => Parse<ClusterStatus>(Send(HttpMethod.Get, "cluster", ShortReply));

    public void Order(string member, string order) =>
        Send(HttpMethod.Post, $"cluster/{Uri.EscapeDataString(member)}/{order}", ShortReply).Dispose();

    public void Dispose() => _http.Dispose();

    private static string PathOf(string job) =>
        job.Length > 0 && job.All(char.IsAsciiLetterOrDigit)
            ? $"jobs/{job}"
            : throw new UsageException($"there is no job '{job}'");

    private static string Text(Spool content)
    {
        using var reader = new StreamReader(content, new UTF8Encoding(), detectEncodingFromByteOrderMarks: false);
        return reader.ReadToEnd();
    }

    private T Parse<T>(Spool json) where T : IMessage, new()
    {
        try
        {
            return Messages.FromJson<T>(Text(json));
        }
        catch (Exception error) when (error is InvalidJsonException or InvalidProtocolBufferException)
        {
            throw new ClusterException($"what answers at {servers[_current]} is not the HTTP port of a prolong seed");
        }
    }

    private Spool Send(HttpMethod method, string path, TimeSpan timeout, byte[]? body = null)
    {
        var (clock, said) = (Stopwatch.StartNew(), new HashSet<string>());
        for (var attempt = 1; ; attempt++)
        {
            if (TrySend(method, path, timeout, body, out var obstacle) is { } reply) return reply;
            _current = (_current + 1) % servers.Length;
            if (attempt % servers.Length != 0) continue;
            var limit = (_hasSeenSeed, waits) switch
            {
                (true, true) => TimeSpan.MaxValue,
                (true, false) => Patience,
                _ => waits || body is not null ? FirstContact : TimeSpan.Zero,
            };
            if (clock.Elapsed > limit)
                throw new ClusterException(
                    _hasSeenSeed ? obstacle : $"{obstacle}; start one with 'prolong seed', or give --server");
            if (_hasSeenSeed && clock.Elapsed > Quiet && said.Add(obstacle))
                ProgressLine.Note($"prolong: waiting, because {obstacle}");
            Thread.Sleep(RetryInterval);
        }
    }

    private Spool? TrySend(HttpMethod method, string path, TimeSpan timeout, byte[]? body, out string obstacle)
    {
        using var request = new HttpRequestMessage(method, new Uri(servers[_current], path));
        if (secrets is not null) request.Headers.Authorization = new("Bearer", secrets.Token);
        if (body is not null)
            request.Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/octet-stream") } };
        using var deadline = new CancellationTokenSource(timeout);
        var watching = servers.Length > 1 ? Watch(servers[_current], deadline) : Task.CompletedTask;
        obstacle = $"no seed answers at {servers[_current]}";
        try
        {
            using var response = _http.Send(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
            _hasSeenSeed = true;
            if (response.StatusCode is HttpStatusCode.BadGateway or HttpStatusCode.GatewayTimeout) return null;
            var content = Spool.Of(spool => response.Content.CopyToAsync(spool, deadline.Token).GetAwaiter().GetResult());
            if (response.IsSuccessStatusCode) return content;
            var fault = Parse<Fault>(content);
            obstacle = fault.Message;
            return response.StatusCode switch
            {
                HttpStatusCode.ServiceUnavailable => null,
                HttpStatusCode.NotFound => throw new UsageException(fault.Message),
                _ => throw fault.ToException(),
            };
        }
        catch (HttpRequestException error) when (error.InnerException is AuthenticationException && !_hasSeenSeed)
        {
            throw new ClusterException($"cannot trust {servers[_current]}: it and this client must have the same --secrets");
        }
        catch (HttpRequestException error) when (error.HttpRequestError == HttpRequestError.ResponseEnded && secrets is null)
        {
            obstacle += " (one that has --secrets needs them here too)";
            return null;
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            return null;
        }
        finally
        {
            deadline.Cancel();
            watching.Wait();
        }
    }

    /// <summary>A reply may rightly take minutes, so a seed that is frozen or cut off is known by its probe.</summary>
    private async Task Watch(Uri server, CancellationTokenSource deadline)
    {
        try
        {
            while (true)
            {
                await Task.Delay(Quiet, deadline.Token);
                using var reply = await _http.GetAsync(new Uri(server, "health/live"), deadline.Token).WaitAsync(FirstContact);
            }
        }
        catch (Exception error) when (error is HttpRequestException or TimeoutException or OperationCanceledException)
        {
            await deadline.CancelAsync();
        }
    }
}
