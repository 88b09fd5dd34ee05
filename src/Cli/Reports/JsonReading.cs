using System.Text.Json;

namespace Prolong.Cli.Reports;

internal static class JsonReading
{
    /// <summary>Whether a field is there and is not null.</summary>
    public static bool Has(this JsonPart element, string name) =>
        element.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null;

    /// <summary>A string or a number, as text.</summary>
    public static string Text(this JsonPart element, string name) => element.GetProperty(name).ToString();

    /// <summary>The elements of a list; none if it is absent.</summary>
    public static IEnumerable<JsonPart> Items(this JsonPart element, string name) =>
        element.Has(name) ? element.GetProperty(name).EnumerateArray() : [];

    /// <summary>The elements of a list that may be long, as text, one at a time.</summary>
    public static IEnumerable<string> Lines(this JsonPart element, string name) =>
        element.Items(name).Select(item => item.ToString());

    public static string[] Texts(this JsonPart element, string name) => [.. element.Lines(name)];

    /// <summary>The fields of an object, with their values as text.</summary>
    public static (string Key, string Value)[] Entries(this JsonPart element, string name) =>
        [.. element.GetProperty(name).EnumerateObject().Select(entry => (entry.Name, entry.Value.ToString()))];
}
