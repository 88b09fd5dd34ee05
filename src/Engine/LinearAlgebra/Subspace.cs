using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>
/// A growing subspace of Qⁿ in reduced echelon form, where a vector's pivot is its lowest index. It works in fractions,
/// which suits vectors that are few or nearly reduced; a large system belongs to <see cref="Kernel"/>. Not thread safe.
/// </summary>
internal sealed class Subspace(CancellationToken cancel)
{
    private readonly Dictionary<int, SparseVector> _byPivot = [];
    private readonly HashSet<int> _met = []; // every index that a basis vector has held
    private readonly SparseAccumulator _sum = new();

    public int Dimension => _byPivot.Count;

    /// <summary>The reduced echelon basis, by ascending pivot. It depends on the subspace alone.</summary>
    public SparseVector[] Basis => [.. _byPivot.Keys.Order().Select(pivot => _byPivot[pivot])];

    public static Subspace SpanOf(IEnumerable<SparseVector> vectors, CancellationToken cancel)
    {
        var span = new Subspace(cancel);
        foreach (var vector in vectors) span.Add(vector);
        return span;
    }

    /// <summary>
    /// The <see cref="Basis"/> of the span of many vectors. They fall into blocks that share no index, and most blocks of a
    /// graded algebra span all that they touch, which one prime shows.
    /// </summary>
    public static SparseVector[] BasisOfSpan(IEnumerable<SparseVector> vectors, CancellationToken cancel)
    {
        SparseVector[] sparsestFirst = [.. vectors.Where(vector => !vector.IsZero).OrderBy(vector => vector.Count)];
        var places = new int[SparseVector.Extent(sparsestFirst)];
        IEnumerable<SparseVector> Basis(SparseVector[] block)
        {
            var support = Support.Tally(block, vector => vector.Indices, places);
            if (block.Length < support.Count) return SpanOf(block, cancel).Basis;
            Support.Number(support, places);
            var columns = SparseVector.Transpose(Array.ConvertAll(block, vector => vector.Renumber(places)), support.Count);
            return Kernel.NullityBound(columns, cancel) == 0 ? support.Select(SparseVector.Unit) : SpanOf(block, cancel).Basis;
        }

        var blocks = Kernel.IndependentBlocks(sparsestFirst).Select(block => Array.ConvertAll(block, i => sparsestFirst[i]));
        return [.. blocks.SelectMany(Basis).OrderBy(vector => vector.Indices[0])];
    }

    /// <summary>The vector's normal form: congruent to it, and zero at every pivot.</summary>
    public SparseVector Reduce(SparseVector vector)
    {
        cancel.ThrowIfCancellationRequested();
        _sum.Add(vector, Rational.One);
        foreach (var (index, value) in vector)
            if (_byPivot.TryGetValue(index, out var row)) _sum.Add(row, -value);
        return _sum.Build();
    }

    /// <summary>Adjoins a vector, and tells whether the subspace grew.</summary>
    public bool Add(SparseVector vector)
    {
        var rest = Reduce(vector);
        if (rest.IsZero) return false;
        rest *= rest.Values[0].Inverse();
        var pivot = rest.Indices[0];
        if (_met.Contains(pivot)) Clear(pivot, rest);
        foreach (var index in rest.Indices) _met.Add(index);
        _byPivot[pivot] = rest;
        return true;
    }

    private void Clear(int pivot, SparseVector by)
    {
        foreach (var (other, row) in _byPivot.Where(entry => entry.Key < pivot && !entry.Value[pivot].IsZero).ToList())
        {
            cancel.ThrowIfCancellationRequested();
            _sum.Add(row, Rational.One);
            _sum.Add(by, -row[pivot]);
            _byPivot[other] = _sum.Build();
        }
    }
}
