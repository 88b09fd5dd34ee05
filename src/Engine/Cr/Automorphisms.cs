using Prolong.Engine.Arithmetic;
using Prolong.Engine.Lie;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>Verified infinitesimal automorphisms of a model, and what is known of the rest.</summary>
/// <param name="Fields">A basis, by ascending weight.</param>
/// <param name="Weights">The weight of each field.</param>
/// <param name="WholeThrough">No field of this weight or less is missing.</param>
/// <param name="Table">The commutators, if the fields span an algebra.</param>
/// <param name="Verdict">Why nothing is missing, or why the algebra is infinite; none if that is undecided.</param>
internal sealed record Automorphisms(VectorField[] Fields, int[] Weights, int WholeThrough, LieAlgebra? Table, Verdict? Verdict);

internal abstract record Verdict
{
    public bool IsInfinite => this is Degenerate or NotMinimal;

    /// <summary>The negative part is transitive and generated down to this depth, and as many weights in a row are empty.</summary>
    public sealed record Transitive(int GeneratorDepth) : Verdict;

    /// <summary>A hypersurface of this multitype has no heavier field than those that were sought.</summary>
    public sealed record Hypersurface(Rational[] Multitype) : Verdict;

    /// <summary>Every holomorphic multiple of this field is an automorphism.</summary>
    public sealed record Degenerate(VectorField Witness) : Verdict;

    /// <summary>This holomorphic polynomial is real on the model and is not constant.</summary>
    public sealed record NotMinimal(Polynomial Witness) : Verdict;
}
