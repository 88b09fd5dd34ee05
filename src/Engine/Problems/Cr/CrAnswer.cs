using System.Text.Json.Nodes;
using Prolong.Engine.Cr;
using Prolong.Engine.Lie.Structure;
using Prolong.Engine.Problems.Lie;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Cr;

internal static class CrAnswer
{
    public static JsonObject Case(Automorphisms found, string[] names, SolveOptions options, WorkContext work)
    {
        var count = found.Fields.Length;
        var structure = options.Structure && found is { Verdict.IsInfinite: false, Table: { } algebra } ? StructureAnswer.Of(algebra, Naming.RealForms, work) : null;
        work.Phase = "writing the answer";
        var (summary, dimension) = found.Verdict switch
        {
            null => ($"dimension at least {count}: all fields up to weight {found.WholeThrough}", null),
            { IsInfinite: true } => ("infinite dimension", "infinite"),
            _ => (structure?.Summary ?? $"dimension {count}", (JsonNode?)count),
        };
        var result = AnswerJson.Case(summary);
        result["dimension"] = dimension;
        result["complete"] = found.Verdict is { IsInfinite: false };
        result["wholeThroughWeight"] = found.WholeThrough;
        result["proof"] = Proof(found.Verdict, names);
        result["grading"] = AnswerJson.Grading(found.Weights);
        result["generators"] = new JsonArray(
            [.. found.Fields.Select((field, i) => new JsonObject { ["field"] = AnswerJson.Field(field, names), ["weight"] = found.Weights[i] })]);
        result["isotropy"] = AnswerJson.Integers(Enumerable.Range(1, count).Where(number => found.Fields[number - 1].VanishesAtOrigin));
        if (found.Table is { } table) result["brackets"] = AnswerJson.Brackets(table);
        if (structure is not null) result["structure"] = structure.Json;
        return result;
    }

    private static JsonObject? Proof(Verdict? verdict, string[] names) => verdict switch
    {
        Verdict.Transitive(var depth) => new() { ["argument"] = "transitive", ["generatorDepth"] = depth },
        Verdict.Hypersurface(var multitype) =>
            new() { ["argument"] = "hypersurface", ["multitype"] = AnswerJson.Strings(multitype.Select(weight => weight.ToString())) },
        Verdict.Degenerate(var field) => new() { ["argument"] = "degenerate", ["field"] = AnswerJson.Field(field, names) },
        Verdict.NotMinimal(var function) => new() { ["argument"] = "not-minimal", ["function"] = function.Format(names) },
        _ => null,
    };
}
