using System.Reflection;

namespace Prolong.Engine.Work;

/// <summary>A work item as it is sent and journaled. Its key is a hash of its kind, its version and its input.</summary>
internal sealed record EncodedItem(ContentKey Key, byte[] Bytes, IReadOnlyList<Piece> References)
{
    // The closed list of what a message can make a worker run: the engine's own marked records.
    private static readonly Lazy<Dictionary<(string, long), Type>> Kinds = new(() =>
        typeof(WorkItem).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(WorkItem)) && !type.IsAbstract)
            .ToDictionary(type => (KindOf(type).Name, (long)KindOf(type).Version)));

    public static EncodedItem From(WorkItem item)
    {
        var kind = KindOf(item.GetType());
        var writer = new WireWriter();
        writer.WriteString(kind.Name);
        writer.WriteInteger(kind.Version);
        Codec.For(item.GetType()).WriteBoxed(writer, item);
        var bytes = writer.ToArray();
        return new(ContentKey.Of(bytes), bytes, writer.References);
    }

    public static WorkItem Decode(byte[] bytes, IPieceSource pieces)
    {
        var reader = new WireReader(bytes, pieces);
        var (name, version) = (reader.ReadString(), reader.ReadInteger());
        return Kinds.Value.TryGetValue((name, version), out var type) && Codec.For(type).ReadBoxed(reader) is WorkItem item
            ? item
            : throw new InvalidDataException($"This release has no work item '{name}' of version {version}.");
    }

    private static WorkKindAttribute KindOf(Type type) =>
        type.GetCustomAttribute<WorkKindAttribute>() ?? throw new InvalidOperationException($"{type} has no WorkKind.");
}
