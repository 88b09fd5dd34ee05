using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>An element of the field over which an algebra is constructed. The default is 0.</summary>
internal interface IScalar<T> : IWire<T> where T : struct, IScalar<T>
{
    static abstract T One { get; }

    /// <summary>Whether every rule must be worked out, since any product may show that a stratum must be split.</summary>
    static virtual bool HasParameters => false;

    bool IsZero { get; }

    /// <summary>Whether this can be inverted with no new assumption on a parameter.</summary>
    bool IsUnit { get; }

    static abstract T operator +(T x, T y);

    static abstract T operator *(T x, T y);

    static abstract T operator -(T x);

    /// <summary>The results of the batches, in their order, from wherever this field can be computed in.</summary>
    static abstract RuleSet<T>[] Check(IEnumerable<JacobiBatch<T>> batches, WorkContext work);

    /// <summary>How far a scalar has swollen, in a field where that matters.</summary>
    static virtual long BitLength(in T x) => 0;

    static abstract Summation<T> NewSummation(int wordCount);

    T Inverse();
}
