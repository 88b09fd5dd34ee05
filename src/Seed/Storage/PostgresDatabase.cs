using LinqToDB;
using Npgsql;
using Prolong.Protocol;

namespace Prolong.Seed.Storage;

/// <summary>A server that several seeds can share.</summary>
internal sealed class PostgresDatabase(string connectionString) : Database
{
    private const int SetUpLock = 7700;
    private const int Connections = 16;

    // A seed that freezes or vanishes within a transaction would block the next coordinator's writes for hours.
    private const string SessionLimits = "-c idle_in_transaction_session_timeout=10s "
        + "-c tcp_keepalives_idle=5 -c tcp_keepalives_interval=1 -c tcp_keepalives_count=5";

    private readonly string _given = Normalize(connectionString);
    private bool _refusesLimits;

    public override string Provider => ProviderName.PostgreSQL15;

    public override string ConnectionString => _refusesLimits ? _given : WithLimits(_given);

    /// <summary>Waits for a server that is down or starting, but not for one that refuses the login.</summary>
    public override async Task<IDisposable?> Prepare(CancellationToken cancel)
    {
        for (var attempt = 0; ; attempt++)
        {
            var connection = new NpgsqlConnection($"{ConnectionString};Pooling=false");
            try
            {
                await connection.OpenAsync(cancel);
                await using var command = new NpgsqlCommand($"SELECT pg_advisory_lock({SetUpLock})", connection);
                await command.ExecuteNonQueryAsync(cancel);
                return connection;
            }
            catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.ProtocolViolation && !_refusesLimits)
            {
                // So says a pooler such as PgBouncer, which has limits of its own.
                await connection.DisposeAsync();
                _refusesLimits = true;
            }
            catch (NpgsqlException error) when (error.IsTransient)
            {
                await connection.DisposeAsync();
                if (attempt == 0) Log.Write($"waiting for the database: {error.Message}");
                await Task.Delay(TimeSpan.FromSeconds(1), cancel);
            }
        }
    }

    public override void Disconnect() => NpgsqlConnection.ClearAllPools();

    /// <summary>The user's own options come last, and so prevail.</summary>
    private static string WithLimits(string text)
    {
        var settings = new NpgsqlConnectionStringBuilder(text);
        settings.Options = $"{SessionLimits} {settings.Options ?? Environment.GetEnvironmentVariable("PGOPTIONS")}".TrimEnd();
        return settings.ToString();
    }

    /// <summary>Takes Npgsql's <c>Host=...;Database=...</c> or a <c>postgresql://</c> URL.</summary>
    private static string Normalize(string text)
    {
        var isUrl = Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "postgres" or "postgresql";
        var settings = isUrl ? FromUrl(url!) : new NpgsqlConnectionStringBuilder(text);
        if (string.IsNullOrEmpty(settings.Host)) throw new ArgumentException("it names no host");
        settings.MaxPoolSize = Math.Min(settings.MaxPoolSize, Connections);
        return settings.ToString();
    }

    private static NpgsqlConnectionStringBuilder FromUrl(Uri url)
    {
        var settings = new NpgsqlConnectionStringBuilder { Host = url.Host };
        if (url.Port > 0) settings.Port = url.Port;
        if (url.AbsolutePath.Length > 1) settings.Database = Uri.UnescapeDataString(url.AbsolutePath[1..]);
        var login = url.UserInfo.Split(':', 2, StringSplitOptions.RemoveEmptyEntries);
        foreach (var (name, value) in login.Zip(["Username", "Password"], (value, name) => (name, value)))
            settings[name] = Uri.UnescapeDataString(value);
        var query = System.Web.HttpUtility.ParseQueryString(url.Query);
        foreach (var name in query.AllKeys.OfType<string>()) settings[name] = query[name];
        return settings;
    }
}
