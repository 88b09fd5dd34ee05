using LinqToDB;
using Microsoft.Data.Sqlite;

namespace Prolong.Seed.Storage;

/// <summary>A file in a folder, which the caller has locked with <see cref="FolderLock"/>.</summary>
internal sealed class SqliteDatabase(string folder) : Database
{
    public const string FileName = "journal.db";

    /// <summary>Halves the time of writing large results. It must come first, and changes only a new file.</summary>
    public const string LargePages = "PRAGMA page_size = 16384";

    public override string Provider => ProviderName.SQLiteMS;

    public override string ConnectionString { get; } =
        new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(Path.Combine(folder, FileName)) }.ToString();

    // SQLite has one writer. At any other isolation level its driver takes the write lock even to read.
    public override string JournalHocon => "parallelism = 1, read-isolation-level = read-uncommitted";

    public override Task<IDisposable?> Prepare(CancellationToken cancel)
    {
        using var connection = new SqliteConnection(ConnectionString);
        connection.Open();
        using var command = new SqliteCommand($"{LargePages}; PRAGMA auto_vacuum = FULL; PRAGMA journal_mode = WAL", connection);
        command.ExecuteNonQuery();
        return Task.FromResult<IDisposable?>(null);
    }

    public override void Disconnect()
    {
        using var connection = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(connection);
    }
}
