using System.Numerics;

namespace Prolong.Engine.Lie.Presentations;

/// <summary>What is proved about the size of an algebra.</summary>
internal enum Extent
{
    Finite,
    Infinite,
    Undecided,
}

/// <summary>A nonzero commutator of two basis elements, with <c>Left &lt; Right</c>.</summary>
internal sealed record TableEntry<T>(int Left, int Right, Combination<T> Value) where T : struct, IScalar<T>;

/// <summary>What a run found. Combinations are in the basis, counted from 0.</summary>
/// <param name="Extent">Whether this is all of the algebra.</param>
/// <param name="Weight">Where the run stopped; none if the algebra is finite.</param>
/// <param name="ExactThrough">The counts above this weight are upper bounds; none if all are exact.</param>
/// <param name="Grading">The nonzero counts dim F(k) − dim F(k − 1).</param>
/// <param name="Basis">The words, by ascending weight. Where a formula gives the grading, it may go on beyond them.</param>
/// <param name="Dependent">The generators that are not in the basis, with their values.</param>
/// <param name="Table">The commutators, as far as the run went; none for a large part of an algebra that goes on.</param>
internal sealed record PresentedAlgebra<T>(
    Extent Extent,
    int? Weight,
    int? ExactThrough,
    (int Weight, BigInteger Count)[] Grading,
    WordList Basis,
    (int Generator, Combination<T> Value)[] Dependent,
    TableEntry<T>[]? Table) where T : struct, IScalar<T>
{
    public PresentedAlgebra<TOther> Map<TOther>(Converter<T, TOther> map) where TOther : struct, IScalar<TOther> => new(
        Extent,
        Weight,
        ExactThrough,
        Grading,
        Basis,
        [.. Dependent.Select(entry => (entry.Generator, entry.Value.Map(map)))],
        Table?.Select(entry => new TableEntry<TOther>(entry.Left, entry.Right, entry.Value.Map(map))).ToArray());
}
