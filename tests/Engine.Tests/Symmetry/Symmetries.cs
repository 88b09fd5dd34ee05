using System.Text.Json;
using Prolong.Engine.Problems;

namespace Prolong.Engine.Tests.Symmetry;

/// <summary>Writes symmetry problems, and reads their answers.</summary>
internal static class Symmetries
{
    /// <summary>
    /// A problem from variables such as <c>"x, t; u; a"</c>, whose third list is the parameters, and its lines.
    /// </summary>
    public static string Text(string variables, string lines)
    {
        var keys = variables.Split(';').Zip(["independent", "dependent", "parameters"], (names, key) => $"{key}: {names}\n");
        return $"problem: symmetry\n{string.Concat(keys)}{lines.Replace(';', '\n')}\n";
    }

    public static JsonElement Of(string variables, string lines, SolveOptions? options = null) =>
        Solving.OnlyCase(Text(variables, lines), options);

    public static JsonElement[] Cases(string text) => [.. Solving.Answer(text).GetProperty("cases").EnumerateArray()];

    extension(JsonElement result)
    {
        public string Value(string name) => result.GetProperty(name).ToString();

        public string[] Values(string name) => [.. result.GetProperty(name).EnumerateArray().Select(item => item.ToString())];

        public JsonElement[] Fields() =>
            [.. result.GetProperty("generators").EnumerateArray().Select(generator => generator.GetProperty("field"))];

        /// <summary>The generators, as in <c>"x: 1 | x: x, y: -y"</c>.</summary>
        public string Listing() => string.Join(" | ", result.Fields().Select(field =>
            string.Join(", ", field.EnumerateObject().Select(component => $"{component.Name}: {component.Value}"))));
    }
}
