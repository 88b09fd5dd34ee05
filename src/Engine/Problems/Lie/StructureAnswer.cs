using System.Text.Json.Nodes;
using Prolong.Engine.Lie;
using Prolong.Engine.Lie.Structure;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Lie;

/// <summary>The <c>structure</c> of a case whose algebra is finite, and its summary: "su(2,1), dimension 8".</summary>
internal sealed record StructureAnswer(JsonObject Json, string Summary)
{
    public static StructureAnswer Of(LieAlgebra algebra, Naming naming, WorkContext work)
    {
        work.Phase = "structure";
        var structure = AlgebraStructure.Of(algebra, naming, work);
        var factors = Array.ConvertAll(structure.Factors, factor => string.Join(" or ", factor.Names));
        var (positive, negative, zero) = structure.Signature;
        JsonObject json = new()
        {
            ["radicalDimension"] = structure.Radical.Length,
            ["leviFactors"] = AnswerJson.Strings(factors),
            ["derivedSeries"] = AnswerJson.Integers(structure.DerivedSeries),
            ["lowerCentralSeries"] = AnswerJson.Integers(structure.LowerCentralSeries),
            ["killingSignature"] = new JsonObject { ["positive"] = positive, ["negative"] = negative, ["zero"] = zero },
            ["killingForm"] = Vectors(structure.Killing.Rows),
            ["centre"] = Vectors(structure.Centre),
            ["radical"] = Vectors(structure.Radical),
            ["leviSubalgebra"] = Vectors(structure.Levi),
        };
        return new(json, $"{Describe(structure, factors)}, dimension {algebra.Dimension}");
    }

    private static string Describe(AlgebraStructure structure, string[] factors)
    {
        var levi = string.Join(" + ", factors.Select(name => factors.Length > 1 && name.Contains(' ') ? $"({name})" : name));
        var radical = structure.Radical.Length;
        if (factors.Length > 0)
        {
            var kind = structure.Centre.Length == radical ? "centre" : "radical";
            return radical == 0 ? levi : $"{levi} with a {kind} of dimension {radical}";
        }

        return structure.LowerCentralSeries switch
        {
            [0] => "the zero algebra",
            [_, 0] => "abelian",
            [.., 0] => "nilpotent",
            _ => "solvable",
        };
    }

    private static JsonArray Vectors(SparseVector[] vectors) => [.. vectors.Select(vector =>
        new JsonObject(vector.Entries.Select(entry => KeyValuePair.Create($"{entry.Index + 1}", (JsonNode?)entry.Value.ToString()))))];
}
