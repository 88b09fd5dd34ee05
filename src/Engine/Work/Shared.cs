using System.Security.Cryptography;

namespace Prolong.Engine.Work;

/// <summary>The SHA-256 hash of some bytes, in hexadecimal.</summary>
internal readonly record struct ContentKey(string Hex)
{
    public static ContentKey Of(ReadOnlySpan<byte> bytes) => new(Convert.ToHexStringLower(SHA256.HashData(bytes)));
}

/// <summary>Encoded bytes under their hash, with the pieces that they refer to.</summary>
internal sealed record Piece(ContentKey Key, byte[] Bytes, IReadOnlyList<Piece> References);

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
            var bytes = content.ToArray();
            return new Piece(ContentKey.Of(bytes), bytes, content.References);
        });
        writer.WriteString(piece.Key.Hex);
        writer.References.Add(piece);
    }
}
