using System.Numerics;
using System.Text.Json.Nodes;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Lie;
using Prolong.Engine.Lie.Presentations;
using Prolong.Engine.Lie.Structure;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Lie;

/// <summary>Writes the cases of a presentation.</summary>
/// <param name="names">Those of the generators.</param>
/// <param name="format">A scalar in the input syntax.</param>
/// <param name="number">The value of a scalar, if it does not depend on a parameter.</param>
/// <param name="wantsStructure">Whether to analyse a finite algebra whose table holds only numbers.</param>
/// <param name="work">Where that runs.</param>
internal sealed class LieAnswer<T>(
    string[] names, Func<T, string> format, Func<T, Gaussian?> number, bool wantsStructure, WorkContext work)
    where T : struct, IScalar<T>
{
    public JsonObject Case(PresentedAlgebra<T> algebra)
    {
        var isFinite = algebra.Extent == Extent.Finite;
        var structure = isFinite && wantsStructure ? Structure(algebra.Basis.Count, algebra.Table!) : null;
        var result = AnswerJson.Case(structure?.Summary ?? Summary(algebra));
        result["dimension"] = isFinite ? algebra.Basis.Count : algebra.Extent == Extent.Infinite ? (JsonNode)"infinite" : null;
        result["complete"] = isFinite;
        if (!isFinite) result["wholeThroughWeight"] = algebra.Weight;
        if (!isFinite) result["exactThroughWeight"] = algebra.ExactThrough ?? algebra.Weight;
        result["grading"] = Object(algebra.Grading.Select(level => ($"{level.Weight}", JsonNode.Parse($"{level.Count}")!)));
        result["basis"] = WordSpeller.List(algebra.Basis, names);
        result["dependentGenerators"] = Object(
            algebra.Dependent.Select(entry => (names[entry.Generator], (JsonNode)Terms(entry.Value))));
        if (algebra.Table is not null)
        {
            result[isFinite ? "brackets" : "knownBrackets"] = AnswerJson.Brackets(algebra.Table.Select(entry =>
                (entry.Left, entry.Right, entry.Value.Terms.Select(term => (term.Word, format(term.Scalar))))));
        }

        if (structure is not null) result["structure"] = structure.Json;
        return result;
    }

    private string Summary(PresentedAlgebra<T> algebra)
    {
        var total = algebra.Grading.Aggregate(BigInteger.Zero, (sum, level) => sum + level.Count);
        return algebra.Extent switch
        {
            // Where every bracket lies beyond both its factors, no parameter can keep the algebra from being nilpotent.
            Extent.Finite when wantsStructure && algebra.Table!.All(entry => entry.Value.Words[0] > entry.Right) =>
                $"nilpotent, dimension {total}",
            Extent.Finite => $"dimension {total}",
            Extent.Infinite => $"infinite, with dimension {total} up to weight {algebra.Weight}",
            _ when algebra.ExactThrough is null => $"not proved finite, with dimension {total} up to weight {algebra.Weight}",
            _ => $"not proved finite, with dimension at most {total} up to weight {algebra.Weight}",
        };
    }

    private static JsonObject Object(IEnumerable<(string Key, JsonNode Value)> members) =>
        new(members.Select(member => KeyValuePair.Create(member.Key, (JsonNode?)member.Value)));

    private JsonObject Terms(Combination<T> value) =>
        Object(value.Terms.Select(term => ($"{term.Word + 1}", (JsonNode)format(term.Scalar))));

    private StructureAnswer? Structure(int dimension, TableEntry<T>[] table)
    {
        var constants = table.SelectMany(entry => entry.Value.Scalars).Select(number);
        if (constants.Any(constant => constant is null)) return null;
        var isReal = constants.All(constant => constant!.Value.IsReal);
        var numbers = table.Select(entry =>
            (entry.Left, entry.Right, entry.Value.Terms.Select(term => (term.Word, number(term.Scalar)!.Value)).ToArray()));
        var rational = LieAlgebra.OverRationals(dimension, numbers, isReal);
        return isReal ? StructureAnswer.Of(rational, Naming.ComplexTypes, work) : StructureAnswer.OfComplex(rational, work);
    }
}
