namespace Prolong.Engine.Work;

/// <summary>A work item as it is sent and journaled. Its key is a hash of its kind's label and its input.</summary>
internal sealed record EncodedItem(ContentKey Key, byte[] Bytes, IReadOnlyList<Piece> References)
{
    public static EncodedItem From(WorkItem item)
    {
        var writer = new WireWriter();
        writer.WriteString(WorkKinds.LabelOf(item.GetType()));
        Codec.For(item.GetType()).WriteBoxed(writer, item);
        var bytes = writer.ToArray();
        return new(ContentKey.Of(bytes), bytes, writer.References);
    }

    public static WorkItem Decode(byte[] bytes, IPieceSource pieces) => WorkKinds.Engine.Decode(bytes, pieces);
}
