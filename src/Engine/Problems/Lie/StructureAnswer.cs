using System.Text.Json.Nodes;
using Prolong.Engine.Arithmetic;
using Prolong.Engine.Lie;
using Prolong.Engine.Lie.Structure;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Problems.Lie;

/// <summary>The <c>structure</c> of a case whose algebra is finite, and its summary: "su(2,1), dimension 8".</summary>
internal sealed record StructureAnswer(JsonObject Json, string Summary)
{
    public static StructureAnswer Of(LieAlgebra algebra, Naming naming, WorkContext work) => Write(
        AlgebraStructure.Of(algebra, naming, work),
        vector => vector.Entries.Select(entry => (entry.Index, entry.Value.ToString())));

    /// <summary>The structure of an algebra over Q(i), which is given over Q in the basis e₁, ie₁, e₂, ie₂, …</summary>
    /// <remarks>
    /// Over Q every count is doubled, and the Killing form is 2 Re K. Each subspace is complex, a Levi subalgebra too since
    /// all are conjugate, so every other vector of its basis spans it over Q(i).
    /// </remarks>
    public static StructureAnswer OfComplex(LieAlgebra realified, WorkContext work)
    {
        static T[] Half<T>(T[] items) => [.. items.Where((_, i) => i % 2 == 0)];
        static int[] Halved(int[] counts) => Array.ConvertAll(counts, count => count / 2);
        static SparseVector Complex(SparseVector row) =>
            SparseVector.FromEntries(row.Entries.Select(entry => (entry.Index, entry.Value / (entry.Index % 2 == 0 ? 2 : -2))));

        var (centre, derived, lower, killing, _, radical, levi, factors) =
            AlgebraStructure.Of(realified, Naming.ComplexTypes, work);
        var form = new SymmetricForm(Array.ConvertAll(Half(killing.Rows), Complex));
        return Write(
            new(Half(centre), Halved(derived), Halved(lower), form, null, Half(radical), Half(levi), Half(factors)),
            vector => vector.Entries.Select(entry => entry.Index / 2).Distinct()
                .Select(k => (k, new Gaussian(vector[2 * k], vector[2 * k + 1]).ToString())));
    }

    private static StructureAnswer Write(
        AlgebraStructure structure, Func<SparseVector, IEnumerable<(int Index, string Text)>> terms)
    {
        JsonArray Vectors(SparseVector[] vectors) => [.. vectors.Select(vector =>
            new JsonObject(terms(vector).Select(term => KeyValuePair.Create($"{term.Index + 1}", (JsonNode?)term.Text))))];

        var factors = Array.ConvertAll(structure.Factors, factor => string.Join(" or ", factor.Names));
        JsonObject json = new()
        {
            ["radicalDimension"] = structure.Radical.Length,
            ["leviFactors"] = AnswerJson.Strings(factors),
            ["derivedSeries"] = AnswerJson.Integers(structure.DerivedSeries),
            ["lowerCentralSeries"] = AnswerJson.Integers(structure.LowerCentralSeries),
            ["killingSignature"] = structure.Signature is var (positive, negative, zero)
                ? new JsonObject { ["positive"] = positive, ["negative"] = negative, ["zero"] = zero }
                : null,
            ["killingForm"] = Vectors(structure.Killing.Rows),
            ["centre"] = Vectors(structure.Centre),
            ["radical"] = Vectors(structure.Radical),
            ["leviSubalgebra"] = Vectors(structure.Levi),
        };
        return new(json, $"{Describe(structure, factors)}, dimension {structure.Killing.Rows.Length}");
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
}
