using System.Text.Json;

namespace Prolong.Cli.Reports;

internal static class JsonReading
{
    /// <summary>Whether a field is there and is not null.</summary>
    public static bool Has(this JsonElement element, string name) =>
        element.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null;

    /// <summary>A string or a number, as text.</summary>
    public static string Text(this JsonElement element, string name) => element.GetProperty(name).ToString();

    /// <summary>The elements of a list; none if it is absent.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement element, string name) =>
        element.Has(name) ? element.GetProperty(name).EnumerateArray() : [];

    public static string[] Texts(this JsonElement element, string name) => [.. element.Items(name).Select(item => item.ToString())];

    /// <summary>The fields of an object, with their values as text.</summary>
    public static (string Key, string Value)[] Entries(this JsonElement element, string name) =>
        [.. element.GetProperty(name).EnumerateObject().Select(entry => (entry.Name, entry.Value.ToString()))];
}
