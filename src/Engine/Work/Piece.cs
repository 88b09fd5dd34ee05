using System.IO.Compression;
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

    /// <summary>The bytes as they travel. One seed sends them to every worker, so it pays to compress them.</summary>
    public byte[] Packed => field ??= Pack();

    public static byte[] Unpack(byte[] packed)
    {
        using var unpacked = new MemoryStream();
        using (var stream = new BrotliStream(new MemoryStream(packed), CompressionMode.Decompress)) stream.CopyTo(unpacked);
        return unpacked.ToArray();
    }

    private byte[] Pack()
    {
        using var packed = new MemoryStream();
        using (var stream = new BrotliStream(packed, new BrotliCompressionOptions { Quality = 2 })) stream.Write(bytes);
        return packed.ToArray();
    }
}
