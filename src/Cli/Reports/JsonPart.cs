using System.Text.Json;

namespace Prolong.Cli.Reports;

/// <summary>A value in an answer, which reads like a <see cref="JsonElement"/>. A long one stays in its stream.</summary>
internal readonly struct JsonPart
{
    private readonly JsonElement _short;
    private readonly LongJson? _long;

    public JsonPart(JsonElement element) => _short = element;

    public JsonPart(LongJson spread) => _long = spread;

    public JsonValueKind ValueKind => _long?.Kind ?? _short.ValueKind;

    /// <summary>Stretches of JSON text that hold all its values between them.</summary>
    public IEnumerable<string> RawTexts => _long?.Parts().SelectMany(part => part.Value.RawTexts) ?? [_short.GetRawText()];

    private JsonElement Whole => _long?.Parse() ?? _short;

    public JsonPart this[int index] => Whole[index];

    public static implicit operator JsonPart(JsonElement element) => new(element);

    public IEnumerable<JsonPart> EnumerateArray() =>
        _long?.Parts().Select(part => part.Value) ?? _short.EnumerateArray().Select(element => new JsonPart(element));

    public IEnumerable<(string Name, JsonPart Value)> EnumerateObject() =>
        _long?.Parts() ?? _short.EnumerateObject().Select(member => (member.Name, new JsonPart(member.Value)));

    public JsonPart GetProperty(string name) => _long is null ? _short.GetProperty(name) : _long.Members[name];

    public bool TryGetProperty(string name, out JsonPart value)
    {
        if (_long is not null) return _long.Members.TryGetValue(name, out value);
        var isThere = _short.TryGetProperty(name, out var element);
        value = element;
        return isThere;
    }

    public bool GetBoolean() => _short.GetBoolean();

    public int GetInt32() => _short.GetInt32();

    public string GetRawText() => Whole.GetRawText();

    public override string ToString() => Whole.ToString();
}
