namespace Prolong.Engine.Work;

/// <summary>Where a decoder finds the pieces that an item refers to.</summary>
internal interface IPieceSource
{
    /// <summary>The value under a key. A source decodes a piece once, so what a value caches serves every item.</summary>
    Shared<T> Resolve<T>(ContentKey key);
}

/// <summary>
/// A large, immutable input of many items, which travels by its hash. An input that grows is an array of these, one for
/// each increment. Nothing is encoded or hashed until an item leaves the process.
/// </summary>
internal sealed class Shared<T>(T value) : IWire<Shared<T>>
{
    private Piece? _piece;

    public T Value => value;

    public static Shared<T> Read(WireReader reader) => reader.Pieces.Resolve<T>(new ContentKey(reader.ReadString()));

    public void Write(WireWriter writer)
    {
        var piece = LazyInitializer.EnsureInitialized(ref _piece, () =>
        {
            var content = new WireWriter();
            content.Write(value);
            return new Piece(content.ToArray(), content.References);
        });
        writer.WriteString(piece.Key.Hex);
        writer.References.Add(piece);
    }
}
