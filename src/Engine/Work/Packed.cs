using System.IO.Compression;

namespace Prolong.Engine.Work;

/// <summary>Compressed bytes. All traffic passes through one seed, so it pays to pack what is long and repetitive.</summary>
internal sealed class Packed(byte[] bytes) : IWire<Packed>
{
    public byte[] Bytes => bytes;

    public static Packed Of(ReadOnlySpan<byte> content)
    {
        using var packed = new MemoryStream();
        using (var stream = new BrotliStream(packed, new BrotliCompressionOptions { Quality = 2 })) stream.Write(content);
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
