using Prolong.Engine.Arithmetic;

namespace Prolong.Engine.LinearAlgebra;

/// <summary>
/// A growing subspace of Qⁿ in reduced echelon form, where a vector's pivot is its lowest index. It works in fractions,
/// which suits vectors that are few or nearly reduced; a large system belongs to <see cref="Kernel"/>. Not thread safe.
/// </summary>
internal sealed class Subspace(CancellationToken cancel)
{
    private readonly Dictionary<int, SparseVector> _byPivot = [];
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
        foreach (var (other, row) in _byPivot.Where(entry => entry.Key < pivot && !entry.Value[pivot].IsZero).ToList())
        {
            cancel.ThrowIfCancellationRequested();
            _sum.Add(row, Rational.One);
            _sum.Add(rest, -row[pivot]);
            _byPivot[other] = _sum.Build();
        }

        _byPivot[pivot] = rest;
        return true;
    }
}
