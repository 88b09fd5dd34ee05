using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Prolong.Engine.Problems;

/// <summary>Lays out an answer, and streams it: the text of its long lists is never in memory whole.</summary>
internal sealed class AnswerWriter
{
    /// <summary>The most characters in the values of a list that takes one line.</summary>
    public const int LongestInlineList = 80;

    // The answer, its cases, a case and a case's lists are spread over lines, so a generator or a bracket is one line.
    private const int SpreadLevels = 4;
    private const int CaseLevel = 2;
    private const int BlockBytes = 1 << 16;
    private const int PassageBytes = 1 << 20;

    // A JSON node cannot be subclassed, so what a lazy list stands for is kept beside it.
    private static readonly ConditionalWeakTable<JsonNode, Action<AnswerWriter, int>> LazyLists = [];

    private readonly ArrayBufferWriter<byte> _block = new();
    private readonly Utf8JsonWriter _compact;
    private readonly Action<ReadOnlySpan<byte>>? _output;

    /// <summary>With no output, the block keeps all.</summary>
    private AnswerWriter(Action<ReadOnlySpan<byte>>? output) =>
        (_output, _compact) = (output, new(_block, new() { Encoder = Escaping }));

    private static JavaScriptEncoder Escaping => JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    /// <summary>Where text that is packed already goes as it is. With none, it is unpacked.</summary>
    private Action<Passage>? Relay { get; init; }

    /// <summary>A string as it stands between its quotes.</summary>
    public static string Escape(string text) => JsonEncodedText.Encode(text, Escaping).Value;

    /// <summary>Stands for a list of a case, whose values are made one at a time as they are written.</summary>
    public static JsonArray Lazily<T>(IEnumerable<T> items, Action<Utf8JsonWriter, T> write) =>
        Lazily(items, (AnswerWriter writer, T item) => writer.Compact(item, write));

    /// <summary>The same, for values whose JSON text the caller makes.</summary>
    public static JsonArray Verbatim<T>(IEnumerable<T> items, Action<IBufferWriter<byte>, T> write) =>
        Lazily(items, (AnswerWriter writer, T item) => write(writer._block, item));

    /// <summary>Stands for the list of cases, in runs from <see cref="PackCases"/>.</summary>
    public static JsonArray Quoting(IEnumerable<Passage> runs) =>
        Lazily(runs, (AnswerWriter writer, Passage run) => writer.Quote(run));

    public static Passage PackCases(IEnumerable<JsonObject> cases)
    {
        var writer = new AnswerWriter(output: null);
        foreach (var (i, described) in cases.Index())
        {
            if (i > 0) writer.Separate(CaseLevel);
            writer.Write(described, CaseLevel);
        }

        return Passage.Of(writer._block.WrittenSpan, quality: 2);
    }

    public static void Write(JsonObject answer, Stream output) => new AnswerWriter(output.Write).WriteWhole(answer);

    /// <summary>Hands over the text in passages, in their order. It packs them lightly, since no worker helps.</summary>
    public static void Pack(JsonObject answer, Action<Passage> output) =>
        new AnswerWriter(text => output(Passage.Of(text, quality: 1))) { Relay = output }.WriteWhole(answer);

    /// <remarks>The blocks are joined once, since a buffer that doubles would take up to three times the memory.</remarks>
    public static byte[] Bytes(JsonObject answer)
    {
        List<byte[]> blocks = [];
        new AnswerWriter(block => blocks.Add(block.ToArray())).WriteWhole(answer);
        var (bytes, end) = (GC.AllocateUninitializedArray<byte>(blocks.Sum(block => block.Length)), 0);
        foreach (var block in blocks) block.CopyTo(bytes.AsSpan(end..(end += block.Length)));
        return bytes;
    }

    private static JsonArray Lazily<T>(IEnumerable<T> items, Action<AnswerWriter, T> write)
    {
        JsonArray list = [];
        LazyLists.Add(list, (writer, level) => writer.Spread("[]"u8, level, items, item => write(writer, item)));
        return list;
    }

    private static bool IsShort(JsonNode node) => node switch
    {
        JsonArray elements => elements.All(element => element is JsonValue)
            && elements.Sum(element => element!.ToString().Length) <= LongestInlineList,
        JsonObject members => members.All(member => member.Value?.GetValueKind() == JsonValueKind.Number),
        _ => true,
    };

    private void WriteWhole(JsonObject answer)
    {
        Write(answer, 0);
        NewLine(0);
        Flush();
    }

    private void Write(JsonNode? node, int level)
    {
        if (node is null) _block.Write("null"u8);
        else if (LazyLists.TryGetValue(node, out var lazy)) lazy(this, level);
        else if (level >= SpreadLevels || IsShort(node)) Compact(node, static (json, whole) => whole.WriteTo(json));
        else if (node is JsonArray elements) Spread("[]"u8, level, elements, element => Write(element, level + 1));
        else Spread("{}"u8, level, node.AsObject(), member => Write(member.Key, member.Value, level + 1));
    }

    private void Write(string name, JsonNode? value, int level)
    {
        Compact(name, static (json, text) => json.WriteStringValue(text));
        _block.Write(": "u8);
        Write(value, level);
    }

    private void Spread<T>(ReadOnlySpan<byte> brackets, int level, IEnumerable<T> parts, Action<T> write)
    {
        _block.Write(brackets[..1]);
        var isEmpty = true;
        foreach (var part in parts)
        {
            if (isEmpty) NewLine(level + 1);
            else Separate(level + 1);
            write(part);
            isEmpty = false;
            if (_block.WrittenCount >= (Relay is null ? BlockBytes : PassageBytes)) Flush();
        }

        if (!isEmpty) NewLine(level);
        _block.Write(brackets[1..]);
    }

    private void Compact<T>(T value, Action<Utf8JsonWriter, T> write)
    {
        write(_compact, value);
        _compact.Flush();
        _compact.Reset();
    }

    private void Quote(Passage passage)
    {
        if (Relay is not null)
        {
            Flush();
            Relay(passage);
            return;
        }

        using var text = passage.Text.Open();
        for (; text.Read(_block.GetSpan(BlockBytes)) is > 0 and var count; Flush()) _block.Advance(count);
    }

    private void Flush()
    {
        if (_output is null) return;
        _output(_block.WrittenSpan);
        _block.ResetWrittenCount();
    }

    private void Separate(int level)
    {
        _block.Write(","u8);
        NewLine(level);
    }

    private void NewLine(int level)
    {
        var line = _block.GetSpan(1 + 2 * level)[..(1 + 2 * level)];
        line.Fill((byte)' ');
        line[0] = (byte)'\n';
        _block.Advance(line.Length);
    }
}
