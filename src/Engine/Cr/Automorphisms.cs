using Prolong.Engine.Arithmetic;
using Prolong.Engine.Lie;
using Prolong.Engine.Parameters;
using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Cr;

/// <summary>Verified infinitesimal automorphisms of a model, and what is known of the rest.</summary>
/// <param name="Fields">A basis, by ascending weight.</param>
/// <param name="Weights">The weight of each field; none if the model is not homogeneous.</param>
/// <param name="WholeThrough">
/// No field of this weight or less is missing; with no weights, no polynomial field of this degree.
/// </param>
/// <param name="Verdict">Whether anything is missing, and why.</param>
/// <param name="Table">The commutators, if the fields span an algebra and its structure constants are numbers.</param>
/// <param name="FamilyTable">The commutators, if instead they hold parameters.</param>
internal sealed record Automorphisms(
    VectorField[] Fields,
    int[]? Weights,
    int WholeThrough,
    Verdict Verdict,
    LieAlgebra? Table = null,
    FamilyCommutator[]? FamilyTable = null);

internal sealed record FamilyCommutator(int Left, int Right, ParametricVector Value);

internal enum Argument
{
    /// <summary>Nothing is proved beyond the fields found, and the bound from a generic point if there is one.</summary>
    None,

    /// <summary>
    /// The negative part is transitive and generated down to some depth, and as many weights in a row are empty.
    /// </summary>
    Transitive,

    /// <summary>A hypersurface of its multitype has no heavier field than those that were sought.</summary>
    Hypersurface,

    /// <summary>There are as many fields as the model has at a generic point.</summary>
    GenericPoint,

    /// <summary>The Euler field has no larger integer eigenvalue on the automorphisms at a generic point.</summary>
    EulerEigenvalues,

    /// <summary>The origin is as good as a generic point, and the fields are truncated power series.</summary>
    RegularPoint,

    /// <summary>Every holomorphic multiple of one field is an automorphism.</summary>
    Degenerate,

    /// <summary>A holomorphic polynomial is real on the model and is not constant.</summary>
    NotMinimal,
}

/// <summary>An argument, and what it rests on.</summary>
/// <param name="Argument">Which one.</param>
/// <param name="GeneratorDepth">The depth of <see cref="Argument.Transitive"/>.</param>
/// <param name="Multitype">The weights of <see cref="Argument.Hypersurface"/>.</param>
/// <param name="Field">The witness of <see cref="Argument.Degenerate"/>.</param>
/// <param name="Function">The witness of <see cref="Argument.NotMinimal"/>.</param>
/// <param name="GenericDimension">
/// The dimension at a generic point if it was computed; <see cref="Infinite"/> if there is none.
/// </param>
internal sealed record Verdict(
    Argument Argument,
    int? GeneratorDepth = null,
    Rational[]? Multitype = null,
    VectorField? Field = null,
    Polynomial? Function = null,
    int? GenericDimension = null)
{
    public const int Infinite = int.MaxValue;

    public bool IsInfinite => Argument is Argument.Degenerate or Argument.NotMinimal;

    public bool IsComplete => !IsInfinite && Argument != Argument.None;
}
