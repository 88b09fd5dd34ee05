using Google.Protobuf;
using Microsoft.Data.Sqlite;
using Prolong.Protocol;

namespace Prolong.Seed.Storage;

/// <summary>
/// The one stream of the journal of <c>solve</c>. Its rows are those of Akka.Persistence.Sql, but a lone writer needs only plain
/// SQL, and so is spared the seconds in which Akka and its query compiler start.
/// </summary>
internal sealed class SqliteItemStream(SqliteDatabase database) : IEventStream
{
    private const string Schema = $"""
        {SqliteDatabase.LargePages};
        PRAGMA journal_mode = WAL;
        CREATE TABLE IF NOT EXISTS journal (
          ordering INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, created INTEGER NOT NULL, deleted Bit NOT NULL,
          persistence_id NVarChar(255) NOT NULL, sequence_number INTEGER NOT NULL, message VarBinary NOT NULL,
          manifest NVarChar(500), identifier INTEGER, writer_uuid NVarChar(128));
        CREATE UNIQUE INDEX IF NOT EXISTS journal_uq ON journal (persistence_id, sequence_number);
        """;

    private const string Select = """
        SELECT sequence_number, message FROM journal
        WHERE persistence_id = 'items' AND sequence_number BETWEEN $first AND $last ORDER BY sequence_number
        """;

    private const string Insert = """
        INSERT INTO journal (created, deleted, persistence_id, sequence_number, message, manifest, identifier)
        VALUES ($created, 0, 'items', $number, $message, 'prolong.v1.ItemStored', 7700)
        """;

    private long _last;

    public async Task Read(Action<long, IMessage> each)
    {
        await Run(Schema, command => command.ExecuteNonQuery());
        await Read(_last + 1, long.MaxValue, (number, stored) => each(_last = number, stored));
    }

    public Task Read(long first, long last, Action<long, IMessage> each) => Run(Select, command =>
    {
        command.Parameters.AddRange([new("$first", first), new("$last", last)]);
        using var rows = command.ExecuteReader();
        while (rows.Read()) each(rows.GetInt64(0), ItemStored.Parser.ParseFrom((byte[])rows[1]));
    });

    public Task Append(IReadOnlyList<IMessage> events) => Run(Insert, command =>
    {
        using var transaction = command.Transaction = command.Connection!.BeginTransaction();
        SqliteParameter number = new("$number", 0L), message = new("$message", SqliteType.Blob);
        command.Parameters.AddRange([new("$created", DateTime.UtcNow.Ticks), number, message]);
        for (var index = 0; index < events.Count; index++)
        {
            (number.Value, message.Value) = (_last + 1 + index, events[index].ToByteArray());
            command.ExecuteNonQuery();
        }

        transaction.Commit();
        _last += events.Count;
    });

    private Task Run(string sql, Action<SqliteCommand> use)
    {
        try
        {
            using var connection = new SqliteConnection(database.ConnectionString);
            connection.Open();
            using var command = new SqliteCommand(sql, connection);
            use(command);
            return Task.CompletedTask;
        }
        catch (Exception error)
        {
            return Task.FromException(new JournalException(error));
        }
    }
}
