using System.Diagnostics;
using Prolong.Engine.Problems;
using Prolong.Engine.Work;
using Prolong.Protocol;
using Prolong.Seed.Storage;

namespace Prolong.Cli;

/// <summary>
/// The journal of one problem for <c>solve</c>, in a folder of its own. It opens at once if an earlier run left it, and
/// otherwise in the background once the run has lasted a while, so a small problem loads neither SQLite nor a hash
/// function. Whatever goes wrong with it is a warning.
/// </summary>
internal sealed class SolveJournal : IItemJournal, IDisposable
{
    private const long BacklogLimit = 256 << 20;

    private static readonly TimeSpan RecordAfter = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan OpenAfter = TimeSpan.FromSeconds(2);

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Lock _gate = new();
    private readonly string _name;
    private readonly string _folder;
    private readonly Timer? _opening;
    private readonly Queue<KeyValuePair<ContentKey, byte[]>> _backlog = [];
    private long _backlogBytes;
    private IDisposable? _claim;
    private volatile Store? _store;
    private volatile bool _isOff;

    public SolveJournal(string dataFolder, ProblemSource source, SolveOptions options)
    {
        (_name, _folder) = (source.Name, FolderOf(dataFolder, source, options));
        if (!File.Exists(Path.Combine(_folder, SqliteDatabase.FileName)))
        {
            _opening = new Timer(_ => Open(), null, OpenAfter, Timeout.InfiniteTimeSpan);
            return;
        }

        Open();
        if (Recovered > 0) ProgressLine.Note($"{_name}: resuming, with {Recovered} finished items recovered from the journal");
    }

    public int Recovered => _store?.Recovered ?? 0;

    public bool IsRecording => !_isOff && (_store is not null || Stopwatch.GetElapsedTime(_started) > RecordAfter);

    public static string FolderOf(string dataFolder, ProblemSource source, SolveOptions options) =>
        Path.Combine(dataFolder, "solve", $"{Hash($"{options}\n{source.Text}"):x16}");

    public byte[]? Find(ContentKey key)
    {
        byte[]? result = null;
        Try(() => result = _store?.Items.Find(key));
        return result;
    }

    public void Record(ContentKey key, byte[] result)
    {
        lock (_gate)
        {
            if (_store is null)
            {
                if ((_backlogBytes += result.Length) <= BacklogLimit) _backlog.Enqueue(new(key, result));
                return;
            }
        }

        Try(() => _store.Items.Record(key, result));
    }

    /// <summary>Deletes the journal of a problem that is solved, without waiting for it to finish opening.</summary>
    public void Discard()
    {
        lock (_gate)
        {
            _isOff = true;
            if (_claim is null) return;
        }

        try
        {
            // Under another name, the folder is safe from a database that is still creating its files.
            var discarded = $"{_folder}.{Guid.NewGuid():N}";
            Directory.Move(_folder, discarded);
            Directory.Delete(discarded, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            ProgressLine.Note($"{_name}: warning: the journal in {_folder} was not deleted: {error.Message}");
        }
    }

    public void Dispose()
    {
        _opening?.Dispose();
        lock (_gate)
        {
            _store?.Close(flush: !_isOff);
            _isOff = true;
            _claim?.Dispose();
        }
    }

    /// <summary>FNV-1a. Items are stored under their own SHA-256, so two problems could even share a journal unharmed.</summary>
    private static ulong Hash(string text)
    {
        var hash = 14695981039346656037;
        foreach (var character in text) hash = (hash ^ character) * 1099511628211;
        return hash;
    }

    private void Open() => Try(() =>
    {
        lock (_gate)
        {
            if (_isOff) return;
            _claim = FolderLock.Take(_folder);
        }

        var store = Store.Open(_folder).GetAwaiter().GetResult();
        lock (_gate)
        {
            while (!_isOff && _backlog.TryDequeue(out var entry)) store.Items.Record(entry.Key, entry.Value);
            if (_isOff) store.Close(flush: false);
            else _store = store;
        }
    });

    private void Try(Action operation)
    {
        try
        {
            operation();
        }
        catch (Exception error) when (error is JournalException or ClusterException)
        {
            lock (_gate)
            {
                if (!_isOff) ProgressLine.Note($"{_name}: warning: this run is not being saved, because {error.Message}");
                _isOff = true;
            }
        }
    }

    /// <summary>A type apart, so that the assemblies behind its fields load only with it.</summary>
    private sealed class Store(SqliteDatabase database, ItemJournal items)
    {
        private static readonly TimeSpan FlushTimeout = TimeSpan.FromSeconds(1);

        public ItemJournal Items => items;

        public int Recovered { get; } = items.Recovered;

        public static async Task<Store> Open(string folder)
        {
            var database = new SqliteDatabase(folder);
            var items = new ItemJournal(new SqliteItemStream(database), operation => operation());
            await items.Load();
            return new(database, items);
        }

        public void Close(bool flush)
        {
            if (flush) Task.WaitAny([items.Flush()], FlushTimeout);
            _ = Task.Run(database.Disconnect);
        }
    }
}
