using Prolong.Engine.Arithmetic;
using Prolong.Engine.LinearAlgebra;
using Prolong.Engine.Work;

namespace Prolong.Engine.Lie.Structure;

/// <summary>Brackets of vectors and of subspaces in one algebra. A subspace is its reduced echelon basis.</summary>
internal sealed class Subalgebras(LieAlgebra algebra, WorkContext work)
{
    private readonly SparseAccumulator _sum = new();

    public SparseVector Bracket(SparseVector left, SparseVector right)
    {
        foreach (var (i, a) in left)
        {
            foreach (var (j, b) in right)
                if (algebra.Bracket(i, j) is { IsZero: false } value) _sum.Add(value, a * b);
        }

        return _sum.Build();
    }

    /// <summary>The nonzero brackets [vector, other] with basis elements, by ascending other.</summary>
    public (int Other, SparseVector Value)[] Adjoint(SparseVector vector)
    {
        work.ThrowIfCancelled();
        if (vector.Count == 1 && vector.Values[0].IsOne) return algebra.Adjoint(vector.Indices[0]);
        SortedSet<int> others = [];
        foreach (var index in vector.Indices)
            foreach (var (other, _) in algebra.Adjoint(index)) others.Add(other);
        return [.. others.Select(other => (other, Value: Bracket(vector, SparseVector.Unit(other))))
            .Where(entry => !entry.Value.IsZero)];
    }

    public SparseVector[] DerivedAlgebra() => Span(algebra.Commutators.Select(commutator => commutator.Value));

    /// <summary>V, [V, V], and so on, for as long as they shrink.</summary>
    public List<SparseVector[]> DerivedSeries(SparseVector[] subalgebra) => Descend(subalgebra, BracketsWithin);

    /// <summary>V, [g, V], and so on, for as long as they shrink.</summary>
    public List<SparseVector[]> CentralSeries(SparseVector[] ideal) =>
        Descend(ideal, term => term.SelectMany(vector => Adjoint(vector).Select(entry => entry.Value)));

    /// <summary>The elements of a subspace that commute with the whole algebra.</summary>
    public SparseVector[] CentralPart(SparseVector[] subspace) =>
        Within(subspace, vector => Adjoint(vector).Select(entry => ((long)entry.Other, entry.Value)));

    /// <summary>The elements of a subspace that commute with some vectors.</summary>
    public SparseVector[] Centraliser(SparseVector[] subspace, SparseVector[] vectors) =>
        Within(subspace, vector => vectors.Select((other, place) => ((long)place, Bracket(vector, other))));

    /// <summary>The basis elements that are not pivots of a subspace, which span a complement to it.</summary>
    public int[] Complement(SparseVector[] subspace) =>
        [.. Enumerable.Range(0, algebra.Dimension).Except(subspace.Select(vector => vector.Indices[0]))];

    /// <summary>The quotient by an ideal, in the basis of its <see cref="Complement"/>.</summary>
    public LieAlgebra Quotient(Subspace ideal) =>
        ideal.Dimension == 0 ? algebra : Restrict(Complement(ideal.Basis), ideal.Reduce);

    /// <summary>The subalgebra that some basis elements span, which must be ascending.</summary>
    public LieAlgebra Spanned(int[] elements) => Restrict(elements, value => value);

    /// <summary>
    /// The degree of each basis element in the finest grading for which all of them are homogeneous. Its coordinates are
    /// the eigenvalues of the diagonal derivations: the solutions of dᵢ + dⱼ = dₖ wherever eₖ occurs in [eᵢ, eⱼ].
    /// </summary>
    public SparseVector[] Degrees()
    {
        List<SparseVector> equations = [];
        foreach (var (left, right, value) in algebra.Commutators)
        {
            foreach (var index in value.Indices)
            {
                _sum.Add(left, Rational.One);
                _sum.Add(right, Rational.One);
                _sum.Add(index, -Rational.One);
                equations.Add(_sum.Build());
            }
        }

        return SparseVector.Transpose(Kernel.OfRows([.. equations.Distinct()], algebra.Dimension, work), algebra.Dimension);
    }

    private LieAlgebra Restrict(int[] elements, Func<SparseVector, SparseVector> project)
    {
        var places = new int[algebra.Dimension];
        Array.Fill(places, -1);
        for (var place = 0; place < elements.Length; place++) places[elements[place]] = place;
        List<Commutator> commutators = [];
        foreach (var (left, right, value) in algebra.Commutators)
        {
            if (places[left] >= 0 && places[right] >= 0 && project(value) is { IsZero: false } image)
                commutators.Add(new(places[left], places[right], image.Renumber(places)));
        }

        return new(elements.Length, [.. commutators]);
    }

    private SparseVector[] Within(SparseVector[] subspace, Func<SparseVector, IEnumerable<(long, SparseVector)>> conditions) =>
        Span(LinearMaps.Compose(subspace, LinearMaps.Relations(subspace.Select(conditions), work)));

    /// <summary>The brackets of those pairs of a basis that the table does not show to commute.</summary>
    private IEnumerable<SparseVector> BracketsWithin(SparseVector[] basis)
    {
        var holders = SparseVector.Transpose(basis, algebra.Dimension);
        for (var i = 0; i < basis.Length; i++)
        {
            work.ThrowIfCancelled();
            HashSet<int> partners = [];
            foreach (var index in basis[i].Indices)
                foreach (var (other, _) in algebra.Adjoint(index)) partners.UnionWith([.. holders[other].Indices]);
            foreach (var j in partners)
                if (j > i) yield return Bracket(basis[i], basis[j]);
        }
    }

    private List<SparseVector[]> Descend(SparseVector[] first, Func<SparseVector[], IEnumerable<SparseVector>> step)
    {
        List<SparseVector[]> series = [first];
        while (Span(step(series[^1])) is var next && next.Length < series[^1].Length) series.Add(next);
        return series;
    }

    private SparseVector[] Span(IEnumerable<SparseVector> vectors) => Subspace.BasisOfSpan(vectors, work.Cancel);
}
