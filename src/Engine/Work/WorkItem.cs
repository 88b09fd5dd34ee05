namespace Prolong.Engine.Work;

/// <summary>Names a kind of work item. Raise the version whenever the same input may give another result.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class WorkKindAttribute(string name, int version = 1) : Attribute
{
    public string Name => name;

    public int Version => version;
}

/// <summary>A work item as a scheduler sees it: with the type of its result erased.</summary>
internal abstract record WorkItem
{
    /// <summary>Whether the item is too quick to be worth a round trip or a journal entry, and so runs where it arises.</summary>
    public virtual bool IsSmall => false;

    /// <summary>A rough measure beside its siblings. The costliest start first, so that none runs on alone.</summary>
    public virtual long Cost => 0;

    /// <summary>Runs the item and encodes its result.</summary>
    public abstract byte[] RunEncoded(WorkContext work);
}

/// <summary>
/// A pure, deterministic function of its record parameters. It carries a <see cref="WorkKindAttribute"/>, and its
/// parameters and result are types that <see cref="Codec"/> can encode. A result holds no <see cref="Shared{T}"/>.
/// </summary>
internal abstract record WorkItem<TResult> : WorkItem
{
    /// <summary>Computes the result. Batches that it hands to <paramref name="work"/> stay in this process.</summary>
    public abstract TResult Run(WorkContext work);

    public sealed override byte[] RunEncoded(WorkContext work) => Codec.Encode(Run(work));
}
