using System.Security.Cryptography;

namespace Prolong.Engine.Work;

/// <summary>The SHA-256 hash of some bytes, in hexadecimal.</summary>
internal readonly record struct ContentKey(string Hex)
{
    public static ContentKey Of(ReadOnlySpan<byte> bytes) => new(Convert.ToHexStringLower(SHA256.HashData(bytes)));
}

/// <summary>Encoded bytes under their hash, with the pieces that they refer to.</summary>
internal sealed class Piece(byte[] bytes, IReadOnlyList<Piece> references)
{
    public ContentKey Key { get; } = ContentKey.Of(bytes);

    public IReadOnlyList<Piece> References => references;

    /// <summary>The bytes as they travel to every worker.</summary>
    public Packed Packed => field ??= Packed.Of(bytes);
}
