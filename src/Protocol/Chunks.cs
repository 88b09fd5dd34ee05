using Google.Protobuf;

namespace Prolong.Protocol;

internal static class Chunks
{
    /// <summary>Leaves room for an envelope in Akka's frame of 128,000 bytes.</summary>
    public const int Size = 120_000;

    /// <summary>A view of bytes that nobody changes any more.</summary>
    public static Chunk At(byte[] bytes, int offset) => new()
    {
        Offset = offset,
        Total = bytes.Length,
        Data = UnsafeByteOperations.UnsafeWrap(bytes.AsMemory(offset, Math.Min(Size, bytes.Length - offset))),
    };

    /// <summary>At least one chunk, even of no bytes.</summary>
    public static IEnumerable<Chunk> Split(byte[] bytes) =>
        Enumerable.Range(0, (Math.Max(bytes.Length, 1) - 1) / Size + 1).Select(index => At(bytes, index * Size));
}

/// <summary>Puts chunks together again. One that comes twice changes nothing.</summary>
internal sealed class ChunkBuffer
{
    private byte[]? _bytes;

    public int Received { get; private set; }

    /// <summary>The bytes, once all of them have come.</summary>
    public byte[]? Whole => Received == _bytes?.Length ? _bytes : null;

    /// <summary>False if the chunk does not continue those before it.</summary>
    public bool Add(Chunk chunk)
    {
        var end = (long)chunk.Offset + chunk.Data.Length;
        if (chunk.Offset < 0 || chunk.Offset > Received || end > chunk.Total || chunk.Total != (_bytes?.Length ?? chunk.Total))
            return false;
        chunk.Data.CopyTo(_bytes ??= new byte[chunk.Total], chunk.Offset);
        Received = Math.Max(Received, (int)end);
        return true;
    }
}
