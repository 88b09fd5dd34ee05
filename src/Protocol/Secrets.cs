using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;

namespace Prolong.Protocol;

/// <summary>
/// A folder with a cluster's authority, the certificate and key of its members, and the token of its clients. Each file is
/// read when it is first needed, so that a node need not hold the token, nor a client the key.
/// </summary>
internal sealed class Secrets(string folder)
{
    // The first three are the names in a TLS secret of Kubernetes.
    public const string AuthorityFile = "ca.crt";
    public const string CertificateFile = "tls.crt";
    public const string KeyFile = "tls.key";
    public const string TokenFile = "token";

    private const int ShortestToken = 16;
    private const int ValidYears = 10;

    public X509Certificate2 Authority => field ??= Load(AuthorityFile, text => X509Certificate2.CreateFromPem(text));

    public X509Certificate2 Certificate => field ??= Load(CertificateFile, text =>
    {
        var certificate = Load(KeyFile, key => X509Certificate2.CreateFromPem(text, key));
        return Trusts(certificate)
            ? certificate
            : throw new CryptographicException($"it has expired or is not of {AuthorityFile}");
    });

    public string Token => field ??= Load(TokenFile, text =>
        text.Trim() is { Length: >= ShortestToken } token && token.All(letter => letter is > ' ' and <= '~')
            ? token
            : throw new CryptographicException($"a token is at least {ShortestToken} printable ASCII characters, with no space"));

    /// <summary>The authority's key is not kept, so the one certificate made here is all that it will ever vouch for.</summary>
    /// <param name="folder">Must hold none of the files yet.</param>
    /// <param name="names">The host names and addresses, beside loopback, at which a browser may find a seed.</param>
    public static void Create(string folder, IEnumerable<string> names)
    {
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256), key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (from, until) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddYears(ValidYears));
        using var authority = Request($"prolong cluster {Guid.NewGuid():N}", authorityKey, isAuthority: true)
            .CreateSelfSigned(from, until);
        var request = Request("prolong member", key, isAuthority: false);
        request.CertificateExtensions.Add(AlternativeNames(["localhost", "127.0.0.1", .. names]));
        request.CertificateExtensions.Add(X509AuthorityKeyIdentifierExtension.CreateFromCertificate(authority, true, false));
        request.CertificateExtensions.Add(new X509EnhancedKeyUsageExtension(
            [new Oid("1.3.6.1.5.5.7.3.1", "server"), new Oid("1.3.6.1.5.5.7.3.2", "client")], critical: false));
        using var certificate = request.Create(authority, from, until, RandomNumberGenerator.GetBytes(16));

        Directory.CreateDirectory(folder);
        WritePrivately(Path.Combine(folder, AuthorityFile), authority.ExportCertificatePem());
        WritePrivately(Path.Combine(folder, CertificateFile), certificate.ExportCertificatePem());
        WritePrivately(Path.Combine(folder, KeyFile), key.ExportPkcs8PrivateKeyPem());
        WritePrivately(Path.Combine(folder, TokenFile), RandomNumberGenerator.GetHexString(64, lowercase: true));
    }

    /// <summary>Whether the cluster's authority signed it. Members come and go at any address, so names play no part.</summary>
    public bool Trusts(X509Certificate? certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(Authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return certificate is X509Certificate2 presented && chain.Build(presented);
    }

    /// <summary>Digests are compared, so the time tells nothing of the token or its length.</summary>
    public bool IsToken(string offered) => CryptographicOperations.FixedTimeEquals(
        SHA256.HashData(Encoding.UTF8.GetBytes(offered)), SHA256.HashData(Encoding.UTF8.GetBytes(Token)));

    private static CertificateRequest Request(string name, ECDsa key, bool isAuthority)
    {
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var usage = isAuthority ? X509KeyUsageFlags.KeyCertSign : X509KeyUsageFlags.DigitalSignature;
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        request.CertificateExtensions.Add(new X509KeyUsageExtension(usage, critical: true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        return request;
    }

    private static X509Extension AlternativeNames(string[] names)
    {
        var builder = new SubjectAlternativeNameBuilder();
        foreach (var name in names.Distinct())
        {
            if (IPAddress.TryParse(name, out var address)) builder.AddIpAddress(address);
            else builder.AddDnsName(name);
        }

        return builder.Build();
    }

    private static void WritePrivately(string path, string text)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows()) options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using var writer = new StreamWriter(path, options);
        writer.WriteLine(text);
    }

    private T Load<T>(string name, Func<string, T> parse)
    {
        var path = Path.Combine(folder, name);
        try
        {
            return parse(File.ReadAllText(path));
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new ClusterException($"cannot use {path}: {(File.Exists(path) ? error.Message : "there is no such file")}");
        }
    }
}
