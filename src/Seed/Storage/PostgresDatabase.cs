using LinqToDB;
using Npgsql;
using Prolong.Protocol;

namespace Prolong.Seed.Storage;

/// <summary>A server that several seeds can share.</summary>
internal sealed class PostgresDatabase(string connectionString) : Database
{
    private const int SetUpLock = 7700;
    private const int Connections = 16;

    public override string Provider => ProviderName.PostgreSQL15;

    public override string ConnectionString { get; } = Normalize(connectionString);

    /// <summary>Waits for a server that is down or starting, but not for one that refuses the login.</summary>
    public override async Task<IDisposable?> Prepare(CancellationToken cancel)
    {
        var unpooled = new NpgsqlConnectionStringBuilder(ConnectionString) { Pooling = false }.ToString();
        for (var attempt = 0; ; attempt++)
        {
            var connection = new NpgsqlConnection(unpooled);
            try
            {
                await connection.OpenAsync(cancel);
                await using var command = new NpgsqlCommand($"SELECT pg_advisory_lock({SetUpLock})", connection);
                await command.ExecuteNonQueryAsync(cancel);
                return connection;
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
