namespace Prolong.Cli;

/// <summary>
/// Text that is written at its end, and then read at any place. Once it is long it moves to a temporary file that has no name,
/// and so cannot be left behind. If that file cannot be made or fills its disk, the text stays in memory.
/// </summary>
internal sealed class Spool(Func<Stream> createFile) : Stream
{
    public const int MemoryBytes = 4 << 20;

    private Stream _content = new MemoryStream();
    private bool _hasTriedFile;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => _content.Length;

    public override long Position
    {
        get => _content.Position;
        set => _content.Position = value;
    }

    /// <summary>What an action writes, ready to be read.</summary>
    public static Spool Of(Action<Stream> write)
    {
        var spool = new Spool(TemporaryFile);
        try
        {
            write(spool);
            spool.Position = 0;
            return spool;
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    public override int Read(Span<byte> buffer) => _content.Read(buffer);

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        var start = Position;
        try
        {
            if (!_hasTriedFile && start + buffer.Length > MemoryBytes)
            {
                _hasTriedFile = true;
                MoveTo(createFile(), start);
            }

            _content.Write(buffer);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            MoveTo(new MemoryStream(), start);
            _content.Write(buffer);
        }
    }

    public override long Seek(long offset, SeekOrigin origin) => _content.Seek(offset, origin);

    public override void SetLength(long value) => _content.SetLength(value);

    public override void Flush()
    {
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing) _content.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>With no buffer, so that a full disk shows at the write that meets it.</summary>
    private static FileStream TemporaryFile()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }

    /// <summary>Keeps the first so many bytes. If they do not fit in the other stream, they stay where they are.</summary>
    private void MoveTo(Stream other, long length)
    {
        try
        {
            _content.SetLength(length);
            _content.Position = 0;
            _content.CopyTo(other);
            (_content, other) = (other, _content);
        }
        finally
        {
            other.Dispose();
        }
    }
}
