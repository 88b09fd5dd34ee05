using System.IO.Compression;

namespace Prolong.Engine.Work;

/// <summary>Compressed bytes. All traffic passes through one seed, so it pays to pack what is long and repetitive.</summary>
internal sealed class Packed(byte[] bytes) : IWire<Packed>
{
    public byte[] Bytes => bytes;

    /// <summary>The quality is Brotli's: 1 takes about half the time of 2, and leaves half as much again.</summary>
    public static Packed Of(ReadOnlySpan<byte> content, int quality = 2)
    {
        using var packed = new MemoryStream();
        using (var stream = new BrotliStream(packed, new BrotliCompressionOptions { Quality = quality })) stream.Write(content);
        return new(packed.ToArray());
    }

    public static Packed Read(WireReader reader) => new(reader.ReadBytes().ToArray());

    public void Write(WireWriter writer) => writer.WriteBytes(bytes);

    public Stream Open() => new BrotliStream(new MemoryStream(bytes), CompressionMode.Decompress);

    public byte[] Unpack()
    {
        using var content = new MemoryStream();
        using (var stream = Open()) stream.CopyTo(content);
        return content.ToArray();
    }
}
