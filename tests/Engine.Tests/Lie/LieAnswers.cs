using System.Numerics;
using System.Text.Json;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Lie;
using Prolong.Engine.LinearAlgebra;

namespace Prolong.Engine.Tests.Lie;

/// <summary>Writes presentations and reads their answers.</summary>
internal static class LieAnswers
{
    public static string Problem(string generators, params string[] lines) =>
        $"problem: lie\ngenerators: {generators}\n{string.Join('\n', lines)}";

    /// <summary>The Serre relations of the positive part of a Kac-Moody algebra, in generators with one letter.</summary>
    public static string[] Serre(int[][] cartan, char letter = 'e') => [.. cartan.SelectMany((row, i) => row.Index()
        .Where(entry => entry.Index != i)
        .Select(entry => string.Concat(
            Enumerable.Repeat($"[{letter}{i},", 1 - entry.Item)) + $"{letter}{entry.Index}" + new string(']', 1 - entry.Item)))];

    extension(JsonElement result)
    {
        public string Summary => result.GetProperty("summary").GetString()!;

        public string Dependent => JsonSerializer.Serialize(result.GetProperty("dependentGenerators"));

        public string[] Words => [.. result.GetProperty("basis").EnumerateArray().Select(word => word.GetString()!)];

        /// <summary>The grading from weight 1 to its last, with the zeros.</summary>
        public int[] Counts
        {
            get
            {
                var levels = result.GetProperty("grading").EnumerateObject()
                    .ToDictionary(level => int.Parse(level.Name), level => level.Value.GetInt32());
                return [.. Enumerable.Range(1, levels.Keys.DefaultIfEmpty().Max()).Select(k => levels.GetValueOrDefault(k))];
            }
        }

        public LieAlgebra Table(string field = "brackets") =>
            new(result.Words.Length, [.. result.GetProperty(field).EnumerateArray()
            .Select(entry => new Commutator(
                entry.GetProperty("left").GetInt32() - 1, entry.GetProperty("right").GetInt32() - 1,
                    entry.GetProperty("value").Vector))]);

        public SparseVector Vector =>
            SparseVector.FromEntries(result.EnumerateObject().Select(term => (int.Parse(term.Name) - 1, Number(term.Value))));

        public SparseVector Generator(string name) =>
            result.GetProperty("dependentGenerators").TryGetProperty(name, out var value)
            ? value.Vector
            : SparseVector.Unit(Array.IndexOf(result.Words, name));
    }

    private static Rational Number(JsonElement text) =>
        text.GetString()!.Split('/').Select(part => (Rational)BigInteger.Parse(part)).Aggregate((top, bottom) => top / bottom);
}
