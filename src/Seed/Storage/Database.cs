namespace Prolong.Seed.Storage;

/// <summary>Where a journal is kept.</summary>
internal abstract class Database
{
    public abstract string Provider { get; }

    public abstract string ConnectionString { get; }

    /// <summary>The settings of Akka.Persistence.Sql that suit it.</summary>
    public virtual string JournalHocon => "";

    /// <summary>Makes it ready for a journal. No other process creates tables until the result is disposed.</summary>
    public abstract Task<IDisposable?> Prepare(CancellationToken cancel);

    /// <summary>Closes the connections that a journal left.</summary>
    public abstract void Disconnect();
}
