using System.Text.Json.Nodes;
using Prolong.Engine.Cr;
using Prolong.Engine.Lie.Structure;
using Prolong.Engine.Parameters;
using Prolong.Engine.Problems.Lie;
using Prolong.Engine.Problems.Parameters;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Cr;

/// <summary>Writes the cases of a CR problem. A complete algebra whose table holds only numbers has a structure.</summary>
[WorkKind("cr.write", version: 2)]
internal sealed record CrAnswer(
    Case<Automorphisms>[] Cases, string[] Parameters, string[] Names, Chart Chart, bool WantsStructure)
    : CaseWriter<Automorphisms>(Cases, Parameters)
{
    public override JsonObject Describe(Case<Automorphisms> found, WorkContext work) => Describe(found.Answer, work);

    private JsonObject Describe(Automorphisms found, WorkContext work)
    {
        var (verdict, names, count) = (found.Verdict, Names, found.Fields.Length);
        var structure = WantsStructure && verdict.IsComplete && found.Table is not null
            ? StructureAnswer.Of(found.Table, Naming.RealForms, work)
            : null;

        // The cases of a family are summed up by dimension, since not each has a structure.
        var result = AnswerJson.Case(structure is not null && Chart.Parameters == 0 ? structure.Summary : Summary(found));
        result["dimension"] = verdict.IsInfinite ? "infinite" : verdict.IsComplete ? count : (JsonNode?)null;
        result["complete"] = verdict.IsComplete;
        if (verdict.GenericDimension is { } generic)
            result["genericDimension"] = generic == Verdict.Infinite ? "infinite" : (JsonNode)generic;
        var reach = found.Weights is not null ? "wholeThroughWeight"
            : verdict.Argument == Argument.RegularPoint ? "seriesOrder"
            : "wholeThroughDegree";
        result[reach] = found.WholeThrough;
        result["proof"] = Proof(verdict, names);
        result["grading"] = AnswerJson.Grading(found.Weights ?? []);
        var generators = found.Fields.Select((field, i) => found.Weights is null
            ? new JsonObject { ["field"] = AnswerJson.Field(field, names) }
            : new JsonObject { ["field"] = AnswerJson.Field(field, names), ["weight"] = found.Weights[i] });
        result["generators"] = AnswerWriter.Lazily(generators, (json, generator) => generator.WriteTo(json));
        var isotropy = found.Fields.Index().Where(entry => Chart.VanishesAtOrigin(entry.Item));
        result["isotropy"] = AnswerJson.Integers(isotropy.Select(entry => entry.Index + 1));
        if (found.Table is { } table) result["brackets"] = AnswerJson.Brackets(table);
        if (found.FamilyTable is { } family)
        {
            result["brackets"] = AnswerJson.Brackets(family.Select(entry =>
                (entry.Left, entry.Right, entry.Value.Entries.Select(term => (term.Index, term.Value.Format(names))))));
        }

        if (structure is not null) result["structure"] = structure.Json;
        return result;
    }

    private static string Summary(Automorphisms found) => found.Verdict switch
    {
        { IsInfinite: true } => "infinite dimension",
        { IsComplete: true } => $"dimension {found.Fields.Length}",
        { GenericDimension: < Verdict.Infinite and var bound } => $"dimension from {found.Fields.Length} to {bound}",
        _ when found.Weights is null => $"dimension at least {found.Fields.Length}: all fields up to degree {found.WholeThrough}",
        _ => $"dimension at least {found.Fields.Length}: all fields up to weight {found.WholeThrough}",
    };

    private static JsonObject? Proof(Verdict verdict, string[] names) => verdict.Argument switch
    {
        Argument.Transitive => new() { ["argument"] = "transitive", ["generatorDepth"] = verdict.GeneratorDepth!.Value },
        Argument.Hypersurface => new()
        {
            ["argument"] = "hypersurface",
            ["multitype"] = AnswerJson.Strings(verdict.Multitype!.Select(weight => weight.ToString())),
        },
        Argument.GenericPoint => new() { ["argument"] = "generic-point" },
        Argument.EulerEigenvalues => new() { ["argument"] = "euler-eigenvalues" },
        Argument.RegularPoint => new() { ["argument"] = "regular-point" },
        Argument.Degenerate => new() { ["argument"] = "degenerate", ["field"] = AnswerJson.Field(verdict.Field!, names) },
        Argument.NotMinimal => new() { ["argument"] = "not-minimal", ["function"] = verdict.Function!.Format(names) },
        _ => null,
    };
}
