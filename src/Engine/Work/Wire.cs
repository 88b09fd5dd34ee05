using System.Buffers;
using System.Numerics;
using System.Text;

namespace Prolong.Engine.Work;

/// <summary>A type that encodes itself: one that is not a plain record, or that is too numerous to go by reflection.</summary>
internal interface IWire<TSelf> where TSelf : IWire<TSelf>
{
    static abstract TSelf Read(WireReader reader);

    /// <summary>Equal values must give equal bytes, because an item's key is a hash of them.</summary>
    void Write(WireWriter writer);
}

internal sealed class WireWriter
{
    private readonly ArrayBufferWriter<byte> _buffer = new();

    /// <summary>The shared pieces that the bytes so far refer to.</summary>
    public List<Piece> References { get; } = [];

    public void Write<T>(T value) => Codec.For<T>().Write(this, value);

    /// <summary>Seven bits a byte, with the sign in the lowest bit, so that small numbers of either sign are short.</summary>
    public void WriteInteger(long value)
    {
        var span = _buffer.GetSpan(10);
        var rest = (ulong)((value << 1) ^ (value >> 63));
        var length = 0;
        for (; rest >= 0x80; rest >>= 7) span[length++] = (byte)(rest | 0x80);
        span[length++] = (byte)rest;
        _buffer.Advance(length);
    }

    public void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        WriteInteger(bytes.Length);
        _buffer.Write(bytes);
    }

    public void WriteString(string text) => WriteBytes(Encoding.UTF8.GetBytes(text));

    public void WriteBigInteger(BigInteger value) => WriteBytes(value.ToByteArray());

    public byte[] ToArray() => _buffer.WrittenSpan.ToArray();
}

/// <summary>Reads what <see cref="WireWriter"/> wrote. Bytes that end early raise <see cref="InvalidDataException"/>.</summary>
internal sealed class WireReader(byte[] bytes, IPieceSource? pieces = null)
{
    private int _position;

    public IPieceSource Pieces => pieces ?? throw new InvalidDataException("A shared value stands where none may.");

    public bool AtEnd => _position == bytes.Length;

    public T Read<T>() => Codec.For<T>().Read(this);

    public long ReadInteger()
    {
        ulong value = 0;
        for (var shift = 0; shift < 64 && !AtEnd; shift += 7)
        {
            var next = bytes[_position++];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80) return (long)(value >> 1) ^ -(long)(value & 1);
        }

        throw new InvalidDataException("An encoded integer does not end.");
    }

    /// <summary>The length of a sequence. Each element takes a byte or more, so damage cannot cause a huge allocation.</summary>
    public int ReadCount()
    {
        var count = ReadInteger();
        return count >= 0 && count <= bytes.Length - _position
            ? (int)count
            : throw new InvalidDataException("An encoded sequence is longer than its message.");
    }

    public ReadOnlySpan<byte> ReadBytes()
    {
        var length = ReadCount();
        _position += length;
        return bytes.AsSpan(_position - length, length);
    }

    public string ReadString() => Encoding.UTF8.GetString(ReadBytes());

    public BigInteger ReadBigInteger() => new(ReadBytes());
}
