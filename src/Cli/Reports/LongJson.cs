using System.Text;
using System.Text.Json;

namespace Prolong.Cli.Reports;

/// <summary>
/// A list or an object of an answer that is parsed a window at a time. It relies on the layout of
/// <see cref="Engine.Problems.AnswerWriter"/>: a value takes one line, or each of its parts begins a line, two spaces further in.
/// No string holds a line break, so the commas between the parts can be found without parsing them.
/// </summary>
internal sealed class LongJson
{
    /// <summary>Small enough for a window and its parsed form to die young.</summary>
    public const int WindowBytes = 1 << 15;

    private readonly Stream _text;
    private readonly long _start;
    private readonly long _end;
    private readonly int _level;
    private readonly byte[] _separator;

    private LongJson(Stream text, long start, long end, int level, JsonValueKind kind)
    {
        (_text, _start, _end, _level, Kind) = (text, start, end, level, kind);
        _separator = Encoding.ASCII.GetBytes($",\n{new string(' ', 2 * (level + 1))}");
    }

    public JsonValueKind Kind { get; }

    public Dictionary<string, JsonPart> Members => field ??= Parts().ToDictionary();

    /// <summary>Where the last part ends, before the line of the closing bracket.</summary>
    private long Limit => _end - "\n]".Length - 2 * _level;

    /// <summary>The answer that a stream holds, with its final line break. The stream must stay open.</summary>
    public static JsonPart Read(Stream text)
    {
        text.Position = text.Length - 1;
        return Read(text, 0, text.ReadByte() == '\n' ? text.Length - 1 : text.Length, level: 0);
    }

    public JsonElement Parse() => Parse(_text, _start, _end);

    /// <summary>The members of an object, or the elements of a list with empty names.</summary>
    public IEnumerable<(string Name, JsonPart Value)> Parts()
    {
        var (buffer, isList) = (new byte[WindowBytes + 2], Kind == JsonValueKind.Array);
        for (long from = _start + 1, to; from < Limit; from = to + 1)
        {
            var length = Window(from, buffer.AsSpan(1, WindowBytes)).Length;
            if (from + length < Limit) length = LastSeparator(buffer.AsSpan(1, length));
            if (length < 0)
            {
                yield return LongPart(from, to = NextSeparator(from, buffer), buffer);
                continue;
            }

            (buffer[0], buffer[length + 1], to) = ((byte)(isList ? '[' : '{'), (byte)(isList ? ']' : '}'), from + length);
            JsonPart some = JsonElement.Parse(buffer.AsSpan(0, length + 2));
            foreach (var part in isList ? some.EnumerateArray().Select(element => ("", element)) : some.EnumerateObject())
                yield return part;
        }
    }

    private static JsonPart Read(Stream text, long start, long end, int level)
    {
        text.Position = start;
        return end - start > WindowBytes && text.ReadByte() is var bracket && text.ReadByte() == '\n'
            ? new JsonPart(new LongJson(text, start, end, level, bracket == '[' ? JsonValueKind.Array : JsonValueKind.Object))
            : Parse(text, start, end);
    }

    private static JsonElement Parse(Stream text, long start, long end)
    {
        var bytes = new byte[end - start];
        text.Position = start;
        text.ReadExactly(bytes);
        return JsonElement.Parse(bytes);
    }

    private (string Name, JsonPart Value) LongPart(long from, long to, byte[] buffer)
    {
        var (name, start) = ("", from + _separator.Length - 1);
        if (Kind == JsonValueKind.Object)
        {
            var reader = new Utf8JsonReader(Window(start, buffer), isFinalBlock: false, default);
            reader.Read();
            (name, start) = (reader.GetString()!, start + reader.BytesConsumed + ": ".Length);
        }

        return (name, Read(_text, start, to, _level + 1));
    }

    private Span<byte> Window(long from, Span<byte> buffer)
    {
        var window = buffer[..(int)Math.Min(buffer.Length, Limit - from)];
        _text.Position = from;
        _text.ReadExactly(window);
        return window;
    }

    /// <summary>A deeper line begins alike, but goes on with a space.</summary>
    private bool Separates(ReadOnlySpan<byte> window, int place) => window[place + _separator.Length] != ' ';

    private int LastSeparator(ReadOnlySpan<byte> window)
    {
        var place = window[..^1].LastIndexOf(_separator);
        while (place >= 0 && !Separates(window, place)) place = window[..place].LastIndexOf(_separator);
        return place;
    }

    /// <summary>Or the limit, if there is none. The windows overlap, so that none is missed between two.</summary>
    private long NextSeparator(long from, byte[] buffer)
    {
        for (; from + _separator.Length < Limit; from += buffer.Length - _separator.Length)
        {
            var window = Window(from, buffer);
            for (var place = 0; window[place..^1].IndexOf(_separator) is >= 0 and var skipped; place += skipped + 1)
                if (Separates(window, place + skipped)) return from + place + skipped;
        }

        return Limit;
    }
}
