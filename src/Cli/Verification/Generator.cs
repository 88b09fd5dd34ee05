using Prolong.Cli.Reports;
using Prolong.Engine.Problems.Syntax;

namespace Prolong.Cli.Verification;

/// <summary>A vector field of an answer, with its components by the number of their coordinate.</summary>
internal sealed record Generator(string Name, Dictionary<int, Expression> Components)
{
    public static Generator[] Read(JsonPart result, string[] coordinates)
    {
        int Number(string name) => Array.IndexOf(coordinates, name) is >= 0 and var number
            ? number
            : throw new InvalidDataException($"a generator has a component along {name}, which is not a coordinate");
        return [.. result.Items("generators").Select((generator, index) => new Generator(
            $"X{index + 1}",
            generator.Entries("field").ToDictionary(entry => Number(entry.Key), entry => Evaluator.Parse(entry.Value))))];
    }

    public Series Component(int coordinate, Evaluator evaluator, bool conjugated = false) =>
        Components.TryGetValue(coordinate, out var component) ? evaluator.Of(component, conjugated) : 0;

    public Dictionary<int, Series> Expand(Evaluator evaluator) =>
        Components.ToDictionary(component => component.Key, component => evaluator.Of(component.Value));
}
