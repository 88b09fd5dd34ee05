using Prolong.Engine.Work;

namespace Prolong.Testing;

/// <summary>
/// Does to every item what a cluster does: encodes it, decodes it with fresh copies of its shared input, and encodes and
/// decodes its result. It runs a batch backwards and depth first, so nothing can depend on the order.
/// </summary>
internal sealed class WirePool : IWorkPool, IPieceSource
{
    private readonly Dictionary<ContentKey, Packed> _pieces = [];
    private readonly Dictionary<(ContentKey, Type), object> _decoded = [];

    /// <summary>The key of every item so far.</summary>
    public List<ContentKey> Keys { get; } = [];

    public void RunAll<T>(Errand<T>[] errands, CancellationToken cancel)
    {
        foreach (var (item, finish) in errands.Reverse())
        {
            var encoded = EncodedItem.From(item);
            Keys.Add(encoded.Key);
            Store(encoded.References);
            var result = EncodedItem.Decode(encoded.Bytes, this).RunEncoded(WorkContext.Inline(cancel));
            RunAll(finish(Codec.Decode<T>(result)), cancel);
        }
    }

    public Shared<T> Resolve<T>(ContentKey key)
    {
        if (!_decoded.TryGetValue((key, typeof(T)), out var shared))
            _decoded[(key, typeof(T))] = shared = new Shared<T>(Codec.Decode<T>(_pieces[key].Unpack(), this));
        return (Shared<T>)shared;
    }

    private void Store(IEnumerable<Piece> pieces)
    {
        foreach (var piece in pieces)
            if (_pieces.TryAdd(piece.Key, piece.Packed)) Store(piece.References);
    }
}
