using Prolong.Engine.Polynomials;

namespace Prolong.Engine.Differential;

internal enum GeneratorKind
{
    Exp,
    Log,
    Cos,

    /// <summary>The square root of 1 − cos². It directly follows its cosine.</summary>
    Sin,

    /// <summary>The positive square root, or the real root of an odd degree.</summary>
    Root,
}

/// <summary>A function that a differential field holds as a symbol.</summary>
/// <param name="Kind">Which function it is.</param>
/// <param name="Argument">What the function is applied to: an element in the earlier symbols.</param>
/// <param name="Degree">The degree of a sine or a root over the earlier symbols; 0 for the transcendental kinds.</param>
/// <param name="Name">The function in the input syntax.</param>
internal sealed record Generator(GeneratorKind Kind, RationalFunction Argument, int Degree, string Name);

/// <summary>A question about functions, such as whether one is zero, that the field has no sure way to answer.</summary>
internal sealed class UndecidableException(string message) : Exception(message);
