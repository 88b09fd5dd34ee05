using System.Security.Cryptography.X509Certificates;

namespace Prolong.Cluster.Tests.Harness;

/// <summary>Single requests, with whatever headers a test likes.</summary>
internal static class Http
{
    /// <summary>The status is 0 if nothing answers.</summary>
    /// <param name="request">Such as <c>GET http://127.0.0.1:7780/jobs</c>.</param>
    /// <param name="headers">Each as <c>Name: value</c>.</param>
    /// <param name="body">What to post.</param>
    /// <param name="trusted">Whose authority to trust. The server's name is checked, as a browser checks it.</param>
    public static (int Status, string Body) Send(
        string request, string[]? headers = null, byte[]? body = null, Secrets? trusted = null)
    {
        var handler = new SocketsHttpHandler { UseProxy = false, Expect100ContinueTimeout = Wait.Limit };
        if (trusted is not null)
        {
            handler.SslOptions.CertificateChainPolicy = new()
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
                CustomTrustStore = { trusted.Authority },
            };
        }

        using var http = new HttpClient(handler) { Timeout = Wait.Limit };
        using var message = new HttpRequestMessage(new(request.Split(' ')[0]), request.Split(' ')[1]);
        if (body is not null) message.Content = new ByteArrayContent(body);
        foreach (var header in headers ?? [])
            message.Headers.TryAddWithoutValidation(header.Split(": ")[0], header.Split(": ")[1]);
        try
        {
            using var response = http.Send(message);
            return ((int)response.StatusCode, Wait.For(response.Content.ReadAsStringAsync()));
        }
        catch (HttpRequestException error)
        {
            return (0, error.Message);
        }
    }
}
